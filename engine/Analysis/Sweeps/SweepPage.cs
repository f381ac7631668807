using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Sweeps;

/// <summary>A sweep as a page: for each index its variants side by side, and what each parameter does on average.</summary>
internal sealed class SweepPage(Sweep sweep)
{
    private const int MostInReport = 2000,
        MostOnScreen = 60,
        MostValues = 25,
        MostNotes = 50;

    private SweepGrid Grid => sweep.Grid;

    private List<IGrouping<IndexId, SweepLine>> Indices =>
        field ??= [.. sweep.Lines.Where(line => line.Row.Error is null).GroupBy(line => line.Row.Index!).OrderBy(index => index.Key)];

    /// <summary>One table, for a terminal.</summary>
    public Page Brief()
    {
        List<SweepLine> lines = [.. Indices.SelectMany(index => index)];
        return Framed([
            .. Limited(lines, MostOnScreen, table =>
                Figures(table.Key("Index", line => line.Row.Index?.ToString()), withPeriod: !CoverSameDays(lines), withBars: false)
            ),
        ]);
    }

    public Page Report()
    {
        List<Block> blocks = [];
        if (sweep.Notes.Count > 0)
        {
            blocks.Add(new Paragraph($"{Shown.Count(sweep.Notes.Count, "warning")} below. The first: {sweep.Notes[0].Message}"));
        }

        blocks.AddRange(
            Indices.Select((index, i) => new PageSection(index.Key.ToString(), [.. IndexBlocks([.. index])]) { Id = $"index-{i}" })
        );
        if (sweep.Failures.Count > 0)
        {
            var failures = Limited(sweep.Failures, MostNotes, table =>
                table.Key("Index", line => line.Row.Index?.ToString()).Column("Why", line => line.Row.Error)
            );
            blocks.Add(new PageSection("Variants that failed", [.. failures]) { Id = "failed" });
        }

        if (sweep.Notes.Count > 0)
        {
            var notes = PageTable.Of(sweep.Notes.Take(MostNotes)).Column("Warning", note => new Cell(note.Message) { Note = note.Hint });
            blocks.Add(new PageSection("Warnings", [notes.Build()]) { Id = "warnings" });
        }

        blocks.Add(new PageSection("How to read this", [PageTable.OfPairs(Meanings())]) { Id = "method" });
        return Framed(blocks);
    }

    private static string Known(double value, Func<double, string> show) => double.IsFinite(value) ? show(value) : "";

    private static string Percent(double value) => Known(value, share => Shown.Percent(share));

    private static bool CoverSameDays(IEnumerable<SweepLine> lines) => lines.DistinctBy(line => line.Row.Period).Count() <= 1;

    private static PageTableBuilder<SweepLine> Figures(PageTableBuilder<SweepLine> table, bool withPeriod, bool withBars)
    {
        if (withPeriod)
        {
            table.Column("Period", line => line.Row.Period);
        }

        table.Number("Last level", line => Shown.Number(line.Row.LastLevel, line.Row.Places));
        return (
            withBars
                ? table.Bars("Return", line => line.Row.Return, Shown.Change)
                : table.Number("Return", line => Shown.Change(line.Row.Return))
        )
            .Number("Volatility", line => Percent(line.Row.Volatility))
            .Number("Drawdown", line => Percent(line.Row.Drawdown))
            .Number("Turnover", line => Percent(line.Row.Turnover))
            .Number("Members", line => Known(line.Row.Members ?? double.NaN, count => Shown.Number(count)))
            .Number("Top ten", line => Percent(line.Row.Concentration))
            .Number("Days to trade", line => Known(line.Row.DaysToTrade, days => Shown.Number(days, 2)))
            .Number("Overlap", line => Percent(line.Row.Overlap))
            .Number("Tracking error", line => Known(line.Row.TrackingError, error => Shown.Percent(error, 2)));
    }

    private Page Framed(IReadOnlyList<Block> blocks)
    {
        var periods = Indices.SelectMany(index => index).Select(line => (line.Row.From, line.Row.To)).Distinct().ToList();
        var shard = sweep.Shard is null ? "" : $"Shard {sweep.Shard}: {Shown.Number(sweep.Outcomes.Count)} of ";
        return new(
            sweep.About.Title,
            [.. sweep.About.Assumed.Length == 0 ? Array.Empty<Block>() : [new Paragraph(sweep.About.Assumed)], .. blocks]
        )
        {
            Kind = "Sweep",
            IsMadeUp = sweep.About.IsMadeUp,
            Subtitle =
                $"{shard}{Shown.Count(Grid.Count, "variant")} of {string.Join(", ", Grid.Axes.Select(axis => axis.Name))}"
                + (periods is [({ } from, { } to)] ? $", from {Shown.Date(from)} to {Shown.Date(to)}" : ""),
        };
    }

