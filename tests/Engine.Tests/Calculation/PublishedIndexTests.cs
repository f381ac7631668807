using MethodologyEngine.Calculation;
using MethodologyEngine.Import;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calculation;

/// <summary>Calculated levels and lists against the ones that their providers published. docs/validation.md has the figures.</summary>
public class PublishedIndexTests
{
    [SkippableFact]
    public void SET50_on_its_published_list_follows_the_published_closes()
    {
        var market = SharedMarket("real/set-2015-2019");
        var result = Calculator.Run(
            Load("set/2018-11"),
            market,
            new RunSettings
            {
                Indices = Ids("SET50"),
                GivenMembers = true,
                From = Day("2018-07-02"),
                To = Day("2018-12-28"),
            }
        );

        Assert.Equal((123, 0), Misses(result, market, "SET50", 0.01));
    }

    [SkippableTheory]
    [InlineData("2017-07-03")]
    [InlineData("2018-07-02")]
    public void Relaxing_turnover_first_picks_nearly_all_of_the_published_names(string date)
    {
        var market = SharedMarket("real/set-2015-2019");
        var result = Calculator.Review(
            Load("examples/set-turnover-first"),
            market,
            new RunSettings { Indices = Ids("SET50", "SET100") },
            Day(date),
            Day(date)
        );

        foreach (var (index, least) in new[] { ("SET50", 48), ("SET100", 96) })
        {
            var published = market
                .Lists.Single(list => list.Index == index && list.Date == Day(date))
                .Seats.Select(seat => market.Securities[seat.Security].Symbol);
            Assert.InRange(result.Members(index, date).Intersect(published).Count(), least, 100);
        }
    }

    [SkippableTheory]
    [InlineData("rts", "rtsstd-2015", "RTSSTD", 0.01, 30, 0)]
    [InlineData("examples/dow", "dow-2016", "DJIA", 0.01, 267, 1)]
    [InlineData("examples/imoex", "imoex-2019", "IMOEX", 0.06, 187, 0)]
    public void Other_indices_follow_their_published_closes(
        string methodology,
        string data,
        string index,
        double tolerance,
        int days,
        int misses
    )
    {
        var market = SharedMarket($"real/{data}");

        Assert.Equal((days, misses), Misses(Calculator.Run(Load(methodology), market, new RunSettings()), market, index, tolerance));
    }

    [SkippableFact]
    public void NIFTY50_Equal_Weight_follows_every_published_close()
    {
        var market = SharedMarket("real/nifty-equal-2024");

        var result = Calculator.Run(Load("examples/nifty-equal"), market, new RunSettings { From = Day("2023-09-29") });

        Assert.Equal((373, 0), Misses(result, market, "NIFTY50EW", 0.1));
    }

    [SkippableFact]
    public void Technology_Select_Sector_has_every_published_weight()
    {
        var result = Calculator.Run(Load("examples/select-sector"), SharedMarket("real/xlk-2023-12"), new RunSettings());

        var weights = result.Weights.Where(row => row.Date == Day("2024-01-08")).ToDictionary(row => row.Symbol, row => row.Weight);
        var published = SharedRows("real/xlk-2023-12/published/weights.csv");
        Assert.Equal((64, 64), (published.Count, weights.Count));
        Assert.All(published, row => Assert.Equal(Number(row[3]), weights[row[2]], 0.0002));
    }

    [SkippableFact]
    public void The_derived_IMOEX_coefficients_equal_the_published_ones()
    {
        using var folder = new TempFolder();
        foreach (var table in new[] { "securities", "prices", "facts", "levels" })
        {
            folder.Write($"{table}.csv", File.ReadAllText(Repository.Shared($"real/imoex-2019/{table}.csv")));
        }

        var published = SharedRows("real/imoex-2019/members.csv");
        folder.Write("members.csv", "date,index,symbol,role\n" + string.Join('\n', published.Select(row => string.Join(',', row[..4]))));
        var market = MarketReader.Read(folder.Root);

        var result = Calculator.Run(Load("examples/imoex"), market, new RunSettings { From = Day("2019-03-22") });

        Assert.Equal(
            published.Where(row => Day(row[0]) >= result.From).Select(row => (row[0], row[2], Number(row[4]))).Order(),
            result.Reviews.Select(r => (r.Date.Iso(), r.Symbol, r.Capping.Value)).Order()
        );
        Assert.Equal(0, Misses(result, market, "IMOEX", 0.06).Misses);
    }

    private static (int Days, int Misses) Misses(RunResult result, Market market, string index, double tolerance)
    {
        var series = result.Series(index);
        var gaps = market
            .Levels.Where(l => l.Index == index && l.Date >= result.From && l.Date <= result.To)
            .Select(l => Math.Abs(series.Level(Array.IndexOf(series.Dates, l.Date)) - l.Level))
            .ToList();
        return (gaps.Count, gaps.Count(gap => gap > tolerance + 1e-9));
    }
}
