using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Reporting.Factsheets;

/// <summary>Returns and risk over the usual periods: a column for each variant in its own currency, and one for the benchmark.</summary>
internal sealed class PeriodBlocks(IndexFigures figures)
{
    private readonly List<(string Heading, List<PeriodFigures> Periods)> columns =
    [
        .. figures
            .Index.Series.Where(series => series.Currency == figures.Index.Price.Currency)
            .Select(series => (Names.Column(series), figures.Over(series))),
        .. figures.Benchmark is null ? [] : new[] { (Names.OfBenchmark(figures), figures.OfBenchmark()) },
    ];

    public PageSection Returns()
    {
        var rows = figures.Periods.Select(
            (period, i) => new Row(period.IsAnnualised ? $"{period.Name}, annualised" : period.Name, i, over => Shown.Change(over.Return))
        );
        var note = "Only the returns of 3 and 5 years are annualised. A dash means that the levels do not cover the period.";
        return new($"Returns to {Shown.Date(figures.Index.To)}", [Table("Period", rows), new Paragraph(note, IsAside: true)]);
    }

    public PageSection Risk()
    {
        var periods = figures.Periods.Index().Where(period => period.Item.HasRisk).ToList();
        Row[] rows =
        [
            .. periods.Select(period => new Row($"Volatility, {Lower(period.Item)}", period.Index, over => Shown.Percent(over.Volatility))),
            .. periods.Select(period => new Row($"Sharpe ratio, {Lower(period.Item)}", period.Index, over => Shown.Number(over.Sharpe, 2))),
        ];
        return new("Risk", [Table("Figure", rows), new Paragraph($"Both are annualised, from daily returns. {RiskFree()}", IsAside: true)]);

        static string Lower(TrailingPeriod period) => period.Name.ToLowerInvariant();
    }

    private string RiskFree()
    {
        if (figures.RiskFree.Name is not { } name)
        {
            return "The risk-free rate is taken as zero.";
        }

        var lacksRate = columns.SelectMany(column => column.Periods).Any(over => over.Volatility > 0 && double.IsNaN(over.Sharpe));
        return $"The risk-free rate is {name}."
            + (lacksRate ? " There is no Sharpe ratio where that lacks some of the days, or is of another currency." : "");
    }

    private PageTable Table(string heading, IEnumerable<Row> rows) =>
        columns
            .Aggregate(PageTable.Of(rows).Column(heading, row => row.Name), (table, column) =>
                table.Number(column.Heading, row => row.Show(column.Periods[row.Period]))
            )
            .Build();

    private sealed record Row(string Name, int Period, Func<PeriodFigures, string> Show);
}
