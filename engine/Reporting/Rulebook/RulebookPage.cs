using MethodologyEngine.Analysis.Wording;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Reporting.Rulebook;

/// <summary>A methodology as a rulebook for people to read.</summary>
internal sealed class RulebookPage(MethodologyDefinition edition)
{
    private const string Formula =
        "A member counts as price × shares × factor × capping factor. The level is the members' sum over a divisor, "
        + "which moves with each change so that the level does not. "
        + "Unless a weighting says otherwise, an index holds all of each member's shares.";

    private const string SeriesFormula =
        "A series has no members. On each day after its first, its formula gives its level from its own previous level and "
        + "from other levels and rates. A level that reaches zero ends the series.";

    private const string ScheduleDefaults =
        "A change holds from the opening of its day. Unless a schedule says otherwise, it recurs every month, "
        + "moves to the next trading day when the market is closed, and uses the data of the trading day before.";

    private const string AfterClose =
        "A change after a day's close holds from the index's next day. Its cut-off counts from the day of that close.";

    private readonly RuleLines lines = new(edition);

    private bool HasOnlySeries => edition.Indices.Count == 0 && edition.Series.Count > 0;

    /// <summary>The latest edition. It names the others.</summary>
    public static Page Of(IReadOnlyList<MethodologyDefinition> editions)
    {
        var edition = editions[^1];
        string?[] facts =
        [
            edition.Edition is { } label ? $"Edition {label}" : null,
            edition.InForce is { } date ? $"in force from {Shown.Date(date)}" : null,
            $"calculated in {edition.Currency}",
        ];
        var subtitle = string.Join(", ", facts.OfType<string>());
        var sections = new RulebookPage(edition).Sections([.. editions.SkipLast(1)]).Where(section => section.Children.Count > 0);
        return new Page(
            edition.Name,
            [.. sections.Select(section => section with { Id = section.Title.ToLowerInvariant().Replace(' ', '-') })]
        )
        {
            Kind = "Rulebook",
            Subtitle = $"{char.ToUpperInvariant(subtitle[0])}{subtitle[1..]}.",
        };
    }

    private static Block[] Table(IEnumerable<RuleLine> rules, string heading = "Rule", string says = "What it says") =>
        PageTable
            .Of(rules)
            .Column("Clause", rule => rule.Clause)
            .Column(heading, rule => rule.Title)
            .Column(says, rule => rule.Statement)
            .Build()
            is { Rows.Count: > 0 } table
            ? [table]
            : [];

    private static Cell Code(string name) => Cell.Of([new(name, IsCode: true)]);

    private PageSection[] Sections(IReadOnlyList<MethodologyDefinition> earlier) =>
        [
            new("Summary", [.. Summary(earlier)]),
            new(
                "Schedules",
                edition.Schedules.Count == 0
                    ? []
                    : [.. Listed(edition.Schedules, "Schedule", "When"), new Paragraph(NoteOnSchedules(), IsAside: true)]
            ),
            new("Parameters", Listed(edition.Parameters, "Parameter", "Value")),
            new("Universes", Parts(edition.Universes, "Scope")),
            new("Indices", Parts(edition.Indices, "Index")),
            new("Series", Parts(edition.Series, "Series")),
            new("Shared factors", Listed(edition.Factors, "Factor", "What it is")),
            new(
                "Between reviews",
                [
                    .. edition.Events.Select(rule => new PageSection(
                        rule.Name ?? $"Event {rule.Rule}".TrimEnd(),
                        Table(lines.Of(rule, "Event", showsName: false))
                    )),
                ]
            ),
            new(
                "Corporate actions",
                HasOnlySeries
                    ? []
                    :
                    [
                        new Paragraph("Splits and stock dividends never move the divisor."),
                        .. Table(lines.Of(edition.Actions, "All actions"), "Action"),
                        .. NoteOnActions(),
                    ]
            ),
            new("Calculation", [.. HowLevelsAreMade(), .. Table(lines.Of(edition.Rounding, "Rounding"))]),
            new("During the day", edition.Intraday is { } intraday ? Table(lines.Of(intraday, "Intraday levels")) : []),
            new(
                "Definitions",
                [
                    .. Listed(edition.Measures, "Measure", "What it is"),
                    .. Listed(edition.Peers, "Peer group", "Who they are"),
                    .. Listed(edition.States, "State", "What it is"),
                    .. Listed(edition.Lookups, "Lookup", "Values"),
                    .. Listed(edition.Functions, "Function", "What it does"),
                ]
            ),
            new("Data", Listed(edition.Fields, "Field", "What it holds")),
            new(
                "Assumptions",
                Table(
                    StatedAssumptions.Of(edition).Select(stated => new RuleLine(stated.Rule, stated.About, stated.Text)),
                    "About",
                    "How it is read"
                )
            ),
            new("Not modelled", Table(edition.NotModelled.Select(clause => new RuleLine(clause.Rule, "", clause.Reason)), says: "Why")),
        ];

