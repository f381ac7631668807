using MethodologyEngine.Markets;

namespace MethodologyEngine.Analysis.Live;

/// <summary>Tells a wrong time stamp from a true one by the ticks that follow it.</summary>
internal static class TickOrder
{
    /// <summary>A step of the clock beyond this is a jump, which the ticks after it may contradict.</summary>
    public const long Jump = 60 * Tick.Second;

    /// <summary>A jump beyond this is worth waiting for more ticks.</summary>
    public const long LongJump = 30 * Jump;

    /// <summary>So many ticks before those of a later day are strays. More are a day of their own.</summary>
    public const int MostStrays = 2;

    /// <summary>By how many ticks a long jump must lead, for a stream to go on from it.</summary>
    private const int Lead = 3;

    /// <summary>The first tick's day, unless most ticks show it to be a mistake.</summary>
    public static DateOnly DayOf(IReadOnlyList<DateOnly> dates)
    {
        var counts = dates.CountBy(date => date).ToList();
        var (first, commonest) = (counts.Find(day => day.Key == dates[0]), counts.MaxBy(day => day.Value));
        var isMistake = commonest.Value > first.Value && (commonest.Key < first.Key || first.Value <= MostStrays);
        return isMistake ? commonest.Key : first.Key;
    }

    /// <summary>Whether a tick is stamped ahead: more ticks are in order if the clock stays behind it than if it jumps.</summary>
    /// <param name="later">The times of the ticks that came after it, none of them before the clock.</param>
    public static bool IsAhead(long time, long[] later)
    {
        var behind = Enumerable.Range(0, later.Length).Where(i => IsBehind(later[i], time)).ToList();
        if (behind.Count == 0)
        {
            return false;
        }

        var inOrder = CountsInOrder([time, .. later]);
        var (ifJumping, ifStaying) = (inOrder[0], behind.Max(i => inOrder[i + 1]));
        if (ifJumping != ifStaying)
        {
            return ifStaying > ifJumping;
        }

        // Either it is ahead, or others are late. They are, if only by minutes, or if it is just one and the stream comes back.
        var comesBack = behind is [var only] && later.Skip(only).Any(next => next >= time && next - time <= LongJump);
        return !comesBack && behind.Exists(i => time - later[i] > LongJump);
    }

    /// <summary>Whether enough ticks have followed a long jump to judge it, in a stream that has more to come.</summary>
    public static bool CanJudge(long time, long[] later)
    {
        var behind = later.Count(next => IsBehind(next, time));
        return later.Length - behind >= behind + Lead || (behind > 1 && IsAhead(time, later));
    }

    public static bool IsBehind(long time, long other) => other - time > Jump;

    /// <summary>For each time, the length of the longest run that starts with it and never goes back, leaving out any others.</summary>
    private static int[] CountsInOrder(long[] times)
    {
        // For each length, the latest time that starts so long a run. They fall as the length grows.
        var latestStarts = new long[times.Length];
        var (counts, longest) = (new int[times.Length], 0);
        for (var i = times.Length - 1; i >= 0; i--)
        {
            var (low, high) = (0, longest);
            while (low < high)
            {
                var middle = (low + high) / 2;
                (low, high) = latestStarts[middle] >= times[i] ? (middle + 1, high) : (low, middle);
            }

            (latestStarts[low], counts[i], longest) = (times[i], low + 1, Math.Max(longest, low + 1));
        }

        return counts;
    }
}
