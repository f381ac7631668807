using System.Globalization;
using System.Text.RegularExpressions;
using MethodologyEngine.Calculation;
using MethodologyEngine.Demo;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calculation;

public partial class ShippedRulebookTests
{
    private static readonly Lazy<Market> Demo = new(() => DemoMarket.Create());

    /// <summary>The worked cases and the scenarios show that these rules are right. This notices any drift.</summary>
    [Theory]
    [InlineData("set/2018-11")]
    [InlineData("set/2023-05")]
    [InlineData("set/2025-01")]
    [InlineData("ftse-set")]
    [InlineData("rts")]
    public Task Results_on_the_made_up_market_stay_the_same(string edition)
    {
        var result = Calculator.Run(Load(edition), Demo.Value, new RunSettings());

        Assert.Empty(result.Skipped);
        var plain = result
            .Indices.Where(index => !index.Id.IsOfFamily && !index.Id.Declaration.EndsWith("FF", StringComparison.Ordinal))
            .Select(index => index.Id)
            .ToHashSet();
        return Verify(
                string.Join(
                    '\n',
                    [
                        $"{result.From.Iso()} to {result.To.Iso()}",
                        .. result
                            .Levels.Where(s => !s.Index.IsOfFamily)
                            .GroupBy(s => s.Index)
                            .Select(index =>
                                $"{index.Key}: {string.Join(' ', index.Select(s => s.Exact[^1].ToString("G10", CultureInfo.InvariantCulture)))}"
                            ),
                        .. result
                            .Reviews.Where(r => plain.Contains(r.Index))
                            .GroupBy(r => (r.Date, r.Index))
                            .Select(list =>
                                $"{list.Key.Date.Iso()} {list.Key.Index}: {list.Count(r => !r.IsReserve)} + {list.Count(r => r.IsReserve)}, heaviest {list.MaxBy(r => Math.Round(r.Weight ?? 0, 9)).Symbol}"
                            ),
                        .. result
                            .Changes.Where(c => plain.Contains(c.Index))
                            .Select(c => $"{c.Date.Iso()} {c.Index} {(c.IsAddition ? '+' : '-')}{c.Symbol} {c.Reason}"),
                    ]
                )
            )
            .UseTextForParameters(edition.Replace('/', '-'));
    }

    [Fact]
    public void A_folder_of_editions_carries_members_and_levels_across()
    {
        var (history, before) = (
            Calculator.Run(Load("set"), Demo.Value, new RunSettings { DailyWeights = true }),
            Calculator.Run(Load("set/2023-05"), Demo.Value, new RunSettings { To = Day("2024-12-31") })
        );
        var (lastOld, firstNew) = (before.To, history.Series("SETESG").Dates[0]);

        Assert.All(before.Levels, series =>
            Assert.Equal(series.Exact, history.Series(series.Index.ToString(), series.Variant).Exact[..series.Exact.Length])
        );
        Assert.Equal(lastOld, history.Series("SETTHSI").Dates[^1]);

        // On the first day of the new edition each level moves by its new members' own return, and by nothing else.
        var market = MarketView.Of(Demo.Value, "THB");
        var day = market.Calendar.OnOrAfter(firstNew);
        foreach (var index in history.Weights.Where(row => row.Date == firstNew).GroupBy(row => row.Index))
        {
            var earlier = history.Series(index.Key == "SETESG" ? "SETTHSI" : index.Key.ToString());
            var series = history.Series(index.Key.ToString());
            var opening = index.Sum(row =>
                row.Weight
                * (
                    market.Actions.Between(row.Security, day - 1, day) is [var move]
                        ? move.Adjust(market.Closes.Carried(row.Security, day - 1))
                        : market.Closes.Carried(row.Security, day - 1)
                )
                / row.Close
            );
            Assert.Equal(
                1 / opening,
                series.Exact[Array.IndexOf(series.Dates, firstNew)] / earlier.Exact[Array.IndexOf(earlier.Dates, lastOld)],
                1e-12
            );
        }
    }

    [Fact]
    public void One_index_alone_is_the_same_as_in_the_whole_series()
    {
        foreach (var plan in new[] { Load("set"), Load("ftse-set") })
        {
            var whole = Calculator.Run(plan, Demo.Value, new RunSettings());
            foreach (
                var id in whole.Indices.DistinctBy(index => index.Id.Declaration).Select(index => index.Id).Where((_, i) => i % 2 == 0)
            )
            {
                Assert.Equal(
                    whole.Series(id.ToString()).Exact,
                    Calculator.Run(plan, Demo.Value, new RunSettings { From = whole.From, Indices = [id] }).Series(id.ToString()).Exact
                );
            }
        }
    }

    [Fact]
    public void A_run_that_starts_between_reviews_calculates_the_last_one_first()
    {
        var plan = Load("set/2025-01");
        var (whole, late) = (
            Calculator.Run(plan, Demo.Value, new RunSettings { To = Day("2023-12-15") }),
            Calculator.Run(plan, Demo.Value, new RunSettings { From = Day("2023-11-15"), To = Day("2023-12-15") })
        );

        Assert.Empty(late.Reviews);
        Assert.All(late.Levels, series =>
        {
            var all = whole.Series(series.Index.ToString(), series.Variant).Exact;
            Assert.Equal(all[^1] / all[^series.Exact.Length], series.Exact[^1] / series.Exact[0], 1e-12);
        });
    }

    [Fact]
    public void A_review_after_the_last_price_uses_the_latest_data()
    {
        var result = Calculator.Review(
            Load("set"),
            Demo.Value,
            new RunSettings { Indices = Ids("SET50") },
            Day("2026-07-01"),
            Day("2026-07-31")
        );

        Assert.Equal(50, result.Members("SET50", "2026-07-01").Length);
        Assert.Equal(Demo.Value.Calendar[Demo.Value.Calendar.LastDay], result.Traces.Single(trace => trace.Index == "SET50").DataDate);
    }

    [Fact]
    public void The_engine_names_no_index_and_no_field_of_a_rulebook()
    {
        var sources = Directory
            .GetFiles(Repository.PathTo("engine"), "*.cs", SearchOption.AllDirectories)
            .Where(path =>
                Path.GetRelativePath(Repository.PathTo("engine"), path).Split(Path.DirectorySeparatorChar)
                    is [not ("Demo" or "Cli"), not ("obj" or "bin"), ..]
            )
            .ToList();

        Assert.NotEmpty(sources);
        Assert.Empty(
            sources.SelectMany(path => File.ReadLines(path).Where(line => RulebookName().IsMatch(line)).Select(line => $"{path}: {line}"))
        );
    }

    [GeneratedRegex(
        @"SET(50|100|HD|WB|ESG)|sSET|FTSE|RTSSTD|IMOEX|DJIA|(?i:thsi|clmv|shariah|fledgling|esg_rating|rts_coefficient|ipo_type)"
    )]
    private static partial Regex RulebookName();
}