    private IEnumerable<Block> HowLevelsAreMade()
    {
        if (!HasOnlySeries)
        {
            yield return new Paragraph(Formula);
        }

        if (edition.Series.Count > 0)
        {
            yield return new Paragraph(SeriesFormula);
        }
    }

    private string NoteOnSchedules() =>
        edition.Schedules.Any(schedule => Schedule.IsAfterClose(schedule.Value.Day))
            ? $"{ScheduleDefaults} {AfterClose}"
            : ScheduleDefaults;

    private IEnumerable<Block> NoteOnActions()
    {
        var weightings = edition.Indices.Select(index => index.Value.Weighting).ToList();
        if (weightings.Exists(weighting => weighting.Weight is not null || weighting.Optimise is not null))
        {
            yield return new Paragraph(
                "Where weights are optimised or in proportion to a figure, an action that lowers the previous price leaves the divisor "
                    + "as it is. The member's count grows, and so it keeps its weight."
            );
        }

        if (weightings.Exists(weighting => lines.Of(weighting.BetweenRebalances, "").Any()))
        {
            yield return new Paragraph("What an index says under \"Between rebalances\" comes before all of this.");
        }
    }

    private IEnumerable<Block> Summary(IReadOnlyList<MethodologyDefinition> earlier)
    {
        foreach (
            var paragraph in (edition.Description ?? "").Split(
                "\n\n",
                StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
            )
        )
        {
            yield return new Paragraph(paragraph);
        }

        if (edition.Indices.Count > 0)
        {
            yield return PageTable
                .Of(edition.Indices)
                .Key("Index", index => index.Value.Family is null ? index.Id : $"{index.Id}:…")
                .Column("Name", index => index.Value.Name)
                .Column("Returns", index =>
                    $"price{(index.Value.Variants.Total is null ? "" : ", total")}{(index.Value.Variants.Net is null ? "" : ", net")}"
                )
                .Column("Currencies", index =>
                    string.Join(", ", index.Value.Currencies.Select(other => other.Currency).Prepend(edition.Currency))
                )
                .Build();
        }

        if (edition.Series.Count > 0)
        {
            yield return PageTable
                .Of(edition.Series)
                .Key("Series", series => series.Id)
                .Column("Name", series => series.Value.Name)
                .Column("Currency", series => series.Value.Currency?.Text ?? edition.Currency)
                .Build();
        }

        if (NamedCalendar.Parse(edition.Calendar, new ProblemList()) is { } calendar)
        {
            yield return new Paragraph($"Unless an index says otherwise, its trading days are {calendar.InWords}.");
        }

        if (edition.Publish.Count > 0)
        {
            yield return new Paragraph($"Of these, it publishes {string.Join(", ", edition.Publish)}.");
        }

        if (earlier.Count > 0)
        {
            yield return new Paragraph(
                "Earlier editions, each printed by naming its file: "
                    + $"{string.Join(", ", earlier.Select(other => other.Edition ?? other.InForce?.Iso()))}.",
                IsAside: true
            );
        }
    }

    /// <summary>One table of small definitions.</summary>
    private Block[] Listed<T>(IReadOnlyList<Named<T>> items, string heading, string says)
        where T : Section => Table(items.SelectMany(item => lines.Of(item.Value, Code(item.Id))), heading, says);

    /// <summary>A section for each large definition.</summary>
    private Block[] Parts<T>(IReadOnlyList<Named<T>> items, string title)
        where T : Cited =>
        [
            .. items.Select(item => new PageSection(item.Value.Name ?? item.Id, Table(lines.Of(item.Value, title, showsName: false)))
            {
                Label = item.Value.Name is null ? null : item.Id,
            }),
        ];
}
