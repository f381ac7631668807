using Engine.Tests.Calculation;
using MethodologyEngine.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calendars;

public class PhraseTests
{
    private const string Joint = "calendar: [XNYS, XLON, XTKS]";
    private const string ThirdFriday = "day: after the close of the third Friday";

    private static readonly Market Market = ThreeExchanges.Market(["N1 10", "L1 10", "T1 10"]);

    [Theory]
    [InlineData($"{ThirdFriday}, months: [Jun]", "06-24", "06-21")]
    [InlineData($"{ThirdFriday}, months: [Jun], cutoff: 2 trading days before", "06-24", "06-19")]
    [InlineData($"{ThirdFriday}, months: [Jun], cutoff: third Friday", "06-24", "06-21")]
    [InlineData($"{ThirdFriday}, months: [Jun], cutoff: Wednesday before the second Friday", "06-24", "06-12")]
    [InlineData($"{ThirdFriday}, months: [Jun], cutoff: second Friday then 2 trading days after", "06-24", "06-18")]
    [InlineData($"{ThirdFriday}, months: [Jun], cutoff: third Friday 1 month before", "06-24", "05-17")]
    [InlineData($"{ThirdFriday}, months: [Jun], cutoff: second last trading day of the previous month", "06-24", "05-30")]
    [InlineData($"{ThirdFriday}, months: [Jun], cutoff: last trading day", "06-24", "05-31")]
    [InlineData($"{ThirdFriday}, months: [Feb]", "02-20", "02-16")] // The Monday is a holiday.
    [InlineData($"{ThirdFriday}, months: [Mar]", "03-19", "03-18")] // The Friday is.
    [InlineData($"{ThirdFriday}, months: [Mar], roll: previous", "03-18", "03-14")]
    [InlineData($"{ThirdFriday}, months: [Mar], roll: previous, cutoff: 7 days before the scheduled day", "03-18", "03-08")]
    [InlineData($"{ThirdFriday}, months: [Apr], cutoff: second Friday", "04-23", "04-11")]
    [InlineData("day: after the close of the last trading day, months: [May], cutoff: last trading day 1 month before", "06-03", "04-30")]
    [InlineData("day: first trading day, months: [Feb], cutoff: last trading day of December", "02-01", "12-29")]
    [InlineData($"{Joint}, day: first trading day, months: [Feb], cutoff: last session of Dec", "02-01", "12-28")]
    [InlineData("day: third Friday, months: [Jun], cutoff: third Friday", "06-21", "05-17")]
    [InlineData("day: second last trading day, months: [May]", "05-30", "05-29")]
    [InlineData("day: third-to-last trading day of May", "05-29", "05-28")]
    [InlineData("day: second last Friday, months: [May]", "05-24", "05-23")]
    [InlineData("day: 2 trading days after the second Friday, months: [Jan]", "01-17", "01-16")]
    [InlineData("day: 2 trading days after the second Friday, months: [Apr]", "04-16", "04-15")]
    [InlineData("day: 3 trading days before the 20th, months: [Feb]", "02-14", "02-13")]
    [InlineData("day: 10 days after the 5th, months: [Jan]", "01-16", "01-12")]
    [InlineData("day: Monday after the third Friday, months: [Feb], cutoff: 2 trading days before", "02-20", "02-15")]
    [InlineData("calendar: XLON, day: 15th, months: [Jan], cutoff: 1 trading day before", "01-16", "01-12")]
    [InlineData("calendar: XLON, day: after the close of the 15th, months: [Jan]", "01-16", "01-12")]
    public void A_schedule_of_a_home_index_gives_these_dates(string schedule, string effective, string cutoff) =>
        Assert.Equal((effective, cutoff), ReviewOf("XNYS", schedule));

    // 1 May is shut in London, the next two days in Tokyo, and 6 May in London again. Going back, 29 and 22 April do not count.
    [Theory]
    [InlineData("day: after the close of the first Wednesday, cutoff: 10 trading days before", "05-08", "04-15")]
    [InlineData("day: after the close of the first Wednesday, roll: previous", "05-01", "04-30")]
    [InlineData("day: first trading day", "05-07", "05-06")]
    public void A_joint_calendar_counts_the_days_on_which_all_trade(string schedule, string effective, string cutoff) =>
        Assert.Equal((effective, cutoff), ReviewOf("any", $"{Joint}, months: [May], {schedule}"));

    [Theory]
    [InlineData("day: after the close of", "is not a day that we read")]
    [InlineData("day: after the close of each published list", "is not a day that we read")]
    [InlineData("day: fifth Friday", "is not a day that we read")]
    [InlineData("day: 2 trading days after", "is not a day that we read")]
    [InlineData("day: 15th, cutoff: 2 trading days after", "is not an earlier day")]
    [InlineData("day: 15th, cutoff: last trading day of Decembre", "is not an earlier day")]
    [InlineData("day: 15th of May, months: [Jun]", "has `months` too")]
    [InlineData("day: 15th, calendar: [any, XNYS]", "`any` cannot stand in a list")]
    public void A_phrase_that_makes_no_sense_is_refused_on_its_line(string schedule, string message)
    {
        using var folder = new TempFolder();

        var (_, problems) = Check(folder.Write("m.yaml", Rules("XNYS", schedule)), new PlanSettings());

        Assert.Contains(message, Assert.Single(problems.All).Message, StringComparison.Ordinal);
        Assert.Equal(4, problems.All[0].At.Line);
    }

    [SkippableTheory]
    [InlineData("sector-leaders", "any", $"{Joint}, day: after the close of the first Wednesday, months: [Feb, May, Aug, Nov]")]
    [InlineData("staged-caps", "XNYS", $"{ThirdFriday}, roll: previous, months: [Mar, Jun, Sep, Dec]")]
    [InlineData("dividend-growers", "XNYS", "day: first trading day, months: [Feb], cutoff: last trading day of December")]
    public void Reviews_fall_on_the_days_of_an_independent_calculation(string name, string calendar, string schedule)
    {
        var expected = SharedRows($"cases/made-world/expected/{name}/targets.csv").Select(row => row[0]).Distinct().ToList();
        var market = SharedMarket("cases/made-world/data");

        var result = Calculator.Run(Runs.Yaml(Rules(calendar, schedule)), market, new RunSettings { From = Day(expected[0]) });

        Assert.Equal(expected, result.Reviews.Select(row => row.Date.Iso()).Distinct());
        Assert.Equal(
            SharedRows($"cases/made-world/expected/{name}/growth.csv").Select(row => row[0]).Distinct().Order(StringComparer.Ordinal),
            result.Series("I").Dates.Select(Dates.Iso)
        );
        Assert.Empty(market.Warnings.Concat(result.Warnings));
    }

    private static string Rules(string calendar, string schedule) =>
        $$"""
            name: Dates
            currency: USD
            calendar: {{calendar}}
            schedules: { review: { {{schedule}} } }
            indices: { I: { review: { ranking: close }, base: 100 } }
            """;

    private static (string Effective, string Cutoff) ReviewOf(string calendar, string schedule)
    {
        var trace = Assert.Single(Calculator.Run(Runs.Yaml(Rules(calendar, schedule)), Market, new RunSettings()).Traces);
        return (trace.Date.Iso()[5..], trace.Cutoff.Iso()[5..]);
    }
}