    private IEnumerable<Block> IndexBlocks(List<SweepLine> lines)
    {
        var isComparable = CoverSameDays(lines);
        if (!isComparable)
        {
            yield return new Paragraph("These variants cover different periods, so they are neither ranked nor averaged.");
        }
        else if (!CoverSameDays(Indices.SelectMany(index => index)) || lines[0].Row.EmptyPeriods.Length > 0)
        {
            yield return new Paragraph($"Every variant runs from {lines[0].Row.Period}.", IsAside: true);
        }

        foreach (var block in isComparable ? [BestOf(lines), .. Means(lines)] : Array.Empty<Block>())
        {
            yield return block;
        }

        yield return new PageSection(
            "Each variant",
            [
                .. Limited(lines, Math.Max(MostInReport / Indices.Count, 10), table =>
                    Figures(table, withPeriod: !isComparable, withBars: isComparable)
                ),
            ]
        );
    }

    private Tiles BestOf(List<SweepLine> lines)
    {
        return new Tiles([
            Best("Highest return", row => row.Return, Shown.Change, 1),
            Best("Lowest volatility", row => row.Volatility, share => Shown.Percent(share), -1),
            Best("Smallest drawdown", row => row.Drawdown, share => Shown.Percent(share), 1),
            .. double.IsNaN(lines[0].Row.Turnover) ? Array.Empty<Tile>() : [Best("Lowest turnover", row => row.Turnover, Percent, -1)],
        ]);

        Tile Best(string label, Func<StatisticsRow, double> figure, Func<double, string> show, int sign)
        {
            var best = lines.MaxBy(line => sign * figure(line.Row))!;
            var equal = lines.Count(line => figure(line.Row).Equals(figure(best.Row)));
            var others = equal > 1 ? $", and {Shown.Number(equal - 1)} more" : "";
            return new(
                label,
                show(figure(best.Row)),
                equal == lines.Count ? "the same in every variant" : Grid.Describe(best.Outcome.Number) + others
            );
        }
    }

    private IEnumerable<Block> Means(List<SweepLine> lines)
    {
        foreach (
            var (position, axis) in Grid.Axes.Index().Where(axis => Grid.Axes.Count > 1 && axis.Item.Values.Count is > 1 and <= MostValues)
        )
        {
            var values = lines.GroupBy(line => Grid.ValueOf(line.Outcome.Number, position), line => line.Row);
            yield return new PageSection(
                $"Mean for each value of {axis.Name}",
                [
                    PageTable
                        .Of(values)
                        .Key(axis.Name, same => same.Key)
                        .Number("Variants", same => Shown.Number(same.Count()))
                        .Bars("Return", same => same.Average(row => row.Return), Shown.Change)
                        .Number("Volatility", same => Percent(same.Average(row => row.Volatility)))
                        .Number("Drawdown", same => Percent(same.Average(row => row.Drawdown)))
                        .Number("Turnover", same => Percent(same.Average(row => row.Turnover)))
                        .Build(),
                ]
            );
        }
    }

    private IEnumerable<Block> Limited(
        IReadOnlyList<SweepLine> lines,
        int most,
        Func<PageTableBuilder<SweepLine>, PageTableBuilder<SweepLine>> columns
    )
    {
        var table = PageTable.Of(lines.Take(most));
        foreach (var (position, axis) in Grid.Axes.Index())
        {
            table.Key(axis.Name, line => Grid.ValueOf(line.Outcome.Number, position));
        }

        yield return columns(table).Build();
        if (lines.Count > most)
        {
            yield return new Paragraph($"And {Shown.Number(lines.Count - most)} more, in the sweep.csv of --out.", IsAside: true);
        }
    }

    private IEnumerable<(string, Cell)> Meanings()
    {
        yield return ("Return", "The price return over the whole period, in the index's own currency. It is a back-test, with no costs.");
        if (Indices.Exists(index => index.First().Row.Members is null))
        {
            yield return ("Series", "Its figures are those of its level. It has no members, and so no turnover.");
        }

        yield return ("Volatility", "The deviation of daily returns, scaled to a year.");
        yield return ("Drawdown", "The deepest fall from an earlier close.");
        yield return ("Turnover", "The share of the index that is replaced in a year, one way.");
        yield return ("Members, top ten", "The number of members at the last close, and the weight of the ten largest.");
        if (sweep.About.FundSize is { } size)
        {
            yield return (
                "Days to trade",
                $"How long a fund of {sweep.About.Currency} {Shown.Amount(size)} needs for its slowest holding. "
                    + "Empty when one of them does not trade."
            );
        }

        if (sweep.About.Benchmark is { } id)
        {
            yield return (
                "Overlap, tracking error",
                $"The weight shared with {id} at the last close, and the deviation of daily returns from its own, "
                    + $"over the days that both have, scaled to a year. No parameter is varied in {id}."
            );
        }
    }
}
