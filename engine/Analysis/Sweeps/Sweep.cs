using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Analysis.Sweeps;

/// <summary>A sweep or a shard of one. Every file is made from this alone, so merged shards give the bytes of the whole.</summary>
/// <param name="Heading">The keys of its manifest that say what went in. Shards of one sweep have the same.</param>
/// <param name="Outcomes">By number.</param>
/// <param name="Shard">Null for a whole sweep.</param>
internal sealed record Sweep(JsonMap Heading, SweepGrid Grid, SweepAbout About, IReadOnlyList<VariantOutcome> Outcomes, Shard? Shard)
{
    private static readonly string[] FixedColumns = ["index", "last_level", "return", "volatility", "drawdown", "turnover", "made_up"];

    public IReadOnlyList<SweepLine> Lines { get; } =
    [.. Outcomes.SelectMany(outcome => outcome.Rows.Select(row => new SweepLine(outcome, row)))];

    public IReadOnlyList<SweepLine> Failures => [.. Lines.Where(line => line.Row.Error is not null)];

    /// <summary>What the variants warned of, each warning once, and whether they can be compared.</summary>
    public IReadOnlyList<Problem> Notes => field ??= [.. FailureNote(), .. PeriodNotes(), .. VariantWarnings()];

    /// <summary>sweep.csv. A parameter keeps its name unless the name is that of a fixed column.</summary>
    public ResultTable Table()
    {
        var table = ResultTable.Of("sweep", Lines);
        foreach (var (position, axis) in Grid.Axes.Index())
        {
            table = table.Text(FixedColumns.Contains(axis.Name) ? $"parameter_{axis.Name}" : axis.Name, line =>
                Grid.ValueOf(line.Outcome.Number, position)
            );
        }

        return table
            .Text("index", l => l.Row.Index)
            .Number("last_level", l => l.Row.LastLevel, l => l.Row.Places)
            .Number("return", l => l.Row.Return)
            .Number("volatility", l => l.Row.Volatility)
            .Number("drawdown", l => l.Row.Drawdown)
            .Number("turnover", l => l.Row.Turnover)
            .Integer(Free("members"), l => l.Row.Members)
            .Number(Free("concentration"), l => l.Row.Concentration)
            .Number(Free("days_to_trade"), l => l.Row.DaysToTrade)
            .Number(Free("overlap"), l => l.Row.Overlap)
            .Number(Free("tracking_error"), l => l.Row.TrackingError)
            .Number(Free("yearly_return"), l => l.Row.YearlyReturn)
            .Number(Free("exact"), l => l.Row.LastLevel)
            .Date(Free("from"), l => l.Row.From)
            .Date(Free("to"), l => l.Row.To)
            .Integer(Free("warnings"), l => l.Outcome.Warnings.Count)
            .Text(Free("error"), l => l.Row.Error)
            .Labelled(About.IsMadeUp);

        string Free(string name) => Grid.Axes.Any(axis => axis.Name == name) ? $"result_{name}" : name;
    }

    private IEnumerable<Problem> FailureNote()
    {
        var failed = Failures.DistinctBy(line => line.Outcome.Number).ToList();
        if (failed is [var (first, row), ..])
        {
            yield return Problem.Warning(
                null,
                $"{failed.Count} of {Outcomes.Count} variants failed, the first with {Grid.Describe(first.Number)}: {row.Error}",
                "the column `error` says why for each"
            );
        }
    }

    private IEnumerable<Problem> PeriodNotes() =>
        Lines.Where(line => line.Row.Error is null).GroupBy(line => line.Row.Index).Select(UnequalPeriods).OfType<Problem>();

    private IEnumerable<Problem> VariantWarnings()
    {
        var warnings = Outcomes.SelectMany(outcome => outcome.Warnings.Select(warning => (Text: warning, outcome.Number)));
        foreach (var same in warnings.GroupBy(warning => warning.Text, warning => warning.Number))
        {
            var more = same.Count() > 1 ? $" and {same.Count() - 1} more" : "";
            var which = same.Count() == Outcomes.Count ? "" : $"with {Grid.Describe(same.First())}{more}: ";
            yield return Problem.Warning(null, which + same.Key);
        }
    }

    private Problem? UnequalPeriods(IGrouping<IndexId?, SweepLine> index)
    {
        var periods = index.DistinctBy(line => line.Row.Period).ToList();
        if (periods.Count == 1)
        {
            return null;
        }

        var (from, to) = (periods.Max(line => line.Row.From)!.Value, periods.Min(line => line.Row.To)!.Value);
        string[] options =
        [
            .. periods.Exists(line => line.Row.From != from) ? [$"--from {from.Iso()}"] : Array.Empty<string>(),
            .. periods.Exists(line => line.Row.To != to) ? [$"--to {to.Iso()}"] : Array.Empty<string>(),
        ];
        var isCuredByDates = from < to && periods.DistinctBy(line => line.Row.EmptyPeriods).Count() == 1;
        var remedy = isCuredByDates ? $"give {string.Join(' ', options)}" : "choose days on which every variant has members";
        return Problem.Warning(
            null,
            $"the variants of {index.Key} cover different periods, so their figures cannot be compared: "
                + $"{string.Join("; ", periods.Take(2).Select(Period))}",
            $"{remedy}; the columns `from` and `to` have each period"
        );

        string Period(SweepLine line) => $"{line.Row.Period} with {Grid.Describe(line.Outcome.Number)}";
    }
}

/// <summary>What a sweep's page says above its figures.</summary>
/// <param name="Assumed">Each --set and --assume, in words.</param>
internal sealed record SweepAbout(string Title, bool IsMadeUp, IndexId? Benchmark, double? FundSize, string Currency, string Assumed);

internal sealed record SweepLine(VariantOutcome Outcome, StatisticsRow Row);
