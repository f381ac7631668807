using MethodologyEngine.Analysis.Wording;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Reporting.Rulebook;

/// <summary>A methodology as a rulebook for people to read.</summary>
internal sealed class RulebookPage(MethodologyDefinition edition, bool showsCode)
{
    private readonly ProvisionWriter rules = new(edition, showsCode);

    private bool HasOnlySeries => edition.Indices.Count == 0 && edition.Series.Count > 0;

    /// <summary>The latest edition. It names the others.</summary>
    public static Page Of(IReadOnlyList<MethodologyDefinition> editions, bool showsCode = false)
    {
        var edition = editions[^1];
        string?[] facts =
        [
            edition.Edition is { } label ? $"Edition {label}" : null,
            edition.InForce is { } date ? $"in force from {English.Date(date)}" : null,
            $"calculated in {edition.Currency}",
        ];
        var subtitle = string.Join(", ", facts.OfType<string>());
        var sections = new RulebookPage(edition, showsCode)
            .Sections([.. editions.SkipLast(1)])
            .Where(section => section.Children.Count > 0);
        return new Page(
            edition.Name,
            [.. sections.Select(section => section with { Id = section.Title.ToLowerInvariant().Replace(' ', '-') })]
        )
        {
            Kind = "Rulebook",
            Subtitle = $"{char.ToUpperInvariant(subtitle[0])}{subtitle[1..]}.",
        };
    }

    // Sections are worded in the order of the page, since a term is defined where it is first needed.
    private PageSection[] Sections(IReadOnlyList<MethodologyDefinition> earlier) =>
        [
            new("Summary", [.. Summary(earlier)]),
            new("How to read it", [.. Conventions.Of(edition).Select(text => new Paragraph(text))]),
            new("Indices", [.. edition.Indices.Select(index => new IndexStory(index, edition, rules).Section())]),
            new("Series", [.. edition.Series.Select(Series)]),
            new(
                "Corporate actions",
                HasOnlySeries
                    ? []
                    :
                    [
                        new Paragraph("Splits and stock dividends never move the divisor."),
                        .. Under("Corporate actions", () => rules.Of(edition.Actions, "All actions")),
                        .. NoteOnActions(),
                    ]
            ),
            new("Calculation", Under("Calculation", () => rules.Of(edition.Rounding, "Rounding"))),
            new("During the day", Under("During the day", () => rules.Of(edition.Intraday, "Intraday levels"))),
            new("Publication", Under("Publication", () => rules.Of(edition.Publication, "Publication"))),
            new("Other rules and terms", Under("Other rules and terms", rules.Untold)),
            new("Parameters", Parameters()),
            new("Data", Under("Data", rules.Fields)),
            new(
                "Not modelled",
                Table(
                    PageTable
                        .Of(edition.NotModelled)
                        .Column("Clause", clause => clause.Rule)
                        .Column("Why", clause => rules.Prose(clause.Reason))
                )
            ),
        ];

    private static Block[] Table<T>(PageTableBuilder<T> builder) => builder.Build() is { Rows.Count: > 0 } table ? [table] : [];

    private Block[] Under(string place, Func<IEnumerable<Provision>> tell)
    {
        rules.Place = place;
        return ProvisionWriter.Block(tell());
    }

    private PageSection Series(Named<SeriesDefinition> series) =>
        new(series.Value.Name ?? series.Id, Under(series.Id, () => rules.OfSeries(series.Value)))
        {
            Id = IndexStory.Anchor(series.Id),
            Label = series.Value.Name is null ? null : series.Id,
        };

    private Block[] Parameters() =>
        Table(
            PageTable
                .Of(edition.Parameters)
                .Column("Clause", parameter => parameter.Value.Rule)
                .Column("Meaning", parameter =>
                    new(rules.Prose(ParameterWords.Meaning(parameter.Id, parameter.Value))) { Note = rules.Assumption(parameter.Value) }
                )
                .Column("Value", parameter => ParameterWords.Values(parameter.Value))
                .Column("Id", parameter => showsCode ? Cell.Of([new(parameter.Id, IsCode: true)]) : "")
        );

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

        if (weightings.Exists(weighting => new RuleLines(edition).Of(weighting.BetweenRebalances, "").Any()))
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
            yield return new Paragraph(rules.Prose(paragraph));
        }

        if (edition.Indices.Count > 0)
        {
            yield return PageTable
                .Of(edition.Indices)
                .Key("Index", index => new(index.Value.Family is null ? index.Id : $"{index.Id}:…") { Link = IndexStory.Anchor(index.Id) })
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
                .Key("Series", series => new(series.Id) { Link = IndexStory.Anchor(series.Id) })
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
}
