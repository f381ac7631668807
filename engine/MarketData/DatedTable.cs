namespace MethodologyEngine.Markets;

/// <summary>Facts or financials. Rows are sorted by security, then date.</summary>
internal sealed class DatedTable
{
    public static DatedTable Empty { get; } =
        new()
        {
            Securities = [],
            Dates = [],
            Columns = new Dictionary<string, Column>(),
        };

    public required int[] Securities { get; init; }

    public required DateOnly[] Dates { get; init; }

    /// <summary>In financials, the period that each row reports on.</summary>
    public ReportPeriod[] Periods { get; init; } = [];

    public required IReadOnlyDictionary<string, Column> Columns { get; init; }
}

/// <param name="Label">As written in the data.</param>
/// <param name="Months">12 for a year, 3 for a quarter.</param>
internal readonly record struct ReportPeriod(string Label, DateOnly End, int Months)
{
    public DateOnly Start => End.AddDays(1).AddMonths(-Months);
}
