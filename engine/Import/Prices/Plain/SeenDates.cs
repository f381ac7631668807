using System.Runtime.CompilerServices;
using MethodologyEngine.Import.Cells;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>
/// The dates that plain files have. They are found before the rows are read, so that each value can go straight to its place.
/// </summary>
internal sealed class SeenDates
{
    private static readonly int Origin = new DateOnly(DateText.FirstYear, 1, 1).DayNumber;

    // A byte for each day, so that threads need no lock.
    private readonly byte[] seen = new byte[new DateOnly(DateText.LastYear, 12, 31).DayNumber + 1 - Origin];

    /// <summary>False for a number that is no date in the years that data may have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(int dayNumber)
    {
        var offset = dayNumber - Origin;
        if ((uint)offset >= (uint)seen.Length)
        {
            return false;
        }

        // Writing what is there already would take the memory from the other threads.
        if (seen[offset] == 0)
        {
            seen[offset] = 1;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Add(ReadOnlySpan<int> dayNumbers)
    {
        if (dayNumbers is [var first, ..] && !dayNumbers.ContainsAnyExcept(first))
        {
            return Add(first);
        }

        foreach (var number in dayNumbers)
        {
            if (!Add(number))
            {
                return false;
            }
        }

        return true;
    }

    public DateOnly[] InOrder()
    {
        var dates = new DateOnly[seen.AsSpan().Count((byte)1)];
        for (int day = 0, at = -1; day < dates.Length; day++)
        {
            at += seen.AsSpan(at + 1).IndexOf((byte)1) + 1;
            dates[day] = DateOnly.FromDayNumber(Origin + at);
        }

        return dates;
    }
}
