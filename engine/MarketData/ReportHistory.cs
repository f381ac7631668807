namespace MethodologyEngine.Markets;

/// <param name="Rows">Its rows in the financials, first publication first, then restatements.</param>
internal sealed record Report(ReportPeriod Period, int[] Rows);

/// <summary>Each security's reporting periods, oldest first, and when each became known.</summary>
internal sealed class ReportHistory
{
    private readonly Report[][] reports;
    private readonly int[] publishedOn;

    public ReportHistory(Market market)
    {
        var table = market.Financials;
        publishedOn = Array.ConvertAll(table.Dates, market.Calendar.OnOrAfter);
        reports = new Report[market.Securities.Count][];
        Array.Fill(reports, []);
        foreach (var rows in Enumerable.Range(0, table.Dates.Length).GroupBy(row => table.Securities[row]))
        {
            reports[rows.Key] =
            [
                .. rows.GroupBy(row => (table.Periods[row].End.DayNumber * 100) + table.Periods[row].Months)
                    .OrderBy(period => period.Key)
                    .Select(period => new Report(table.Periods[period.First()], [.. period])),
            ];
        }
    }

    public Report[] Of(int security) => reports[security];

    public bool IsKnown(Report report, int day) => publishedOn[report.Rows[0]] <= day;

    /// <summary>The subject's period, or its latest published one.</summary>
    public Report? Find(in SecurityAsOf subject)
    {
        var all = reports[subject.Security];
        for (var i = subject.Period >= 0 ? subject.Period : all.Length - 1; i >= 0; i--)
        {
            if (IsKnown(all[i], subject.Day))
            {
                return all[i];
            }
        }

        return null;
    }

    /// <summary>The latest figure known for the period. A restatement that leaves a cell empty keeps the earlier one.</summary>
    public double Read(double[] column, in SecurityAsOf subject)
    {
        var value = double.NaN;
        foreach (var row in Find(subject)?.Rows ?? [])
        {
            value = publishedOn[row] <= subject.Day && !double.IsNaN(column[row]) ? column[row] : value;
        }

        return value;
    }
}
