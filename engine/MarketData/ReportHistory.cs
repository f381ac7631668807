namespace MethodologyEngine.Markets;

/// <param name="Rows">Its rows in the financials, first publication first, then restatements.</param>
internal sealed record FinancialReport(ReportPeriod Period, int[] Rows);

/// <summary>Each security's reporting periods, oldest first, and when each became known.</summary>
internal sealed class ReportHistory
{
    private readonly FinancialReport[][] reports;
    private readonly int[] publishedOn;

    public ReportHistory(Market market)
    {
        var table = market.Financials;
        publishedOn = Array.ConvertAll(table.Dates, market.Calendar.OnOrAfter);
        reports = new FinancialReport[market.Securities.Count][];
        Array.Fill(reports, []);
        foreach (var rows in Enumerable.Range(0, table.Dates.Length).GroupBy(row => table.Securities[row]))
        {
            reports[rows.Key] =
            [
                .. rows.GroupBy(row => (table.Periods[row].End.DayNumber * 100) + table.Periods[row].Months)
                    .OrderBy(period => period.Key)
                    .Select(period => new FinancialReport(table.Periods[period.First()], [.. period])),
            ];
        }
    }

    public FinancialReport[] Of(int security) => reports[security];

    public bool IsPublished(int row, int day) => publishedOn[row] <= day;

    public bool IsKnown(FinancialReport report, int day) => IsPublished(report.Rows[0], day);

    /// <summary>The period that is asked for, or its latest published one.</summary>
    public FinancialReport? Find(in SecurityAsOf asOf)
    {
        var all = reports[asOf.Security];
        for (var i = asOf.Period >= 0 ? asOf.Period : all.Length - 1; i >= 0; i--)
        {
            if (IsKnown(all[i], asOf.Day))
            {
                return all[i];
            }
        }

        return null;
    }

    /// <summary>
    /// Another security at the same moment. Inside a period, that is its latest period of the same length which ends no later;
    /// null if it has none that overlaps.
    /// </summary>
    public SecurityAsOf? Peer(SecurityAsOf asOf, int security)
    {
        var own = Find(asOf)!.Period;
        var position = Array.FindLastIndex(reports[security], report =>
            report.Period.Months == own.Months
            && report.Period.End <= own.End
            && report.Period.End >= own.Start
            && IsKnown(report, asOf.Day)
        );
        return position < 0 ? null : asOf with { Security = security, Period = position };
    }
}
