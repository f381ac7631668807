using System.Numerics;
using System.Runtime.CompilerServices;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>
/// Holds a few days of each security side by side, and writes them out together. A file in order of date would otherwise
/// touch another page of memory with every value, which costs more than parsing it.
/// </summary>
internal sealed unsafe class PlainTile(PlainColumns columns, int securities, int fields)
{
    private const int Days = 16;
    private readonly double[] values = new double[securities * fields * Days];
    private readonly PendingRows[] held = new PendingRows[securities];

    /// <param name="batch">Each field in turn, with room for a whole batch of rows.</param>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> securities, ReadOnlySpan<int> days, double[] batch)
    {
        nint count = fields;
        fixed (
            double* tile = values,
                parsed = batch
        )
        fixed (PendingRows* states = held)
        {
            for (var row = 0; row < securities.Length; row++)
            {
                var (security, day) = (securities[row], days[row]);
                var state = states + security;
                var own = tile + (security * count * Days);
                if (state->First != (day & -Days))
                {
                    Write(security, state, own);
                    state->First = day & -Days;
                }

                state->Filled |= 1u << (day & (Days - 1));
                own += day & (Days - 1);
                for (double* value = parsed + row, end = own + (count * Days); own < end; own += Days, value += PlainBatch.Capacity)
                {
                    *own = *value;
                }
            }
        }
    }

    public void WriteAll()
    {
        fixed (double* tile = values)
        fixed (PendingRows* states = held)
        {
            for (var security = 0; security < held.Length; security++)
            {
                Write(security, states + security, tile + ((nint)security * fields * Days));
            }
        }
    }

    // Only the days that are filled: the others may be another thread's, or outside the array.
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Write(int security, PendingRows* state, double* own)
    {
        for (var field = 0; field < fields && state->Filled != 0; field++, own += Days)
        {
            var (target, first) = (columns.Of(field, security), state->First - columns.FirstDay(security));
            if (state->Filled == (1u << Days) - 1)
            {
                new ReadOnlySpan<double>(own, Days).CopyTo(target.AsSpan(first, Days));
                continue;
            }

            for (var filled = state->Filled; filled != 0; filled &= filled - 1)
            {
                target[first + BitOperations.TrailingZeroCount(filled)] = own[BitOperations.TrailingZeroCount(filled)];
            }
        }

        state->Filled = 0;
    }

    private struct PendingRows
    {
        public int First;

        /// <summary>A bit for each day from <see cref="First"/>.</summary>
        public uint Filled;
    }
}
