namespace MethodologyEngine.Model.Definitions;

[Doc("Levels that a formula makes from other levels, such as a decrement, leveraged or hedged version of an index.")]
internal sealed record SeriesDefinition : Cited
{
    public const int UsualMaxAgeDays = 10;

    [Doc("What the series is, in a sentence, for its factsheet.")]
    public string? Description { get; init; }

    [Doc("The formula for a day's level, such as previous * (1 + Return(WORLD.total) - 5% * days / 365).")]
    public required Formula Level { get; init; }

    [Doc("Named expressions, worked out for each day and written to figures.csv. One can read its own earlier value with DaysAgo(1).")]
    public IReadOnlyList<Named<MeasureDefinition>> Measures { get; init; } = [];

    [Doc("Its first day and level.")]
    public required SeriesBaseDefinition Base { get; init; }

    [Doc("Its currency, if not the methodology's. It reads levels, spot rates and forward rates in this currency.")]
    public Scalar? Currency { get; init; }

    [Doc(
        "The days that have a level: an exchange, a list of exchanges that must all trade, or `any`. "
            + "Without it or `days_of`, the days of the indices and series that it reads."
    )]
    [InPlaceOf(nameof(DaysOf))]
    public IReadOnlyList<Scalar> Calendar { get; init; } = [];

    [Doc("Gives it the days of one index or series that it reads; with a list, the days on which all have a level.")]
    [InPlaceOf(nameof(Calendar))]
    public IReadOnlyList<Scalar> DaysOf { get; init; } = [];

    [Doc("Places of the published level. Without it, the methodology's. The next day starts from the unrounded level.")]
    public int? Rounding { get; init; }

    [Doc("For how many calendar days a rate or a published level may stand in for a missing one. Without it, 10.")]
    public Formula? MaxAgeDays { get; init; }
}

[Doc("Where a series starts.")]
internal sealed record SeriesBaseDefinition : Cited
{
    [Doc("The base date, before which it has no level. Without it, the first day of the run.")]
    public DateOnly? Date { get; init; }

    [Doc("The level on the base date.")]
    [Shorthand]
    public required Formula Value { get; init; }
}
