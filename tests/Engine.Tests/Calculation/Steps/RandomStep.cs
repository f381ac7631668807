namespace Engine.Tests.Calculation.Steps;

/// <summary>A step of any kind, with what must be true of the weights after it. Weights are by symbol, S0 to S15.</summary>
internal sealed record RandomStep(string Yaml, Action<Dictionary<string, double>, Dictionary<string, double>> Check)
{
    private const double Slack = 1e-9;

    public static RandomStep Draw(Random random)
    {
        var (limit, groupLimit, total, least) = (random.Next(13, 30), random.Next(51, 70), random.Next(25, 45), random.Next(1, 5));
        RandomStep[] kinds =
        [
            new($"{{ limit: {limit}%, minimum: {least}% }}", (_, after) => Between(after.Values, least, limit)),
            new($"{{ per: industry, limit: {groupLimit}% }}", (_, after) => Between(ByIndustry(after), 0, groupLimit)),
            new($"{{ limit: 'sector == \"BANK\" ? {limit - 8}% : 50%' }}", (_, after) => Between(Banks(after), 0, limit - 8)),
            new($"{{ limit: 2%, relax: {{ by: {least}%, to: 100% }} }}", (_, after) =>
                Between(after.Values, 0, (100.0 / after.Count) + least)
            ),
            new($"{{ per: industry, target: 50%, member_limit: 30% }}", (_, after) => Between(ByIndustry(after), 50, 50)),
            new($"{{ per: sector, limit: {groupLimit + 10}%, member_limit: {limit + 5}% }}", (_, after) =>
                Between(after.Values, 0, limit + 5)
            ),
            new($"{{ if_any: weight > {limit + 2}%, limit: {limit}% }}", (before, after) =>
            {
                Between(after.Values, 0, limit + 2);
                Assert.Equal(before.Values.Max() > ((limit + 2) / 100.0) + Slack, before.Values.Max() - after.Values.Max() > Slack);
            }),
            new($"{{ those: sector == \"BANK\", scale_to: {total}% }}", (_, after) => Between([Banks(after).Sum()], total, total)),
            new($"{{ largest: 2, if: together > {total + 5}%, scale_to: {total + 5}%, others_limit: smallest }}", (_, after) =>
                Between([after.Values.OrderDescending().Take(2).Sum()], 0, total + 5)
            ),
            new(
                $"{{ those: weight > 12%, while: together > {total}%, pick: weight == smallest, limit: 12%, excess_to: weight < 12%, others_limit: 12% }}",
                (_, after) => Between([after.Values.Where(weight => weight > 0.12 + Slack).Sum()], 0, total)
            ),
            new($"{{ within: industry, target: 1 }}", (before, after) =>
                Assert.Equal(ByIndustry(before), ByIndustry(after), (a, b) => Math.Abs(a - b) < Slack)
            ),
            new($"{{ caps: [{{ limit: {limit}% }}, {{ per: industry, limit: {groupLimit}% }}] }}", BothLimits),
            new($"{{ repeat: [{{ limit: {limit}% }}, {{ per: industry, limit: {groupLimit}% }}] }}", BothLimits),
            new($"{{ drop: weight < {least}% }}", (before, after) =>
                Assert.Equal(before.Where(one => one.Value >= (least / 100.0) - Slack).Select(one => one.Key), after.Keys)
            ),
        ];
        return kinds[random.Next(kinds.Length)];

        void BothLimits(Dictionary<string, double> before, Dictionary<string, double> after)
        {
            Between(after.Values, 0, limit);
            Between(ByIndustry(after), 0, groupLimit);
        }
    }

    private static void Between(IEnumerable<double> weights, double leastPercent, double mostPercent) =>
        Assert.All(weights, weight => Assert.InRange(weight, (leastPercent / 100) - Slack, (mostPercent / 100) + Slack));

    // As RandomMarket assigns them.
    private static double[] ByIndustry(Dictionary<string, double> weights) =>
        [.. weights.GroupBy(one => Runs.Number(one.Key[1..]) % 2).OrderBy(group => group.Key).Select(group => group.Sum(one => one.Value))];

    private static IEnumerable<double> Banks(Dictionary<string, double> weights) =>
        weights.Where(one => Runs.Number(one.Key[1..]) % 3 == 0).Select(one => one.Value);
}
