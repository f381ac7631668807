using AngleSharp.Html.Parser;
using Engine.Tests.Calculation;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Calculation;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Reporting.Factsheets;
using MethodologyEngine.Reporting.Pages;

namespace Engine.Tests.Pages;

/// <summary>
/// Random markets under three random editions. Indices are renamed, start late, are dropped and come back, or are empty for a while.
/// </summary>
public sealed class AttributionPropertyTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Contributions_sum_to_the_return_shown(int seed)
    {
        var run = Run(seed, cap: "30%", roundsDivisor: seed % 2 == 0);

        var indices = Indices(run);
        Assert.Contains(indices, index => index.Ids.Count > 1);
        Assert.Contains(indices, index => index.From > run.From);
        Assert.All(indices, index => Assert.Equal(index.Return, index.Summary.Contributions.Sum(part => part.Return), 1e-9));

        var sheets = new HtmlParser().ParseDocument(HtmlPage.Render(RunReport.Of(run))).Sheets();
        Assert.Equal(indices.Count(index => !index.Id.IsOfFamily), sheets.Count);
        foreach (var sheet in sheets)
        {
            // The return is shown to 0.1, and each part to 0.01.
            var parts = sheet.Rows("Who contributed").ConvertAll(row => Figure(row.Split(" | ")[^1]));
            Assert.Equal(Figure(sheet.Tile("Return")), parts.Sum(), 0.05 + (0.005 * parts.Count));
        }

        static double Figure(string shown) => Runs.Number(shown.Replace('−', '-').TrimEnd('%', 'p', ' '));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Each_contribution_follows_from_the_weights_and_adjustments(int seed)
    {
        var run = Run(seed, cap: "30%", roundsDivisor: false);

        Assert.Contains(run.Result.Adjustments, row => row.Cause == "exit_price");
        foreach (var index in Indices(run).Where(index => index.EmptyPeriods.Count == 0))
        {
            var expected = ContributionsFromRows(index);
            var actual = index.Summary.Contributions.ToDictionary(
                part => run.Market.Securities[part.Security].SymbolOn(run.To),
                part => part.Return
            );
            Assert.All(expected.Keys.Union(actual.Keys), symbol =>
                Assert.Equal(expected.GetValueOrDefault(symbol), actual.GetValueOrDefault(symbol), 1e-9)
            );
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_return_without_caps_is_that_of_the_same_index_with_a_cap_that_never_binds(int seed)
    {
        var (capped, free) = (Indices(Run(seed, "15%", roundsDivisor: false)), Indices(Run(seed, "100%", roundsDivisor: false)));

        Assert.Contains(capped, index => Math.Abs(index.Summary.UncappedGrowth - 1 - index.Return ?? 0) > 1e-3);
        foreach (var (index, twin) in capped.Zip(free).Where(pair => pair.First.Summary.UncappedGrowth is not null))
        {
            Assert.Equal(twin.Return, index.Summary.UncappedGrowth.Value - 1, 1e-9);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_cap_that_never_binds_has_no_effect_though_the_divisor_is_rounded(int seed)
    {
        var withCaps = Indices(Run(seed, "100%", roundsDivisor: true)).FindAll(index => index.Summary.UncappedGrowth is not null);

        Assert.NotEmpty(withCaps);
        Assert.All(withCaps, index => Assert.Equal(index.Return, index.Summary.UncappedGrowth.Value - 1, 1e-12));
    }

    private static List<IndexPerformance> Indices(CompletedRun run) =>
        IndexPerformance.ContinuousOf(run.Result, run.Methodology.Source.Editions);

    // A member's gain on a day is the change in its value, less what the divisor took up for it.
    private static Dictionary<string, double> ContributionsFromRows(IndexPerformance index)
    {
        var (price, parts) = (index.Price, new Dictionary<string, double>());
        var weights = index.Run.Weights.Where(row => index.Owns(row.Index, row.Date)).ToLookup(row => row.Date);
        var adjustments = index.Run.Adjustments.Where(row => index.Owns(row.Index, row.Date)).ToLookup(row => row.Date);
        for (var day = 1; day < price.Dates.Length; day++)
        {
            List<(string Symbol, double Money)> gains =
            [
                .. weights[price.Dates[day]].Select(row => (row.Symbol, ValueOf(row))),
                .. weights[price.Dates[day - 1]].Select(row => (row.Symbol, -ValueOf(row))),
                .. adjustments[price.Dates[day]].Select(row => (row.Symbol, row.ValueBefore - row.ValueAfter)),
            ];

            // The gap to an exit price moves no divisor, and so is a gain.
            List<(string Symbol, double Points)> points =
            [
                .. adjustments[price.Dates[day]]
                    .Where(row => row.Cause == "exit_price")
                    .Select(row => (row.Symbol, (row.ValueAfter - row.ValueBefore) / row.DivisorBefore)),
            ];
            var pointsForMoney =
                (price.Exact[day] - price.Exact[day - 1] - points.Sum(exit => exit.Points)) / gains.Sum(gain => gain.Money);
            points.AddRange(double.IsFinite(pointsForMoney) ? gains.Select(gain => (gain.Symbol, gain.Money * pointsForMoney)) : []);
            points.ForEach(part => parts[part.Symbol] = parts.GetValueOrDefault(part.Symbol) + (part.Points / price.Exact[0]));
        }

        return parts;

        static double ValueOf(WeightRow row) => row.Close * row.Shares * row.Factor * row.Capping;
    }

    private static CompletedRun Run(int seed, string cap, bool roundsDivisor)
    {
        var (market, random) = (new RandomMarket(seed, isStill: false), new Random(seed));
        using var folder = new TempFolder();
        DateOnly[] starts = [market.Days[0], market.Days[random.Next(60, 120)], market.Days[random.Next(140, 220)]];
        foreach (var (number, start) in starts.Index())
        {
            folder.Write($"{number}.yaml", Edition(number, start, cap, roundsDivisor, random));
        }

        market.AddTable("decisions", "date,index,symbol,decision,value", Removals(market.Days, starts, random));
        var methodology = MethodologyEngine.Methodology.Load(folder.Root).Loaded;
        var settings = new RunSettings
        {
            From = market.Days[random.Next(20, 50)],
            WarmUp = seed % 3 == 0,
            Attribution = true,
            DailyWeights = true,
        };
        var data = market.Read();
        return new CompletedRun(methodology, data, settings, Calculator.Run(methodology.Plan, data, settings));
    }

    // Each has an exit price, which may be 0.
    private static List<(DateOnly, string)> Removals(DateOnly[] days, DateOnly[] editionStarts, Random random) =>
        [
            .. from number in Enumerable.Range(0, 12)
            let date = days[20 + (number * 20) + random.Next(15)]
            let edition = Array.FindLastIndex(editionStarts, start => start <= date)
            select (date, FormattableString.Invariant($"{date:O},TOP{edition},S{random.Next(12)},remove,{random.Next(4) * 20}")),
        ];

    private static string Edition(int number, DateOnly start, string cap, bool roundsDivisor, Random random)
    {
        const string capped = "factor: free_float, caps: [{ limit: cap }], rebalance: monthly";
        var continues = number == 0 ? "" : $"continues: TOP{number - 1},";
        string[] comeAndGo =
        [
            number > 0 ? $"LATE: {{ base: 100, members: [all], weighting: {{ {capped} }} }}" : "",
            number != 1 ? "DROPPED: { base: 100, members: [all], weighting: { shares: 1 } }" : "",
        ];
        return $$"""
            name: Random
            edition: number {{number}}
            in_force: {{start:O}}
            currency: THB
            parameters: { cap: {{cap}} }
            rounding: { level: 2{{(roundsDivisor ? $", adjustment: {random.Next(2, 5)}" : "")}} }
            actions:
              rights: {{random.GetItems(["previous_close", "ex_date", "ignore"], 1)[0]}}
              new_shares: {{random.GetItems(["previous_close", "ex_date"], 1)[0]}}
            fields: { free_float: number }
            schedules:
              monthly: { day: first trading day }
            universes:
              all: {}
              few: { filters: [{ keep: free_float > 0.85 }] }
            indices:
              TOP{{number}}:
                { {{continues}} base: 100, weighting: { {{capped}} },
                  review: { schedule: monthly, ranking: { by: close * shares }, select: { count: 8 } } }
              EQUAL: { base: 100, members: [all], weighting: { weight: 1, rebalance: monthly } }
              FEW: { base: 100, members: [few] }
              BY: { base: 100, members: [all], family: market }
              {{string.Join("\n  ", comeAndGo)}}

            """;
    }
}
