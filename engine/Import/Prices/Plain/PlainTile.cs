using System.Numerics;
using System.Runtime.CompilerServices;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>
/// Holds a few days of each security, and writes them out together. A file in order of date would otherwise touch another page
/// of memory with every value, which costs more than parsing it.
/// </summary>
internal sealed unsafe class PlainTile(PlainColumns columns, int securities, int fields)
{
    private const int Days = 16;
    private const int ValuesInCacheLine = 8;

    // By day, then security, then field. An odd number of cache lines for each day spreads one security's days over the cache.
    private readonly nint dayLength = DayLength(securities, fields);
    private readonly double[] values = new double[Days * DayLength(securities, fields)];
    private readonly PendingRows[] held = new PendingRows[securities];

    /// <summary>False when it has passed over a row that has no security.</summary>
    /// <param name="batch">Each field in turn, with room for a whole batch of rows.</param>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public bool Add(ReadOnlySpan<int> securities, ReadOnlySpan<int> days, double[] batch)
    {
        var (count, stride, tookAll) = ((nint)fields, dayLength, true);
        fixed (
            double* tile = values,
                parsed = batch
        )
        fixed (PendingRows* states = held)
        {
            for (var row = 0; row < securities.Length; row++)
            {
                var (security, day) = (securities[row], days[row]);
                if (security < 0)
                {
                    tookAll = false;
                    continue;
                }

                var state = states + security;
                var own = tile + (security * count);
                if (state->First != (day & -Days))
                {
                    Write(security, state, own);
                    state->First = day & -Days;
                }

                state->Filled |= 1u << (day & (Days - 1));
                own += (day & (Days - 1)) * stride;
                for (double* value = parsed + row, end = own + count; own < end; own++, value += PlainBatch.Capacity)
                {
                    *own = *value;
                }
            }
        }

        return tookAll;
    }

    public void WriteAll()
    {
        fixed (double* tile = values)
        fixed (PendingRows* states = held)
        {
            for (var security = 0; security < held.Length; security++)
            {
                Write(security, states + security, tile + ((nint)security * fields));
            }
        }
    }

    private static int DayLength(int securities, int fields) => (((securities * fields / ValuesInCacheLine) + 1) | 1) * ValuesInCacheLine;

    // Only the days that are filled: the others may be another thread's, or outside the array.
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Write(int security, PendingRows* state, double* own)
    {
        var stride = dayLength;
        for (var field = 0; field < fields && state->Filled != 0; field++, own++)
        {
            var (target, first) = (columns.Of(field, security), state->First - columns.FirstDay(security));
            if (state->Filled == (1u << Days) - 1)
            {
                var from = own;
                foreach (ref var value in target.AsSpan(first, Days))
                {
                    value = *from;
                    from += stride;
                }

                continue;
            }

            for (var filled = state->Filled; filled != 0; filled &= filled - 1)
            {
                var day = BitOperations.TrailingZeroCount(filled);
                target[first + day] = own[day * stride];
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
