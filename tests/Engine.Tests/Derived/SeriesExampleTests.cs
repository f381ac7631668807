using MethodologyEngine.Calculation;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Derived;

public class SeriesExampleTests
{
    [SkippableTheory]
    [InlineData("2021-02-04")]
    [InlineData("2022-06-15")]
    public void The_strategies_grow_as_a_separate_calculation_does(string from)
    {
        var rows = SharedRows("cases/made-world/expected/strategies/growth.csv").Where(row => Day(row[0]) >= Day(from));

        var result = Calculator.Run(
            Load("examples/strategies"),
            SharedMarket("cases/made-world/data"),
            new RunSettings { From = Day(from) }
        );

        var all = rows.GroupBy(row => (Index: row[1], Variant: Enum.Parse<Variant>(row[2], ignoreCase: true))).ToList();
        Assert.Equal((9, 9, ""), (all.Count, result.Levels.Count, result.Said()));
        Assert.All(all, expected =>
        {
            var (series, first) = (result.Series(expected.Key.Index, expected.Key.Variant, "USD"), Number(expected.First()[4]));
            Assert.Equal(expected.Select(row => Day(row[0])), series.Dates);
            var gaps = expected.Select((row, i) => Math.Abs((series.Exact[i] / series.Exact[0] / (Number(row[4]) / first)) - 1));
            Assert.InRange(gaps.Aggregate(Math.Max), 0, 1e-8);
        });
    }

    [SkippableTheory]
    [InlineData("NIFTY50_PR_2X")]
    [InlineData("NIFTY50_TR_2X")]
    [InlineData("NIFTY50_PR_INV")]
    [InlineData("NIFTY50_TR_INV")]
    public void The_leveraged_and_inverse_series_are_near_their_published_levels(string id)
    {
        var published = SharedRows("real/nifty-derived-2019/levels.csv").FindAll(row => row[1] == id);

        var result = Calculator.Run(Load("examples/nifty-strategies"), SharedMarket("real/nifty-derived-2019"), new RunSettings());

        var (series, levels) = (result.Derived(id), result.Derived(id).Rounded());
        Assert.Equal((SeriesStart.Published, ""), (series.Start, result.Said()));
        Assert.InRange(published.Count, 100, series.Dates.Length);
        Assert.All(published, row => Assert.Equal(Number(row[2]), levels[Array.IndexOf(series.Dates, Day(row[0]))], 0.45));
    }
}
