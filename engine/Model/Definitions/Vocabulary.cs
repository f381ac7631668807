namespace MethodologyEngine.Model.Definitions;

internal enum FieldTable
{
    [Doc("One value for each security. A column of the same name in facts overrides it from its date.")]
    Securities,

    [Doc("A value that holds from its date. Before the first, the same column of securities is used.")]
    Facts,

    [Doc("A value for each trading day.")]
    Prices,

    [Doc("A value for each reporting period, known from the day of publication.")]
    Financials,
}

internal enum DailyKind
{
    [Doc("Like a close: it carries over a day with no row, and a month has its last day's value.")]
    Level,

    [Doc("Like a volume: it is 0 on a day with no row, and a month has the sum of its days.")]
    Flow,
}

[Doc("A column of the data.")]
internal sealed record FieldDefinition : Cited
{
    [Doc("The table that holds it. Without it, facts or securities.")]
    public FieldTable Table { get; init; } = FieldTable.Facts;

    [Doc("What its cells hold.")]
    [Shorthand]
    public required FieldType Type { get; init; }

    [Doc("Stands in where the data has no value, or no such column. The manifest says when it did.")]
    public Scalar? Default { get; init; }

    [Doc("Whether the data may lack the column. Its values are then unknown.")]
    public bool Optional { get; init; }

    [Doc("For a column of prices, how it behaves over days. Without it, level.")]
    public DailyKind Daily { get; init; }
}

[Doc("A table from a text to a number. A text that it lacks gives an unknown.")]
internal sealed record LookupDefinition : Cited
{
    [Doc("Each text and its number.")]
    public required IReadOnlyList<Named<Formula>> Values { get; init; }
}

[Doc("A C# function that expressions can call. It runs with your rights on this machine.")]
internal sealed record FunctionDefinition : Cited
{
    [Doc("Its arguments in order, each with its type.")]
    public IReadOnlyList<Named<FieldType>> Takes { get; init; } = [];

    [Doc("The type of its result. Without it, number.")]
    public FieldType Returns { get; init; }

    [Doc("C# statements that end in `return`.")]
    public required Formula Code { get; init; }
}

[Doc("A yes-or-no fact that is tested on a schedule, at each cut-off, and remembered.")]
internal sealed record StateDefinition : Cited
{
    [Doc("The schedule on which it is tested.")]
    public required Scalar Schedule { get; init; }

    [Doc("The condition that turns it on.")]
    public required Formula Starts { get; init; }

    [Doc("The condition that turns it off.")]
    public Formula? Ends { get; init; }

    [Doc("How long it stays on after `starts` last held, such as 12 months.")]
    public Scalar? Lasts { get; init; }

    [Doc("How many tests in a row it takes to turn it on or off. Without it, 1.")]
    public Formula? InARow { get; init; }

    [Doc("Tests in a row count as one while this stays the same. With `period_end`, each set of accounts counts once.")]
    public Formula? OncePer { get; init; }

    [Doc("Its value at a security's first test. Without it, it is off until it starts.")]
    public Formula? AtFirst { get; init; }
}

internal enum Month
{
    Jan = 1,
    Feb,
    Mar,
    Apr,
    May,
    Jun,
    Jul,
    Aug,
    Sep,
    Oct,
    Nov,
    Dec,
}

internal enum Roll
{
    [Doc("The next trading day.")]
    Next,

    [Doc("The trading day before.")]
    Previous,
}

[Doc("A recurring date. A change on it holds from that day's opening.")]
internal sealed record ScheduleDefinition : Cited
{
    [Doc(
        "The day of the month: `first trading day`, `second last trading day`, `third Friday`, `Monday after the third Friday`, `15th`, "
            + "`2 trading days after the 15th`; or `every Monday`, `every trading day`, "
            + "or `each published list` for the dates in the members table. The change holds from that day's opening; "
            + "with `after the close of` in front, from the index's next day."
    )]
    public required Scalar Day { get; init; }

    [Doc("The months. Without it, every month.")]
    public IReadOnlyList<Month> Months { get; init; } = [];

    [Doc("The exchange whose trading days this schedule counts; with a list, the days on which all trade. Without it, the index's days.")]
    public IReadOnlyList<Scalar> Calendar { get; init; } = [];

    [Doc("Where the day goes when it is no trading day. Without it, next.")]
    public Roll Roll { get; init; }

    [Doc(
        "The day whose data is used: `3 trading days before`, `14 days before`, `28 days before the scheduled day`, "
            + "`last trading day 2 months before`, or a day of its own, such as `second Friday` or `last trading day of December`; "
            + "join steps with `then`. Without it, the previous close."
    )]
    public Scalar? Cutoff { get; init; }

    [Doc(
        "The day after whose close a change is announced. It is written like `cutoff`, as in `14 days before` or "
            + "`third Friday 1 month before`, or from it, as in `2 trading days after the cut-off`. Without it, the cut-off."
    )]
    public Scalar? Announce { get; init; }

    [Doc("The notice that its changes must have, and the published lists of an index that it reviews. Without it, that of `publication`.")]
    public NoticeDefinition? Notice { get; init; }
}
