using Engine.Tests.Calculation;
using Engine.Tests.Calculation.Actions;
using MethodologyEngine.Calculation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Publication.Outlooks;

namespace Engine.Tests.Publishing;

/// <summary>May 2024 ends on Friday 31, and its third Friday is the 17th.</summary>
public class UnconfirmedDateTests
{
    private const string Warning = "the calendar table does not confirm";

    [Theory]
    [InlineData("last trading day", "2024-05-29", "", true)]
    [InlineData("last trading day", "2024-05-30", "", true)]
    [InlineData("last trading day", "2024-05-31", "", false)]
    [InlineData("last trading day", "2024-05-15", "", false)]
    [InlineData("last trading day", "2024-05-29", ";2024-05-31,true", false)]
    [InlineData("last trading day", "2024-05-29", ";2024-12-25,false", false)]
    [InlineData("last trading day", "2024-05-29", ";2024-01-01,false", true)]
    [InlineData("after the close of the last trading day", "2024-05-29", "", false)]
    [InlineData("first trading day", "2024-05-31", "", false)]
    [InlineData("third Friday", "2024-05-16", "", false)]
    [InlineData("third Friday, roll: previous", "2024-05-16", "", true)]
    [InlineData("3 trading days before the last Friday", "2024-05-28", "", true)]
    [InlineData("3 trading days before the last Friday", "2024-05-30", "", false)]
    [InlineData("every trading day", "2024-05-29", "", false)]
    public void A_run_warns_only_if_a_holiday_could_change_a_calculated_day(string day, string lastPrice, string calendar, bool warns)
    {
        var result = Calculator.Run(Runs.Yaml(Rules(day)), MarketTo(lastPrice, calendar), new RunSettings());

        Assert.Equal(warns, result.WarnsOf(Warning));
    }

    [Fact]
    public void The_warning_names_the_schedule_and_its_date()
    {
        var result = Calculator.Run(Runs.Yaml(Rules("last trading day")), MarketTo("2024-05-29"), new RunSettings());

        Assert.True(result.WarnsOf("after 2024-05-29, and a holiday there would move schedule 'review' (2024-05-31)"));
    }

    [Fact]
    public void A_run_that_ends_well_before_the_prices_is_not_in_doubt()
    {
        var settings = new RunSettings { To = Runs.Day("2024-05-20") };

        Assert.Empty(Calculator.Run(Runs.Yaml(Rules("last trading day")), MarketTo("2024-05-29"), settings).UnconfirmedDates);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData(";2024-05-31,true", true)]
    [InlineData(";2024-06-19,false", false)]
    public void A_coming_review_is_warned_of_until_its_date_is_confirmed_and_passes_a_strict_run(string calendar, bool warns)
    {
        var plan = Runs.Yaml(Rules("first trading day, cutoff: 3 trading days before"));
        var (market, strict) = (MarketTo("2024-05-29", calendar), new RunSettings { Strict = true });

        var result = Calculator.Review(plan, market, strict, Runs.Day("2024-06-01"), Runs.Day("2024-06-30"));

        Assert.Equal(warns, result.WarnsOf(Warning));
    }

    [Theory]
    [InlineData("2024-05-15", "2024-05-15", "", false)]
    [InlineData("2024-05-30", "2024-05-30", "", true)]
    [InlineData("2024-05-30", "2024-05-30", ";2024-06-19,false", false)]
    [InlineData("2024-05-30", "2024-06-14", "", false)]
    public void An_evening_warns_once_a_pro_forma_has_an_unconfirmed_date(string evening, string lastPrice, string calendar, bool warns)
    {
        var plan = Runs.Yaml(Rules("first trading day, cutoff: 3 trading days before"));

        var outlook = Outlook.Of(plan, MarketTo(lastPrice, calendar), new RunSettings(), Runs.Day(evening));

        Assert.Equal(warns, outlook.Warnings.Any(warning => warning.Message.StartsWith(Warning, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("NextDate(review) - date", "", true)]
    [InlineData("NextDate(review) - date", ";2024-05-31,true", false)]
    [InlineData("date - PreviousDate(review)", "", false)]
    public void A_series_that_counts_the_days_to_a_coming_date_depends_on_it(string days, string calendar, bool warns)
    {
        var rules =
            Rules("last trading day")
            + $"\nseries: {{ S: {{ level: 'previous + 0 * Level(X) + ({days})', base: {{ date: 2024-05-01, value: 100 }} }} }}";

        var result = Calculator.Run(Runs.Yaml(rules), MarketTo("2024-05-15", calendar), new RunSettings());

        Assert.NotEmpty(result.Series("S", Variant.Derived).Dates);
        Assert.Equal(warns, result.WarnsOf(Warning));
    }

    private static string Rules(string day) =>
        $"name: Test\ncurrency: USD\nschedules: {{ review: {{ day: {day} }} }}\n"
        + "indices: { X: { review: { ranking: close, select: 1 }, base: 1000 } }";

    private static Market MarketTo(string lastPrice, string calendar = "")
    {
        var first = Runs.Day("2024-03-01");
        var rows = Enumerable
            .Range(0, Runs.Day(lastPrice).DayNumber - first.DayNumber + 1)
            .Select(first.AddDays)
            .Where(TradingCalendar.IsWeekday)
            .Select(date => $";{date.Iso()},A,{100 + date.Day},10");
        return Runs.Tables(
            ("securities", "symbol;A"),
            ("prices", "date,symbol,close,shares" + string.Concat(rows)),
            ("calendar", "date,open" + calendar)
        );
    }
}
