using System.Globalization;
using System.Text;
using MethodologyEngine;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Live;

/// <summary>When a day's last ticks are its closes, `live` ends on the level that `run` gives.</summary>
public class LiveCloseTests
{
    private static readonly MarketData MadeUp = MarketData.MadeUp();

    [Theory]
    [InlineData("set/2018-11", "SET,SET50,SETHD,SET-INDUSTRY", "review,rights,shares", true)]
    [InlineData("ftse-set", "FTSE-LARGE,FTSE-ALL,FTSE-INDUSTRY", "review,rights,shares", true)]
    [InlineData("rts", "RTSSTD", "review", false)]
    public void On_days_with_a_review_actions_and_a_suspension(string name, string indices, string causes, bool hasSplit)
    {
        var methodology = Methodology.Load(name);
        var options = new RunOptions { From = Day("2024-01-10"), Indices = indices.Split(',') };
        var results = methodology.Run(MadeUp, options with { DailyWeights = true });
        var (market, run) = (results.Run.Market, results.Run.Result);
        var held = run.Weights.Where(row => row.Date > run.From).Select(row => (row.Date, row.Security)).ToHashSet();
        DateOnly[] days =
        [
            .. causes.Split(',').Select(cause => run.Adjustments.First(row => row.Cause == cause).Date),
            market
                .Actions.First(action =>
                    action.Kind == (hasSplit ? ActionKind.Split : ActionKind.Dividend) && held.Contains((action.Date, action.Security))
                )
                .Date,
            .. market
                .Statuses.Where(spell =>
                    spell.Status == "suspended" && spell.To > spell.From && held.Contains((spell.From, spell.Security))
                )
                .Take(1)
                .SelectMany(spell => new[] { spell.From, market.Calendar[market.Calendar.OnOrBefore(spell.To.Value) + 1] }),
        ];
        Assert.Equal(causes.Split(',').Length + 3, days.Length);
        EndsOnTheRunsLevels(results, MadeUp, days);
    }

    [SkippableFact]
    public void On_each_day_of_the_Russian_case_with_an_action_or_a_suspension()
    {
        var data = MarketData.FromFolder(Repository.Shared("cases/made-russian/data"));
        var results = Methodology.Load("rts").Run(data, new RunOptions { From = Day("2012-03-16") });
        var (market, dates) = (results.Run.Market, results.Run.Result.Levels[0].Dates[1..]);

        Assert.Contains(market.Actions, action => action.Kind == ActionKind.Split && dates.Contains(action.Date));
        EndsOnTheRunsLevels(
            results,
            data,
            dates.Intersect(market.Actions.Select(action => action.Date).Concat(market.Statuses.Select(spell => spell.To ?? spell.From)))
        );
    }

    private static void EndsOnTheRunsLevels(Results results, MarketData data, IEnumerable<DateOnly> days)
    {
        var (market, run) = (results.Run.Market, results.Run.Result);
        foreach (var date in days)
        {
            var output = new MemoryStream();
            var options = new RunOptions
            {
                From = results.Run.Settings.From,
                Indices = [.. results.Run.Settings.Indices.Select(id => id.ToString())],
            };
            var ticks = new MemoryStream(Encoding.UTF8.GetBytes(TicksOf(market, date)));
            new Methodology(results.Run.Methodology).Live(data, ticks, new LiveOptions { Run = options, Output = output });

            Assert.Equal(
                run.Levels.Where(series => series.Variant == Variant.Price && series.Dates.Contains(date))
                    .Select(series => (date, series.Index.ToString(), series.Currency, series.Level(Array.IndexOf(series.Dates, date)))),
                Encoding
                    .UTF8.GetString(output.ToArray())
                    .Split('\n')
                    .Where(line => line.Contains(",close", StringComparison.Ordinal))
                    .Select(line => line.Split(','))
                    .Select(cells => (date, cells[1], cells[2], Number(cells[4])))
            );
        }
    }

    // Each security that traded that day does so twice: 3% off, and then at its close.
    private static string TicksOf(Market market, DateOnly date)
    {
        var (view, day, ticks) = (MarketView.Of(market, "THB"), market.Calendar.OnOrAfter(date), new StringBuilder("time,symbol,trade\n"));
        foreach (var (time, factor) in new[] { ("11:00:00", 1.03), ("16:00:00", 1) })
        {
            foreach (var security in Enumerable.Range(0, view.Count).Where(security => view.HasTraded(security, day)))
            {
                ticks.Append(
                    CultureInfo.InvariantCulture,
                    $"{date.Iso()}T{time},{view.Symbol(security, day)},{view.Closes.Carried(security, day) * factor}\n"
                );
            }
        }

        return ticks.ToString();
    }
}
