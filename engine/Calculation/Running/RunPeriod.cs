namespace MethodologyEngine.Calculation.Running;

/// <summary>The days that a caller asks for.</summary>
/// <param name="Start">Null for the first day with enough history.</param>
internal sealed record WantedDays(int? Start, int End)
{
    /// <summary>The run starts by this day, even if that skips the indices which lack the history.</summary>
    public int? LatestStart { get; init; }

    /// <summary>Stops after the last day's opening, with its actions applied. That day has no level.</summary>
    public bool LeavesLastOpen { get; init; }
}

/// <summary>The days of a run.</summary>
/// <param name="FirstCalculated">The last review, or published list, before the start. It brings the lists up to the start.</param>
/// <param name="Start">The first day that is written.</param>
/// <param name="LastClosed">The last day that has a level. Later days are only opened.</param>
internal sealed record RunPeriod(int FirstCalculated, int Start, int LastClosed, int End, bool LeavesLastOpen)
{
    /// <summary>How many days have a level.</summary>
    public int DayCount => Math.Max(LastClosed - Start + 1, 0);
}
