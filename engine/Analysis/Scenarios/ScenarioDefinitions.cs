using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Analysis.Scenarios;

[Doc("Examples that a methodology must get right.")]
internal sealed record ScenarioFileDefinition : ScenarioSettings
{
    [Doc("Named markets, which a scenario takes with `market: NAME` or builds on with `like`.")]
    public IReadOnlyList<Named<MarketDefinition>> Markets { get; init; } = [];

    [Doc("The scenarios. Each starts from the settings at the top of the file.")]
    public required IReadOnlyList<ScenarioDefinition> Scenarios { get; init; }
}

/// <summary>What the top of a file says for all its scenarios, and a scenario for itself.</summary>
internal abstract record ScenarioSettings : Section
{
    [Doc(
        "What is tested: files or folders relative to this file, or built-in names. "
            + "A scenario runs once for each. Its own list replaces the file's."
    )]
    public IReadOnlyList<Scalar>? Methodology { get; init; }

    [Doc("Parameters to override, as with --set.")]
    public IReadOnlyList<Named<Scalar>> Set { get; init; } = [];

    [Doc("Values for columns that the data lacks, as with --assume.")]
    public IReadOnlyList<Named<Scalar>> Assume { get; init; } = [];

    [Doc("Whether each list is taken from the members table, as with --given-members.")]
    public bool? GivenMembers { get; init; }

    [Doc("The first day of the run. Without it, the first with enough history.")]
    public DateOnly? From { get; init; }

    [Doc("The last day of the run. Without it, the last of the market.")]
    public DateOnly? To { get; init; }

    [Doc("Calculates only the review that takes effect on this day, in place of a run. It may lie after the last price.")]
    public DateOnly? Review { get; init; }

    [Doc("The indices to calculate. Without it, all. With only one, expectations need not name it.")]
    public IReadOnlyList<Scalar>? Index { get; init; }

    [Doc("A data folder, relative to this file, in place of `market`.")]
    public Scalar? Data { get; init; }

    [Doc("A made-up market. A scenario's own is laid over the file's.")]
    public MarketDefinition? Market { get; init; }
}

[Doc("One example: a market, and what the methodology must make of it.")]
internal sealed record ScenarioDefinition : ScenarioSettings
{
    [Doc("A sentence that says what the scenario shows.")]
    public required string Name { get; init; }

    [Doc("One day's ticks, as `live` reads them: rows, or CSV text after `|`, with time, symbol, trade, bid, offer and session.")]
    public YamlNode? Ticks { get; init; }

    [Doc("What must come out.")]
    public required ExpectDefinition Expect { get; init; }
}

[Doc("A made-up market. Each of its tables is a list of rows, or CSV text after `|`. In a row, `symbol` may be a range or a list.")]
internal sealed record MarketDefinition : Section
{
    [Doc("One of the file's `markets`, which this one is laid over.")]
    [Shorthand]
    public Scalar? Like { get; init; }

    [Doc(
        "The trading days: each weekday of a range such as 2024-01-02..2024-03-29, "
            + "and any single date. Without it, the dates under `prices`."
    )]
    public IReadOnlyList<Scalar>? Days { get; init; }

    [Doc("Dates or ranges on which the market is closed.")]
    public IReadOnlyList<Scalar> Holidays { get; init; } = [];

    [Doc(
        "For each exchange, the dates or ranges on which it alone is closed, as in { XNYS: [2024-01-15] }. Securities with that "
            + "`exchange` have no price then. An exchange with no securities can be named too, with [] for no holidays."
    )]
    public IReadOnlyList<Named<IReadOnlyList<Scalar>>> ExchangeHolidays { get; init; } = [];

    [Doc("Columns of prices, beyond close, volume, value, shares and dividend_yield.")]
    public IReadOnlyList<Scalar> Daily { get; init; } = [];

    [Doc("Columns that every security has, unless it says otherwise.")]
    public IReadOnlyList<Named<YamlNode>> Defaults { get; init; } = [];

    [Doc(
        "Each symbol or range, such as S001..S120, with its columns. `120e6 by -1e6` steps along a range; "
            + "a list gives a price column day by day. Later entries win."
    )]
    public IReadOnlyList<Named<IReadOnlyList<Named<YamlNode>>>> Securities { get; init; } = [];

    [Doc(
        "Dated changes, each with `symbol`; `from` and perhaps `to`, or `date` for one day; "
            + "and new values, or `trades: no`. Later ones win."
    )]
    public IReadOnlyList<IReadOnlyList<Named<YamlNode>>> Changes { get; init; } = [];

    [Doc("Rows of prices, which replace a security's figures for that day alone.")]
    public YamlNode? Prices { get; init; }

    [Doc("Rows of the facts table.")]
    public YamlNode? Facts { get; init; }

    [Doc("Rows of the financials table.")]
    public YamlNode? Financials { get; init; }

    [Doc("Rows of the statuses table.")]
    public YamlNode? Statuses { get; init; }

    [Doc("Rows of the actions table. An action changes no close: give the new one under `changes`.")]
    public YamlNode? Actions { get; init; }

    [Doc("Rows of the fx table.")]
    public YamlNode? Fx { get; init; }

    [Doc("Rows of the rates table.")]
    public YamlNode? Rates { get; init; }

    [Doc("Rows of the members table.")]
    public YamlNode? Members { get; init; }

    [Doc("Rows of the levels table. A market with these needs no securities and no `days`: their dates are then its days.")]
    public YamlNode? Levels { get; init; }

    [Doc("Rows of the decisions table.")]
    public YamlNode? Decisions { get; init; }

    [Doc("Rows of the calendar table.")]
    public YamlNode? Calendar { get; init; }
}
