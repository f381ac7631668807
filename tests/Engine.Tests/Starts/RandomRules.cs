using MethodologyEngine.Language.Plans;

namespace Engine.Tests.Starts;

/// <summary>
/// A made-up methodology for the random market, in up to three editions. Its indices are reviewed on different schedules,
/// read each other, and have buffers, states, events, caps and fixed figures.
/// </summary>
internal sealed class RandomRules(int seed)
{
    /// <summary>From this seed on, reviews select by tiers, shares, groups and coverage.</summary>
    public const int FirstSeedWithTiers = 100;

    private const string Head = """
        name: Random
        currency: THB
        fields: { free_float: fraction }
        schedules:
          review: { day: first trading day, months: [Jan, Apr, Jul, Oct], cutoff: 3 trading days before }
          monthly: { day: 15th }
          half: { day: third Friday, months: [Feb, Aug], cutoff: 5 trading days before }
          yearly: { day: 20th, months: [Sep] }
        universes:
          main: { filters: [{ keep: 'market == "SET"' }] }
        states:
          thin: { schedule: monthly, starts: free_float < 40%, ends: free_float > 60%, in_a_row: 2 }
          rested: { schedule: review, starts: WasIn(A) && volume < 1% * shares, lasts: 5 months }

        """;

    private static readonly string[] Dates = ["2021-01-04", "2022-05-02", "2023-03-01"];

    private readonly Random random = new(seed);

    /// <summary>All its editions, for the message of a test that fails.</summary>
    public string Text { get; private set; } = "";

    /// <summary>Further top-level keys for each edition.</summary>
    public string Heading { get; init; } = "";

    public Plan Load()
    {
        using var folder = new TempFolder();
        var editions = random.Next(1, 4);
        var added =
            $"  NEW: {{ {Pick("members: A", Review("!In(A)"))}, {Weighting()}, base: {{ date: {Pick("2021-12-15", "2022-03-02")}, value: 100 }} }}";
        for (var edition = 0; edition < editions; edition++)
        {
            var text = Heading + Edition(Dates[edition], edition == 0 ? "" : added);
            folder.Write($"{edition}.yaml", text);
            Text += text;
        }

        return Calculation.Runs.Load(folder.Root);
    }

    private string Edition(string inForce, string added) =>
        Head
        + $$"""
            in_force: {{inForce}}
            indices:
              A: {{Index(Review("close > 0", "close > 0", "!thin", "!rested", "volume > 1% * shares || WasIn(A)", "!WasIn(B)"))}}
              B: {{Index(Review("!In(A)", "!WasIn(A)", "!In(A) && !thin", "!In(A) && !Happened(\"Entry\")"))}}
              C: {{Index(Pick("members: main", "members: B", "members: [A, B]", Review("!In(A, B)")))}}
            {{added}}
            events:
              - { name: Out, when: status, status: default, in: [A, B], {{Pick("", "after: 2 months, ")}}then: remove }
              - { name: Next, when: vacancy, in: [A, B], then: promote }
              - name: Entry
                when: listing
                in: A
                if: {{Pick("close > 80", "close > Across(A).Min(o => o.close)")}}
                after: 4 trading days
                then: displace

            """;

    private string Index(string members) =>
        $"{{ {members}, {Weighting()}, base: 100, variants: {{ total: {{}} }}, alerts: [{{ above: 35% }}] }}";

    private string Review(params string[] filters) =>
        $"review: {{ schedule: {Pick("review", "review", "monthly", "half")}, from: main, filters: [{{ keep: '{Pick(filters)}' }}], "
        + $"ranking: {Pick("close * shares", "volume")}, select: {{ {Selection()} }}, reserves: 2 }}";

    private string Selection() =>
        seed < FirstSeedWithTiers
            ? Pick("count: 4", "count: 4, buffer: { enter: 2, stay: 6 }")
            : Pick(
                "count: 4, tiers: [rank <= 2, previous_rank <= 4]",
                "share: 40%, round: up, min_count: 3, tiers: [previous_rank <= 2 && rank <= 2 * seats]",
                "count: 2, within: free_float > 50%",
                "min_count: 3, coverage: { of: close * shares, target: 60%, marginal: previous_rank <= 3 }"
            );

    private string Weighting() =>
        "weighting: { "
        + Pick(
            "factor: 1",
            "weight: 1",
            "factor: free_float",
            "factor: { value: free_float, schedule: yearly, update: { schedule: monthly, threshold: 5%, if: In(A) } }",
            "weight: free_float, rebalance: monthly",
            "caps: [40%], rebalance: half"
        )
        + " }";

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];
}
