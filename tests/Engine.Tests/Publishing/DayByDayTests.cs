using Engine.Tests.Calculation;
using MethodologyEngine.Model;
using Newtonsoft.Json.Linq;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Publishing;

/// <summary>The shipped SET editions on random markets whose files grow each evening, across the edition of May 2023 and July's review.</summary>
public class DayByDayTests
{
    private static readonly string[] Small =
    [
        .. RandomMarket.SmallIndices.SelectMany(set => new[] { "--set", $"{set.Item1}={set.Item2}" }),
    ];

    [Theory]
    [InlineData(0, false)]
    [InlineData(5, false)]
    [InlineData(5, true)]
    public void Closing_day_by_day_gives_one_runs_levels_and_each_opening_is_the_next_days_start(int seed, bool hasOnlyRecentPrices)
    {
        using var folder = new TempFolder();
        var market = new RandomMarket(seed, isStill: false);
        var (first, last) = (Array.IndexOf(market.Days, Day("2023-04-25")), Array.IndexOf(market.Days, Day("2023-07-05")));
        string[] inputs = ["set", "--data", folder.PathTo("data"), "--from", "2023-01-03", "--json", .. Small];
        var evenings = new List<JObject>();
        for (var day = first; day <= last; day++)
        {
            market.WriteEvening(day, folder, firstPriced: hasOnlyRecentPrices && day > first ? day - 1 : 0);
            evenings.Add(Cli.Run(["close", .. inputs, "--record", folder.PathTo("record"), "--indicative"]).Exits(0).Json);
        }

        market.WriteEvening(last, folder);
        var run = Cli.Run(["run", .. inputs, "--no-write", "--no-report"]).Exits(0).Json;
        var history = Cli.Run("history", "--record", folder.PathTo("record"), "--json").Exits(0).Json;

        string[] level = ["date", "index", "variant", "currency", "level", "exact", "divisor"];
        Assert.Equal(Rows(run["levels"], level), Rows(evenings.SelectMany(evening => evening["levels"]), level));
        Assert.Equal(Rows(run["levels"], level), Rows(history["levels"], level));
        Assert.Equal(run["changes"].ToString(), history["changes"].ToString());

        // A share count that first shows in a day's prices, with no action, cannot be known the evening before.
        var unforeseen = Rows(run["adjustments"].Where(row => (string)row["cause"] == "shares"), "date", "index").ToHashSet();
        var openings = evenings.SkipLast(1).SelectMany(evening => evening["opening"]).Where(IsForeseen).ToList();
        var closes = evenings
            .Skip(1)
            .SelectMany(evening => evening["constituents"])
            .Where(row => (string)row["role"] == "member" && IsForeseen(row));
        string[] holding = ["date", "index", "symbol", "shares", "factor", "capping"];
        Assert.Equal(Rows(closes, holding), Rows(openings, holding));

        // For new shares, the first edition moves the divisor only at the close of their day.
        var newShares = run["adjustments"].Where(row => (string)row["cause"] is "rights" or "placement" or "cancellation").ToList();
        var settledAtClose = Rows(newShares.Where(row => Day((string)row["date"]) < Day("2023-05-01")), "date", "index").ToHashSet();

        // An index that had no members at the close has no divisor yet.
        openings.RemoveAll(row => row["divisor"].Type == JTokenType.Null);
        var levels = run["levels"].Where(row => (string)row["variant"] == "price").ToLookup(row => (string)row["index"]);
        Assert.All(openings.GroupBy(row => (Date: (string)row["date"], Index: (string)row["index"])), opening =>
        {
            var days = levels[opening.Key.Index].ToList();
            var today = days.FindIndex(row => (string)row["date"] == opening.Key.Date);
            var value = opening.Sum(row => (double)row["close"] * (double)row["shares"] * (double)row["factor"] * (double)row["capping"]);
            var divisor = (double)opening.First()["divisor"];
            Assert.Equal(1, value / divisor / (double)days[today - 1]["exact"], 1e-9);
            if (!settledAtClose.Contains($"{opening.Key.Date} {opening.Key.Index}"))
            {
                Assert.Equal(1, divisor / (double)days[today]["divisor"], 1e-9);
            }
        });

        // The evenings did cross all that they are meant to.
        Assert.Contains(newShares, row => Day((string)row["date"]) > market.Days[first] && IsForeseen(row));
        Assert.Contains(run["changes"], row => Day((string)row["date"]) > market.Days[first]);
        Assert.Contains(run["reviews"], row => (string)row["date"] == market.Days[last - 1].Iso());

        bool IsForeseen(JToken row) => !unforeseen.Contains($"{row["date"]} {row["index"]}");
    }

    private static List<string> Rows(IEnumerable<JToken> rows, params string[] columns) =>
        [.. rows.Select(row => string.Join(' ', columns.Select(column => row[column]))).Order(StringComparer.Ordinal)];
}
