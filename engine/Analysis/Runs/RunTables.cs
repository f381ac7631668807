using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Analysis.Runs;

/// <summary>The tables of a run's output folder. Their names and columns are fixed: add to them, and rename none.</summary>
internal static class RunTables
{
    public static IReadOnlyList<ResultTable> All(RunResult result) =>
        [
            Levels(result.Levels),
            Reviews(result.Reviews),
            Changes(result.Changes),
            Adjustments(result.Adjustments),
            Weights(result.Weights),
            .. Occasional(result),
        ];

    /// <summary>The tables that are written only when they have rows.</summary>
    public static IEnumerable<ResultTable> Occasional(RunResult result) =>
        new[] { Decisions(result.Decisions), Figures(result.Figures), Alerts(result.Alerts), Divisors(result.Divisors) }.Where(table =>
            table.RowCount > 0
        );

    public static ResultTable Levels(IReadOnlyList<LevelSeries> series)
    {
        var (owners, positions) = InDateOrder(series);
        return new(
            "levels",
            owners.Length,
            [
                new DateColumn("date", row => owners[row].Dates[positions[row]]),
                new TextColumn("index", row => owners[row].Index.ToString()),
                new TextColumn("variant", row => Word(owners[row].Variant)),
                new TextColumn("currency", row => owners[row].Currency),
                new NumberColumn("level", row => owners[row].Exact[positions[row]], row => owners[row].Places),
                new NumberColumn("exact", row => owners[row].Exact[positions[row]]),
                new NumberColumn("divisor", row => owners[row].Divisors[positions[row]]),
            ]
        );
    }

    public static ResultTable Reviews(IReadOnlyList<ReviewRow> rows) =>
        ResultTable
            .Of("reviews", rows)
            .Date("date", r => r.Date)
            .Text("index", r => r.Index)
            .Text("symbol", r => r.Symbol)
            .Text("role", r => r.IsReserve ? "reserve" : "member")
            .Integer("rank", r => r.Rank)
            .Number("weight", r => r.Weight)
            .Number("factor", r => r.Factor)
            .Number("capping", r => r.Capping);

    public static ResultTable Changes(IReadOnlyList<ChangeRow> rows) =>
        ResultTable
            .Of("changes", rows)
            .Date("date", r => r.Date)
            .Text("index", r => r.Index)
            .Text("symbol", r => r.Symbol)
            .Text("change", r => r.IsAddition ? "add" : "remove")
            .Text("rule", r => r.Rule)
            .Text("reason", r => r.Reason);

    public static ResultTable Adjustments(IReadOnlyList<AdjustmentRow> rows) =>
        ResultTable
            .Of("adjustments", rows)
            .Date("date", r => r.Date)
            .Text("index", r => r.Index)
            .Text("symbol", r => r.Symbol)
            .Text("cause", r => r.Cause)
            .Number("value_before", r => r.ValueBefore)
            .Number("value_after", r => r.ValueAfter)
            .Number("divisor_before", r => r.DivisorBefore)
            .Number("divisor_after", r => r.DivisorAfter);

    public static ResultTable Weights(IReadOnlyList<WeightRow> rows) =>
        ResultTable
            .Of("weights", rows)
            .Date("date", r => r.Date)
            .Text("index", r => r.Index)
            .Text("symbol", r => r.Symbol)
            .Number("close", r => r.Close)
            .Number("shares", r => r.Shares)
            .Number("factor", r => r.Factor)
            .Number("capping", r => r.Capping)
            .Number("weight", r => r.Weight);

    public static ResultTable Decisions(IReadOnlyList<DecisionRow> rows) =>
        ResultTable
            .Of("decisions", rows)
            .Date("date", r => r.Date)
            .Text("index", r => r.Index)
            .Text("symbol", r => r.Symbol)
            .Text("decision", r => r.Kind.ToString().ToLowerInvariant())
            .Number("value", r => r.Value)
            .Text("reason", r => r.Reason)
            .Text("outcome", r => r.Outcome);

    public static ResultTable Figures(IReadOnlyList<FigureRow> rows) =>
        ResultTable
            .Of("figures", rows)
            .Date("date", r => r.Date)
            .Text("index", r => r.Index)
            .Text("symbol", r => r.Symbol)
            .Text("figure", r => r.Figure)
            .Number("value", r => r.Value)
            .Text("rule", r => r.Rule);

    public static ResultTable Divisors(IReadOnlyList<FigureRow> rows) =>
        ResultTable
            .Of("divisors", rows)
            .Date("date", r => r.Date)
            .Text("index", r => r.Index)
            .Text("figure", r => r.Figure)
            .Number("value", r => r.Value)
            .Text("rule", r => r.Rule);

    public static ResultTable Alerts(IReadOnlyList<AlertRow> rows) =>
        ResultTable
            .Of("alerts", rows)
            .Date("date", r => r.Date)
            .Text("index", r => r.Index)
            .Text("group", r => r.Group)
            .Number("weight", r => r.Weight)
            .Number("limit", r => r.Limit)
            .Text("rule", r => r.Rule)
            .Text("name", r => r.Name);

    public static string Word(Variant variant) =>
        variant switch
        {
            Variant.Price => "price",
            Variant.Total => "total",
            Variant.Derived => "derived",
            _ => "net",
        };

    public static string Word(SeriesStart start) =>
        start switch
        {
            SeriesStart.Published => "published level",
            SeriesStart.BaseDate => "base date",
            SeriesStart.Continued => "continued",
            SeriesStart.OtherIndex => "other index",
            _ => "rebased",
        };

    // A counting sort, which keeps the order of the series within each day.
    private static (LevelSeries[] Owners, int[] Positions) InDateOrder(IReadOnlyList<LevelSeries> all)
    {
        var series = all.Where(one => one.Dates.Length > 0).ToList();
        if (series.Count == 0)
        {
            return ([], []);
        }

        var first = series.Min(one => one.Dates[0].DayNumber);
        var nextRow = new int[series.Max(one => one.Dates[^1].DayNumber) - first + 2];
        foreach (var one in series)
        {
            foreach (var date in one.Dates)
            {
                nextRow[date.DayNumber - first + 1]++;
            }
        }

        for (var day = 1; day < nextRow.Length; day++)
        {
            nextRow[day] += nextRow[day - 1];
        }

        var (owners, positions) = (new LevelSeries[nextRow[^1]], new int[nextRow[^1]]);
        foreach (var one in series)
        {
            for (var position = 0; position < one.Dates.Length; position++)
            {
                var row = nextRow[one.Dates[position].DayNumber - first]++;
                (owners[row], positions[row]) = (one, position);
            }
        }

        return (owners, positions);
    }
}
