namespace MethodologyEngine.Analysis.Statistics;

/// <summary>Statistics of what an index holds and trades.</summary>
internal static class Holdings
{
    /// <summary>One-way turnover a year. A period shorter than a year counts as one, so that a single review is not scaled up.</summary>
    public static double YearlyTurnover(IEnumerable<(DateOnly Date, double OneWay)> turnover, DateOnly from, DateOnly to) =>
        turnover.Where(day => day.Date > from && day.Date <= to).Sum(day => day.OneWay) / Math.Max(Performance.Years(from, to), 1);

    public static double WeightOfLargest(IEnumerable<double> weights, int count) => weights.OrderDescending().Take(count).Sum();

    /// <summary>How many equal weights would be as concentrated: one over the sum of the squared weights.</summary>
    public static double EffectiveCount(IEnumerable<double> weights) => 1 / weights.Sum(weight => weight * weight);

    /// <summary>The weight that two indices have in common: for each security, the smaller of its two weights.</summary>
    public static double Overlap(IReadOnlyDictionary<int, double> first, IReadOnlyDictionary<int, double> second) =>
        first.OrderBy(member => member.Key).Sum(member => Math.Min(member.Value, second.GetValueOrDefault(member.Key)));
}
