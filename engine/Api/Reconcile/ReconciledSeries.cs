using MethodologyEngine.Analysis.Reconcile;

namespace MethodologyEngine;

/// <summary>One series, against its published closes.</summary>
public sealed class ReconciledSeries
{
    private readonly SeriesCheck check;

    internal ReconciledSeries(SeriesCheck check) => this.check = check;

    /// <summary>The index's id.</summary>
    public string Index => check.Series.Index.ToString();

    /// <summary>Which return it measures.</summary>
    public ReturnVariant Variant => check.Series.Variant.ToPublic();

    /// <summary>The currency's code.</summary>
    public string Currency => check.Series.Currency;

    /// <summary>The days that have both a calculated and a published close.</summary>
    public IReadOnlyList<ReconciledClose> Closes => field ??= [.. check.Days.Select(item => new ReconciledClose(item))];

    /// <summary>The first day that is off, and each later one on which the gap moves.</summary>
    public IReadOnlyList<LevelDeparture> Departures => field ??= [.. check.Breaks.Select(item => new LevelDeparture(item))];
}

/// <summary>A calculated close beside the published one.</summary>
public sealed class ReconciledClose
{
    private readonly LevelGap day;

    internal ReconciledClose(LevelGap day) => this.day = day;

    /// <summary>The day.</summary>
    public DateOnly Date => day.Date;

    /// <summary>The calculated close, unrounded.</summary>
    public double Calculated => day.Exact;

    /// <summary>The published close.</summary>
    public double Published => day.Published;

    /// <summary>The calculated close as the rulebook rounds it, less the published one.</summary>
    public double Gap => day.Gap;

    /// <summary>Whether the gap exceeds the tolerance.</summary>
    public bool IsOff => day.IsOff;
}

/// <summary>A day on which the gap to the published level opens or moves.</summary>
public sealed class LevelDeparture
{
    private readonly LevelBreak departure;

    internal LevelDeparture(LevelBreak departure) => this.departure = departure;

    /// <summary>That day's closes.</summary>
    public ReconciledClose Close => new(departure.Day);

    /// <summary>The part of the gap that is new, in index points.</summary>
    public double Move => departure.Move;

    /// <summary>The members whose figures could explain it, the likeliest first.</summary>
    public IReadOnlyList<SuspectMember> Suspects => field ??= [.. departure.Suspects.Select(item => new SuspectMember(item))];
}

/// <summary>A member whose figures are worth about what a gap moved by.</summary>
public sealed class SuspectMember
{
    private readonly Suspect suspect;

    internal SuspectMember(Suspect suspect) => this.suspect = suspect;

    /// <summary>The security's symbol on that date.</summary>
    public string Symbol => suspect.Symbol;

    /// <summary>How much of the calculated level is due to it.</summary>
    public double Points => suspect.Points;

    /// <summary>What looks odd.</summary>
    public string Reason => suspect.Reason;
}
