namespace MethodologyEngine.Model.Definitions;

[Doc("One edition of an index rulebook.")]
internal sealed record MethodologyDefinition : Section
{
    public const int CurrentFormat = 1;

    [Doc("The version of this language that the file is written in. Without it, 1.")]
    public int Format { get; init; } = CurrentFormat;

    [Doc("A parent to start from: a file, relative to this one, or a built-in methodology. State only what differs.")]
    public Scalar? Extends { get; init; }

    [Doc("The name of the index or series.")]
    public required string Name { get; init; }

    [Doc("What the methodology is for, in a few sentences.")]
    public string? Description { get; init; }

    [Doc("The edition's label, such as 2025-01.")]
    public string? Edition { get; init; }

    [Doc("The built-in market that it runs on when no data is given. Without it, thai.")]
    public MadeUpMarket MadeUpMarket { get; init; }

    [Doc("In a folder of editions, the date from which this one applies.")]
    public DateOnly? InForce { get; init; }

    [Doc("The currency in which the indices are calculated, such as THB.")]
    public required string Currency { get; init; }

    [Doc(
        "The exchange on whose trading days the indices have a level, such as XNYS; with a list, the days on which all trade. "
            + "Without it, the days on which any exchange trades."
    )]
    public IReadOnlyList<Scalar> Calendar { get; init; } = [];

    [Doc("The indices and series to write when the command names none. Without it, all of them.")]
    public IReadOnlyList<Scalar> Publish { get; init; } = [];

    [Doc("Named figures that --set, a sweep or a relaxation can change.")]
    public IReadOnlyList<Named<ParameterDefinition>> Parameters { get; init; } = [];

    [Doc("The columns that the rules read, beyond the standard ones.")]
    public IReadOnlyList<Named<FieldDefinition>> Fields { get; init; } = [];

    [Doc("Small tables from a text to a number, read as name[country].")]
    public IReadOnlyList<Named<LookupDefinition>> Lookups { get; init; } = [];

    [Doc("Recurring dates, each with the cut-off of the data that it uses.")]
    public IReadOnlyList<Named<ScheduleDefinition>> Schedules { get; init; } = [];

    [Doc("Named expressions, worked out for each security; or for each day, when a series reads them.")]
    public IReadOnlyList<Named<MeasureDefinition>> Measures { get; init; } = [];

    [Doc("Named groups that differ from one security to the next, such as the stocks of its sector.")]
    public IReadOnlyList<Named<PeersDefinition>> Peers { get; init; } = [];

    [Doc("C# functions for what expressions lack. They run only with --allow-scripts.")]
    public IReadOnlyList<Named<FunctionDefinition>> Functions { get; init; } = [];

    [Doc("Yes-or-no facts about a security that are remembered from one date to the next.")]
    public IReadOnlyList<Named<StateDefinition>> States { get; init; } = [];

    [Doc("Named sets of securities.")]
    public IReadOnlyList<Named<UniverseDefinition>> Universes { get; init; } = [];

    [Doc("Weighting factors that several indices share.")]
    public IReadOnlyList<Named<FactorDefinition>> Factors { get; init; } = [];

    /// <summary>Always null in a sound methodology: the reader writes the defaults into each index.</summary>
    [Doc("Keys that every index takes, unless it has its own. They do not reach an index that a file extending this one adds.")]
    public IndexDefinition? Defaults { get; init; }

    [Doc("The indices, by id.")]
    public IReadOnlyList<Named<IndexDefinition>> Indices { get; init; } = [];

    [Doc("Levels that a formula makes from other levels, by id.")]
    public IReadOnlyList<Named<SeriesDefinition>> Series { get; init; } = [];

    [Doc("What changes the lists between reviews. When several apply on one day, they run in this order.")]
    [MergeByName]
    public IReadOnlyList<EventDefinition> Events { get; init; } = [];

    [Doc("How corporate actions reach the level.")]
    public ActionsDefinition Actions { get; init; } = new();

    [Doc("The decimal places of published and intermediate figures.")]
    public RoundingDefinition Rounding { get; init; } = new();

    [Doc("The hours, prices and frequency of levels during the day.")]
    public IntradayDefinition? Intraday { get; init; }

    [Doc("The rules for publishing levels.")]
    public PublicationDefinition Publication { get; init; } = new();

    [Doc("Clauses that no rule here calculates, each with the reason.")]
    [MergeByName]
    public IReadOnlyList<NotModelledDefinition> NotModelled { get; init; } = [];
}

[Doc("A clause that no rule calculates.")]
internal sealed record NotModelledDefinition : Section
{
    [Doc("The clause. Separate several with commas.")]
    public required string Rule { get; init; }

    [Doc("Why it is not calculated, or what stands in for it.")]
    public required string Reason { get; init; }
}

[Doc("Decimal places. Halves round away from zero.")]
internal sealed record RoundingDefinition : Cited
{
    [Doc("Places of the published level. Without it, 2. The next day always starts from the unrounded level.")]
    public int Level { get; init; } = 2;

    [Doc(
        "For a rulebook that rounds a coefficient in place of a divisor: the places of the run's first divisor ÷ the current one. "
            + "Without it, not rounded."
    )]
    public int? Adjustment { get; init; }

    [Doc("Places of each price that enters the level. Without it, not rounded.")]
    public int? Price { get; init; }
}
