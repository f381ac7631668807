using System.Globalization;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Reporting.Factsheets;

/// <summary>The report's section on one index or series: how it did, and then its rules, holdings and reviews, or its formula.</summary>
internal sealed class Factsheet(IndexFigures figures)
{
    private readonly CompletedRun run = figures.Run;
    private readonly IndexPerformance index = figures.Index;
    private readonly Benchmark? benchmark = figures.Benchmark;
    private readonly (DateOnly[] Dates, double[] Ours, double[] Theirs) shared = figures.Shared;

    private bool IsCompared => figures.IsCompared;

    private string BenchmarkName => Names.OfBenchmark(figures);

    /// <summary>An author's text, which empty lines part.</summary>
    public static IEnumerable<Block> Paragraphs(string? text) =>
        (text ?? "")
            .Split("\n\n", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(part => new Paragraph(part));

    public PageSection Section()
    {
        var (holdings, periods) = (new HoldingsBlocks(figures), new PeriodBlocks(figures));
        var (sentence, rest) = figures.SeriesPlan is { } series
            ? OfSeries(new(figures, series))
            : OfIndex(new(figures, figures.Plan!), holdings);
        var keyFigures = PageTable.OfPairs([.. AgainstBenchmark(), .. holdings.Concentration(), .. CostOfCaps()]);
        List<Block> blocks =
        [
            new Paragraph(PeriodWording.Full(index, run.Presentation.IsForClient), IsAside: true),
            .. Paragraphs(Description() ?? sentence),
            Headlines(),
            new SideBySide([Charts(), new PageSection("Key figures", [keyFigures])], FirstIsWider: true),
            new SideBySide([periods.Returns(), periods.Risk()]),
            .. rest,
        ];
        return new PageSection(index.Summary.Name, blocks)
        {
            Id = index.Anchor,
            Label = index.Id.ToString(),
            StartsSheet = true,
        };
    }

    private static double[] Scaled(double[] levels, double start) => Array.ConvertAll(levels, level => level / levels[0] * start);

    private (string Sentence, Block[] Blocks) OfIndex(IndexProfile profile, HoldingsBlocks holdings) =>
        (
            profile.Sentence(),
            [
                new SideBySide([ByYear(), AllSeries()]),
                .. ChangeOfEdition(),
                new SideBySide([profile.Facts(), profile.Weights()]),
                .. holdings.Blocks(),
                .. new ReviewBlocks(run, index).Sections(),
            ]
        );

    private (string Sentence, Block[] Blocks) OfSeries(SeriesProfile profile) =>
        (profile.Sentence(), [new SideBySide([ByYear(), profile.Facts()]), profile.Formula(ChangeOfEdition())]);

    // Only the last edition's rules are shown, and a reader would take them for those of the whole chart.
    private Block[] ChangeOfEdition()
    {
        var before = run.Methodology.Plan.Editions.TakeWhile(edition => edition != figures.Edition).LastOrDefault();
        var ids = index.Ids.Select(name => name.Summary.Id.Declaration);
        var wasInEditionBefore = ids.Any(id => before?.Index(id) is not null || before?.SeriesCalled(id) is not null);
        return wasInEditionBefore && figures.Edition.Definition.InForce is { } since && since > index.From
            ?
            [
                new Paragraph(
                    $"The rules shown here hold from {Shown.Date(since)}. Earlier days followed earlier editions, whose rules may differ."
                ),
            ]
            : [];
    }

    // The description of a methodology is that of an index only when it publishes no other.
    private string? Description()
    {
        var edition = figures.Edition;
        var published = edition
            .Published.Select(other => other.Id)
            .Concat(edition.Series.Select(other => other.Id).Where(edition.Publishes));
        var isAlone = published.SequenceEqual([index.Id.ToString()]);
        var own = figures.Plan?.Definition.Description ?? figures.SeriesPlan?.Definition.Description;
        return Array.Find([own, isAlone ? edition.Definition.Description : null], text => !string.IsNullOrWhiteSpace(text));
    }

    private Tiles Headlines()
    {
        var fall = index.Drawdown;
        List<Tile> tiles =
        [
            new("Level", index.LastLevel, Shown.Date(index.To)),
            new("Return", Shown.Change(index.Return), "over the period"),
            new("A year", Shown.Change(index.YearlyReturn), double.IsNaN(index.YearlyReturn) ? "needs a whole year" : "compounded"),
            new("Volatility", Shown.Percent(index.Volatility), "a year"),
            new("Worst fall", Shown.Percent(fall.Depth), fall.Depth < 0 ? $"to {Shown.Date(index.Price.Dates[fall.Trough])}" : null),
        ];
        if (!index.IsSeries)
        {
            var span = Performance.Years(index.From, index.To) < 1 ? "over the period" : "a year";
            tiles.Add(new("Turnover", Shown.Percent(index.Turnover), $"one way, {span}"));
        }

        return new(tiles);
    }

    private PageSection Charts()
    {
        var price = index.Price;
        List<ChartLine> levels = [new(index.Id.ToString(), price.Dates, price.Exact)];
        List<ChartLine> falls = [new(index.Id.ToString(), price.Dates, Performance.Drawdowns(price.Exact))];
        if (
            index.Series.FirstOrDefault(series =>
                series.Variant == Variant.Total && series.Currency == price.Currency && series.Dates[0] == index.From
            ) is
            { } total
        )
        {
            levels.Add(new("Total return, same start", total.Dates, Scaled(total.Exact, price.Exact[0])));
        }

        if (IsCompared)
        {
            levels.Add(new($"{BenchmarkName}, same start", shared.Dates, Scaled(shared.Theirs, shared.Ours[0]), IsBenchmark: true));
            falls.Add(new(BenchmarkName, shared.Dates, Performance.Drawdowns(shared.Theirs), IsBenchmark: true));
        }

        return new(
            "Level",
            price.Dates.Length < 2
                ? [new Paragraph("One day is too few for a chart.", IsAside: true)]
                :
                [
                    new Chart($"The level of {index.Id}, from {Shown.Number(price.Exact[0], price.Places)} to {index.LastLevel}", levels),
                    new PageSection(
                        "Drawdown",
                        [
                            new Chart($"The fall of {index.Id} from its peak, at worst {Shown.Percent(index.Drawdown.Depth)}", falls)
                            {
                                IsPercent = true,
                                HasLegend = false,
                            },
                        ]
                    ),
                ]
        );
    }

    private IEnumerable<(string, Cell)> AgainstBenchmark()
    {
        if (!IsCompared)
        {
            yield return ("Benchmark", Cell.Number("none", benchmark is null ? null : $"too few days in common with {benchmark.Id}"));
            yield break;
        }

        var (ours, theirs) = (Performance.Return(shared.Ours), Performance.Return(shared.Theirs));
        var compared = new DateRange(shared.Dates[0], shared.Dates[^1]);
        var period = PeriodWording.UnlessOwn(compared, index);
        yield return ("Benchmark", Cell.Number(BenchmarkName, benchmark!.Index is null ? "published levels" : null));
        if (period is not null)
        {
            // The headline return is of other days, so the one that is compared is shown too.
            yield return ("Return on the days that both have", Cell.Number(Shown.Change(ours), period));
        }

        var whileEmpty = index.EmptyPeriods.Exists(compared.Overlaps) ? $"{period} also while {index.Id} is empty".Trim() : null;
        yield return ("Its return", Cell.Number(Shown.Change(theirs), whileEmpty ?? period));
        yield return ("Return above it", Cell.Number(Shown.Points(ours - theirs), period));
        var error = benchmark.TrackingError(index);
        yield return ("Tracking error", Cell.Number(Shown.Percent(error), double.IsNaN(error) ? "needs daily levels" : period));
        if (benchmark.Overlap(index) is { } overlap)
        {
            yield return ("Overlap in weight", Cell.Number(Shown.Percent(overlap)));
        }
    }

    private (string, Cell)[] CostOfCaps() =>
        index.Summary.UncappedGrowth is not { } growth
            ? []
            :
            [
                ("Return without caps", Cell.Number(Shown.Change(growth - 1))),
                ("Effect of the caps", Cell.Number(Shown.Points(index.Return - (growth - 1)))),
            ];

    private PageSection ByYear()
    {
        var total = index.Series.FirstOrDefault(series => series.Variant == Variant.Total && series.Currency == index.Price.Currency);
        var (withDividends, theirs) = (Performance.ByYear(total?.Dates, total?.Exact), Performance.ByYear(shared.Dates, shared.Theirs));
        var table = PageTable
            .Of(Enumerable.Reverse(Performance.ByYear(index.Price.Dates, index.Price.Exact)))
            .Key("Year", year => year.Year.ToString(CultureInfo.InvariantCulture) + PartOf(year))
            .Bars(Names.Column(index.Price), year => year.Return, Shown.Change)
            .Number("Total", year => Same(withDividends, year))
            .Number(BenchmarkName, year => Same(theirs, year))
            .Number("Turnover", year =>
                index.IsSeries
                    ? ""
                    : Shown.Percent(index.Summary.Turnover.Where(day => day.Date > year.From && day.Date <= year.To).Sum(day => day.OneWay))
            );
        return new("Returns by year", [table.Build()]);

        static string Same(List<YearReturn> years, YearReturn year) =>
            years.Count == 0
                ? ""
                : Shown.Change(
                    years
                        .Where(other => other.From == year.From && other.To == year.To)
                        .Select(other => other.Return)
                        .FirstOrDefault(double.NaN)
                );
    }

    private string PartOf(YearReturn year)
    {
        var calendar = run.Market.Calendar;
        return
            year.From.Year == year.Year
            || index.EmptyPeriods.Exists(empty => empty.From.Year <= year.Year && empty.To.Year >= year.Year)
            || (calendar[calendar.OnOrAfter(year.To) + 1].Year == year.Year && year.To < new DateOnly(year.Year, 12, 28))
            ? " (part)"
            : "";
    }

    private PageSection AllSeries() =>
        new(
            "Variants",
            [
                PageTable
                    .Of(index.Series)
                    .Key("Series", series => new Cell($"{Names.Of(series.Variant)}, {series.Currency}")
                    {
                        Note = PeriodWording.UnlessOwn(new(series.Dates[0], series.Dates[^1]), index),
                    })
                    .Number("Level", series => Shown.Number(series.Exact[^1], series.Places))
                    .Number("Return", series => Shown.Change(Performance.Return(series.Exact)))
                    .Number("Volatility", series => Shown.Percent(Performance.Volatility(series.Exact)))
                    .Build(),
            ]
        );
}
