using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Reconcile;

/// <summary>Calculated levels and lists, against the published ones.</summary>
/// <param name="Tolerance">In index points.</param>
internal sealed record Reconciliation(
    RunResult Run,
    double Tolerance,
    IReadOnlyList<SeriesCheck> Series,
    IReadOnlyList<PublishedListCheck> Lists,
    IReadOnlyList<Problem> Warnings
)
{
    public bool IsOff => Series.Any(series => series.Breaks.Count > 0) || Lists.Any(list => list.Wrong.Count > 0);
}

/// <param name="Days">Those that have both a calculated and a published close.</param>
/// <param name="Breaks">The first day that departs, and each later one on which the gap moves.</param>
internal sealed record SeriesCheck(LevelSeries Series, IReadOnlyList<LevelGap> Days, IReadOnlyList<LevelBreak> Breaks)
{
    public int DaysOff => Days.Count(day => day.IsOff);

    public double LargestGap => Days.MaxBy(day => Math.Abs(day.Gap))!.Gap;
}

/// <param name="Exact">The calculated close, unrounded.</param>
/// <param name="Gap">The calculated close as the rulebook rounds it, less the published one.</param>
internal sealed record LevelGap(DateOnly Date, double Exact, double Published, double Gap, bool IsOff);

/// <param name="Since">The compared day before it; null when there is none.</param>
/// <param name="Move">The part of the gap that is new since then.</param>
/// <param name="IsBlip">The next compared day takes the move back, or this one takes back that of the day before.</param>
internal sealed record LevelBreak(LevelGap Day, DateOnly? Since, double Move, bool IsBlip)
{
    /// <summary>The likeliest first.</summary>
    public IReadOnlyList<Suspect> Suspects { get; init; } = [];
}

/// <param name="Points">How much of the calculated level is due to it.</param>
internal sealed record Suspect(string Symbol, double Points, string Reason);

/// <param name="Published">How many names the published list has.</param>
internal sealed record PublishedListCheck(DateOnly Date, IndexId Index, int Published, IReadOnlyList<WrongName> Wrong)
{
    public int Matched => Published - Wrong.Count(name => name.Published != Role.Out);
}

internal sealed record WrongName(int Security, string Symbol, Role Calculated, Role Published)
{
    public Grounds? Grounds { get; init; }
}
