namespace MethodologyEngine.Model.Definitions;

[Doc("An index, or a family of them.")]
internal sealed record IndexDefinition : Cited
{
    public const string Given = "given";

    [Doc("What the index is, in a sentence or two for its factsheet. Without it, the factsheet makes one from the rules.")]
    public string? Description { get; init; }

    [Doc("With false, it takes none of the file's `defaults`. To leave out only one, write that key with the value ~.")]
    public bool? Defaults { get; init; }

    [Doc("The id that this index had in the edition before. Its members and levels carry on.")]
    public Scalar? Continues { get; init; }

    [Doc(
        "Universes or indices whose securities are its members, day by day. Or `given`, for the lists in the members table. "
            + "With a `review` too, that chooses the members until the table's first list."
    )]
    public IReadOnlyList<Scalar> Members { get; init; } = [];

    [Doc("Chooses the members on a schedule.")]
    public ReviewDefinition? Review { get; init; }

    [Doc("Makes one index for each value of this text, such as sector. Their ids are ID:VALUE.")]
    public Formula? Family { get; init; }

    [Doc("The days that have a level, if not the methodology's: an exchange, a list of exchanges that must all trade, or `any`.")]
    public IReadOnlyList<Scalar> Calendar { get; init; } = [];

    [Doc("The base of every variant that has none of its own.")]
    public BaseDefinition? Base { get; init; }

    [Doc("Which returns to calculate. The price return always is.")]
    public VariantsDefinition Variants { get; init; } = new();

    [Doc("Other currencies in which each variant is also given.")]
    public IReadOnlyList<CurrencyDefinition> Currencies { get; init; } = [];

    [Doc("How much of each member the index holds. Without it, all its shares.")]
    public WeightingDefinition Weighting { get; init; } = new();

    [Doc("Prices that replace a member's close. The first that applies is used.")]
    [MergeByName]
    public IReadOnlyList<PriceRuleDefinition> Price { get; init; } = [];

    [Doc("Conditions that each new list should meet. A breach gives a warning.")]
    [MergeByName]
    public IReadOnlyList<ListCheckDefinition> Checks { get; init; } = [];

    [Doc("Weights that raise an alert.")]
    [MergeByName]
    public IReadOnlyList<AlertDefinition> Alerts { get; init; } = [];

    [Doc("How often `live` gives this index, if not as `intraday` says.")]
    public FrequencyDefinition? Frequency { get; init; }
}

[Doc("Where a series is anchored.")]
internal sealed record BaseDefinition : Cited
{
    [Doc("The base date. Without it, the first day of the run.")]
    public DateOnly? Date { get; init; }

    [Doc("The level on the base date.")]
    [Shorthand]
    public required Formula Value { get; init; }

    [Doc("An index whose level on the base date, or when this one starts, is used in place of the value.")]
    public Scalar? LevelOf { get; init; }

    [Doc("The market value on the base date, from which a published coefficient counts. It changes no level.")]
    public Formula? MarketValue { get; init; }
}

[Doc("The returns of an index.")]
internal sealed record VariantsDefinition : Section
{
    [Doc("Prices alone.")]
    public VariantDefinition? Price { get; init; }

    [Doc("With dividends reinvested on their ex-date. Write `total: {}` to use the index's base.")]
    public VariantDefinition? Total { get; init; }

    [Doc("With dividends reinvested after tax.")]
    public NetVariantDefinition? Net { get; init; }
}

[Doc("One return of an index.")]
internal record VariantDefinition : Cited
{
    [Doc("Its base, if not the index's.")]
    public BaseDefinition? Base { get; init; }
}

[Doc("The return after tax on dividends.")]
internal sealed record NetVariantDefinition : VariantDefinition
{
    [Doc("The share of a security's dividend that is withheld.")]
    public required Formula Withholding { get; init; }
}

[Doc("A further currency, at each day's rate in the fx table.")]
internal sealed record CurrencyDefinition : Cited
{
    [Doc("Its code, such as USD.")]
    [Shorthand]
    public required string Currency { get; init; }

    [Doc(
        "This currency's price on the base date, such as 35 baht for a dollar. Its level is then the index's level × 35 ÷ the day's rate."
    )]
    public Formula? BaseRate { get; init; }
}

[Doc("A price that replaces a member's close.")]
internal sealed record PriceRuleDefinition : Cited
{
    [Doc("When it applies.")]
    public required Formula When { get; init; }

    [Doc("The price. It can read `previous_price`, and other members' `price` and `held`.")]
    public required Formula Use { get; init; }
}

[Doc("A condition on a new list: give `list` or `each`.")]
internal sealed record ListCheckDefinition : Cited
{
    [Doc("A condition on the list as a whole.")]
    public Formula? List { get; init; }

    [Doc("A condition on each member.")]
    public Formula? Each { get; init; }
}

internal enum AlertDays
{
    [Doc("Every close. An alert is raised when the weight goes above the line.")]
    EveryDay,

    [Doc("The close of the day on which a review, or a given list, takes effect.")]
    ReviewDay,

    [Doc("The close of the trading day after that.")]
    DayAfterReview,
}

internal enum AlertEffect
{
    [Doc("Nothing changes.")]
    Nothing,

    [Doc("The caps are set again from the next opening, on that close, unless a review takes effect then.")]
    Recap,
}

[Doc("A weight that the committee should hear of.")]
internal sealed record AlertDefinition : Cited
{
    [Doc("The weight.")]
    public required Formula Above { get; init; }

    [Doc("Sums the weights of a group, such as issuer.")]
    public Formula? Per { get; init; }

    [Doc("Which closes are tested. Without it, every_day.")]
    public AlertDays On { get; init; }

    [Doc("What follows a close above the line. Without it, nothing.")]
    public AlertEffect Then { get; init; }
}
