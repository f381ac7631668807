using Engine.Tests.Calculation;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Calculation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calendars;

public class ExchangeDataTests
{
    private static readonly string[] MostlyNewYork = [.. Enumerable.Range(1, 10).Select(i => $"N{i} 10"), "L1 10"];

    [Fact]
    public void A_day_on_which_most_of_the_market_is_shut_draws_no_warning()
    {
        var market = ThreeExchanges.Market(MostlyNewYork);

        Assert.Empty(market.Warnings);
        Assert.Empty(Calculator.Run(Runs.Yaml(Rules("calendar: XNYS")), market, new RunSettings()).Warnings);
        Assert.Empty(Calculator.Run(Runs.Yaml(Rules("")), market, new RunSettings { From = Day("2024-01-15") }).Warnings);
    }

    [Theory]
    [InlineData(1, "only 1 of about 10 securities of XNYS have a price on 2024-01-15")]
    [InlineData(10, "every close of XNYS on 2024-01-15 is the same as on 2024-01-12")]
    public void Rows_that_make_a_holiday_a_session_are_warned_of(int rows, string message)
    {
        var prices = ThreeExchanges.Prices(MostlyNewYork);
        var friday = prices.Split('\n').Where(row => row.StartsWith("2024-01-12,N", StringComparison.Ordinal)).Take(rows);
        var market = ThreeExchanges.Market(
            MostlyNewYork,
            ("prices", prices + string.Join('\n', friday.Select(row => "2024-01-15" + row[10..])))
        );

        var warning = Assert.Single(WarningsBesideThinDays(market));

        Assert.StartsWith(message, warning.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_exchange_whose_prices_end_early_is_warned_of()
    {
        var market = ThreeExchanges.Market(["N1 10, 06-10 -", "L1 10"]);

        var warning = Assert.Single(WarningsBesideThinDays(market));

        Assert.StartsWith("no security of XNYS has a price from 2024-06-10 to 2024-06-28", warning.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_mistyped_exchange_is_an_error_with_a_hint()
    {
        var (plan, market) = (Runs.Yaml(Rules("calendar: XNSY")), ThreeExchanges.Market(["N1 10", "L1 10"]));

        var problem = Assert.Throws<ProblemException>(() => Calculator.Run(plan, market, new RunSettings())).Problems.Single();

        Assert.Equal(("the data has no exchange called 'XNSY'", 3), (problem.Message, problem.At.Line));
        Assert.StartsWith("did you mean 'XNYS'?", problem.Hint, StringComparison.Ordinal);
        Assert.Contains(problem, DataCheck.Of(plan, market, new RunSettings()));
    }

    [Fact]
    public void Data_that_names_no_exchange_is_taken_for_one_with_a_warning()
    {
        var market = ThreeExchanges.Market(["N1 10"], ("securities", "symbol;N1"));

        var result = Calculator.Run(Runs.Yaml(Rules("calendar: XNYS")), market, new RunSettings());

        Assert.Equal(market.Calendar.LastDay + 1, result.Series("I").Dates.Length);
        Assert.StartsWith("the data names no exchange", Assert.Single(result.Warnings).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "market == \"XNYS\"")]
    [InlineData("", "exchange == \"XNYS\"")]
    [InlineData("fields: { exchange: text }", "exchange == \"XNYS\"")]
    [InlineData("measures: { exchange: close * 2 }", "exchange > 30")]
    [InlineData("parameters: { exchange: 15 }", "close > exchange")]
    public void The_column_is_still_the_market_and_a_files_own_name_wins(string heading, string condition)
    {
        var result = Calculator.Run(Runs.Yaml(Rules(heading, condition)), ThreeExchanges.Market(["N1 20", "L1 10"]), new RunSettings());

        Assert.Equal(["N1"], result.Weights.Select(row => row.Symbol).Distinct());
    }

    [Fact]
    public void Beyond_the_prices_each_exchange_has_its_own_rows_of_the_calendar_table()
    {
        const string Rows =
            "date,exchange,open;2024-07-01,XNYS,false;2024-07-02,,false;2024-07-03,XNYS,false;2024-07-03,XLON,false;"
            + "2024-07-06,XLON,true;2024-07-04,XPAR,false";

        var market = ThreeExchanges.Market(["N1 10", "L1 10"], ("calendar", Rows));

        Assert.Equal([1, 4, 5, 6, 8], FirstOfJuly(market, market.Calendar.EveryDay));
        Assert.Equal([4, 5, 8, 9, 10], FirstOfJuly(market, market.Exchanges.Called("XNYS")));
        Assert.Equal([1, 4, 5, 6, 8], FirstOfJuly(market, market.Exchanges.Called("xlon")));
        Assert.Equal([5, 8, 9, 10, 11], FirstOfJuly(market, market.Exchanges.Joint(["XNYS", "XPAR"])));
        Assert.Empty(market.Warnings);
    }

    [Theory]
    [InlineData("SET")]
    [InlineData("XBKK")]
    public void The_holidays_of_one_exchange_close_boards_that_have_always_been_shut_together(string exchange)
    {
        var market = ThreeExchanges.Market(
            ["N1 10", "N2 10"],
            ("securities", "symbol,exchange;N1,SET;N2,mai"),
            ("calendar", $"date,exchange,open;2024-07-01,{exchange},false")
        );

        Assert.Equal([2, 3, 4, 5, 8], FirstOfJuly(market, market.Calendar.EveryDay));
    }

    [Theory]
    [InlineData("", "", 2, false)]
    [InlineData("calendar: any", "", 2, false)]
    [InlineData("calendar: SET", "", 1, false)]
    [InlineData("calendar: XNYS", "", 1, true)]
    [InlineData("", ";2024-07-04,XNYS,false", 1, true)]
    public void Rows_of_an_exchange_that_nothing_names_count_for_all_or_are_warned_of(string heading, string more, int firstDay, bool warns)
    {
        var plan = Runs.Yaml(Rules(heading));
        var data = new MarketSource(_ =>
            ThreeExchanges.Market(["N1 10", "L1 10"], ("calendar", $"date,exchange,open;2024-07-01,SET,false{more}"))
        );

        var market = data.For([plan]);
        var warnings = Calculator.Run(plan, market, new RunSettings()).Warnings;

        Assert.Equal(firstDay, FirstOfJuly(market, market.Calendar.EveryDay).First());
        Assert.Equal(warns, warnings.Any(warning => warning.Message.Contains("rows for SET count for nothing")));
    }

    [Theory]
    [InlineData("2024-01-15,XNYS", "")]
    [InlineData("2024-01-15,XLON", "XLON is closed on 2024-01-15, but that day has prices")]
    [InlineData("2024-07-04,XNSY", "no security is on the exchange 'XNSY'")]
    public void A_row_of_the_calendar_table_is_checked_against_its_own_exchange(string row, string warning)
    {
        var market = ThreeExchanges.Market(["N1 10", "L1 10"], ("calendar", $"date,exchange,open;{row},false"));

        Assert.Equal(warning.Length == 0 ? 0 : 1, market.Warnings.Count);
        Assert.All(market.Warnings, found => Assert.StartsWith(warning, found.Message, StringComparison.Ordinal));
    }

    [Fact]
    public void An_index_cannot_change_its_calendar_with_an_edition()
    {
        using var folder = new TempFolder();
        folder.Write("1.yaml", Rules("in_force: 2024-01-01"));
        folder.Write("2.yaml", Rules("in_force: 2024-03-01\ncalendar: XNYS"));

        var problem = Assert.Throws<ProblemException>(() => Load(folder.Root)).Problems.Single();

        Assert.Equal("I has the calendar XNYS in this edition, but any in the one before", problem.Message);
    }

    private static IEnumerable<int> FirstOfJuly(Market market, SessionCalendar sessions) =>
        Enumerable.Range(1, 5).Select(count => sessions[sessions.After(market.Calendar.LastDay, count)].Day);

    private static string Rules(string heading, string condition = "close > 0") =>
        $$"""
            name: Exchanges
            currency: USD
            {{heading}}
            universes: { some: { filters: [{ keep: '{{condition}}' }] } }
            indices: { I: { members: some, base: 100 } }
            """;

    private static IEnumerable<Problem> WarningsBesideThinDays(Market market)
    {
        var result = Calculator.Run(Runs.Yaml(Rules("calendar: XNYS")), market, new RunSettings());
        return result.Warnings.Except([ThinDay.WarningOf(result.ThinDays)]);
    }
}
