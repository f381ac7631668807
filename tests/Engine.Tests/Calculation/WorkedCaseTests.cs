using MethodologyEngine.Calculation;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calculation;

/// <summary>The shipped rulebooks against results that were worked out separately.</summary>
public class WorkedCaseTests
{
    [SkippableTheory]
    [InlineData("set/2018-11", "set-2018-11")]
    [InlineData("set/2023-05", "set-2023-05")]
    [InlineData("set/2025-01", "set-2023-05")]
    public void The_appendix_gives_its_printed_levels(string edition, string expected)
    {
        var result = Calculator.Run(Load(edition), SharedMarket("cases/set-appendix/data"), new RunSettings { Indices = Ids("SET") });

        Assert.Equal(
            SharedRows($"cases/set-appendix/expected/{expected}.csv").Select(row => Number(row[2])),
            result.Series("SET").Rounded()
        );
    }

    [SkippableTheory]
    [InlineData("set/2018-11", "set-2018-11", "2022-07-01")]
    [InlineData("set/2023-05", "set-2023-05", "2022-07-01")]
    [InlineData("set/2025-01", "set-2025-01", "2022-07-01")]
    [InlineData("ftse-set", "ftse-set", "2022-06-20")]
    public void The_made_Thai_market_gives_the_expected_reviews_changes_and_growth(string edition, string expected, string start)
    {
        var result = Calculator.Run(Load(edition), SharedMarket("cases/made-thai/data"), new RunSettings());

        Assert.Equal(Day(start), result.From);
        var reviews = SharedRows($"cases/made-thai/expected/{expected}/reviews.csv");
        var listed = reviews.Select(row => row[1]).ToHashSet();
        AssertSame(
            reviews,
            result
                .Reviews.Where(r => listed.Contains(r.Index.ToString()))
                .Select(r => $"{r.Date.Iso()},{r.Index},{r.Symbol},{(r.IsReserve ? "reserve" : "member")}")
        );
        AssertSame(
            SharedRows($"cases/made-thai/expected/{expected}/changes.csv"),
            result
                .Changes.Where(c => listed.Contains(c.Index.ToString()))
                .Select(c => $"{c.Date.Iso()},{c.Index},{c.Symbol},{(c.IsAddition ? "add" : "remove")}")
        );
        AssertGrowth(SharedRows($"cases/made-thai/expected/{expected}/growth.csv.gz"), result, 1e-8);
    }

    [SkippableTheory]
    [InlineData("2018-11", "2022-07-01")]
    [InlineData("2023-05", "2022-07-01")]
    [InlineData("2025-01", "2022-07-01")]
    [InlineData("2025-01", "2024-01-03")]
    public void One_review_alone_gives_the_expected_list(string edition, string date)
    {
        var result = Calculator.Review(
            Load($"set/{edition}"),
            SharedMarket("cases/made-thai/data"),
            new RunSettings { Indices = Ids("SET50", "SET100", "SETHD") },
            Day(date),
            Day(date)
        );

        AssertSame(
            SharedRows($"cases/made-thai/expected/set-{edition}/reviews.csv")
                .FindAll(row => row[0] == date && row[1] is "SET50" or "SET100" or "SETHD"),
            result.Reviews.Select(r => $"{r.Date.Iso()},{r.Index},{r.Symbol},{(r.IsReserve ? "reserve" : "member")}")
        );
    }

    [SkippableFact]
    public void The_made_Russian_market_gives_the_expected_coefficients_and_growth()
    {
        var result = Calculator.Run(Load("rts"), SharedMarket("cases/made-russian/data"), new RunSettings { From = Day("2012-03-16") });

        Assert.Equal(
            SharedRows("cases/made-russian/expected/rts-standard/capping.csv").Select(row => (row[0], row[2], Number(row[3]))).Order(),
            result.Reviews.Where(r => !r.IsReserve).Select(r => (r.Date.Iso(), r.Symbol, r.Capping.Value)).Order()
        );
        AssertGrowth(SharedRows("cases/made-russian/expected/rts-standard/growth.csv"), result, 2e-6);
    }

    private static void AssertSame(List<string[]> expected, IEnumerable<string> actual)
    {
        var (wanted, got) = (expected.ConvertAll(row => string.Join(',', row)), actual.ToList());
        var differences = wanted
            .Except(got)
            .Select(row => $"{row} is missing")
            .Concat(got.Except(wanted).Select(row => $"{row} is extra"))
            .Order(StringComparer.Ordinal)
            .ToList();
        Assert.True(differences.Count == 0, string.Join('\n', differences.Take(20)));
        Assert.Equal(wanted.Count, got.Count);
    }

    private static void AssertGrowth(List<string[]> expected, RunResult result, double tolerance)
    {
        var misses = new List<string>();
        foreach (
            var rows in expected.GroupBy(row => (Index: row[1], Variant: Enum.Parse<Variant>(row[2], ignoreCase: true), Currency: row[3]))
        )
        {
            var series = result.Series(rows.Key.Index, rows.Key.Variant, rows.Key.Currency);
            Assert.Equal(rows.Select(row => Day(row[0])), series.Dates);
            misses.AddRange(
                rows.Select((row, i) => (row, Gap: (series.Exact[i] / series.Exact[0]) - Number(row[4])))
                    .Where(day => !(Math.Abs(day.Gap) <= tolerance))
                    .Take(1)
                    .Select(day => $"{day.row[0]} {rows.Key} is off by {day.Gap}")
            );
        }

        Assert.True(misses.Count == 0, string.Join('\n', misses.Order(StringComparer.Ordinal).Take(20)));
    }
}
