namespace MethodologyEngine.Calculation.Running;

/// <summary>The days that a caller asks for.</summary>
/// <param name="Start">Null for the first day with enough history.</param>
internal sealed record WantedDays(int? Start, int End)
{
    /// <summary>The run starts by this day, even if that skips the indices which lack the history.</summary>
    public int? LatestStart { get; init; }

    /// <summary>Stops after the last day's opening, with its actions applied. That day has no level.</summary>
    public bool LeavesLastOpen { get; init; }

    /// <summary>The one day that the caller is after. An index that stops by then has nothing to give.</summary>
    public int? MustReach { get; init; }
}

/// <summary>Where one index starts.</summary>
/// <param name="NeededOn">The day on which it must have its members: the run's start, or an earlier one for another index.</param>
/// <param name="FirstDay">The day of the review, the published list or the weights that it has then.</param>
internal sealed record IndexStart(int NeededOn, int FirstDay);

/// <summary>The days of a run.</summary>
/// <param name="FirstCalculated">The earliest review, or published list, that is needed to bring the lists up to the start.</param>
/// <param name="Start">The first day that has a level.</param>
/// <param name="LastClosed">The last day that has a level. Later days are only opened.</param>
internal sealed record RunPeriod(int FirstCalculated, int Start, int LastClosed, int End, bool LeavesLastOpen)
{
    /// <summary>The first day of the results. The days from the start until then are a warm-up.</summary>
    public int FirstShown { get; init; } = Start;

    /// <summary>By declaration. An index that only a later edition has is not among them.</summary>
    public IReadOnlyDictionary<string, IndexStart> Starts { get; init; } = new Dictionary<string, IndexStart>();

    /// <summary>How many days have a level.</summary>
    public int DayCount => Math.Max(LastClosed - Start + 1, 0);

    /// <inheritdoc cref="IndexStart.NeededOn"/>
    public int NeededOn(string index) => Starts.GetValueOrDefault(index)?.NeededOn ?? Start;
}
