using MethodologyEngine.Calculation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calculation;

/// <summary>What sets events off, what they remember, and that they always end.</summary>
public class EventTests
{
    // X is A and B, and Y is C.
    private const string TwoIndices = """
        name: Two indices
        currency: THB
        fields: { score: fraction, trade: text }
        schedules: { review: { day: first trading day, months: [Feb] }, daily: { day: every trading day } }
        indices:
          X: { base: 100, review: { symbols: [A, B], ranking: close, select: 2 } }
          Y: { base: 100, review: { symbols: [C], ranking: close, select: 1 } }

        """;

    private static readonly string[] Days = ["2024-01-29", "2024-01-30", "2024-01-31", "2024-02-01", "2024-02-02", "2024-02-05"];

    [Theory]
    [InlineData("{ when: listing, in: X, then: [add, { do: trim, move_to: X }] }")]
    [InlineData("{ when: joining, in: [X, Y], then: { do: trim, move_to: Y } }")]
    [InlineData("{ when: listing, in: X, then: { do: trim, in: Y, move_to: Y } }")]
    public void Trimming_an_index_into_itself_is_refused(string change)
    {
        var refusal = Assert.Throws<ProblemException>(() => Runs.Yaml($"{TwoIndices}events: [{change}]"));

        Assert.Contains("`move_to` puts the member straight back", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        "when: joining, in: X, then: { do: trim, by: close, move_to: Y }",
        "when: joining, in: Y, then: { do: trim, by: close, move_to: X }"
    )]
    [InlineData("when: joining, in: X, then: remove", "when: vacancy, in: X, then: add")]
    [InlineData("when: joining, in: X, then: [remove, { do: add, in: Y }]", "when: joining, in: Y, then: [remove, { do: add, in: X }]")]
    public void Events_that_set_each_other_off_stop_with_an_error_that_names_them(string first, string second)
    {
        var plan = Runs.Yaml(
            $$"""
            {{TwoIndices}}
            events:
              - { name: Opener, when: dividend, in: X, then: add }
              - { name: Ping, {{first}} }
              - { name: Pong, {{second}} }
            """
        );
        var market = FourStocks(("actions", "date,symbol,action,amount;2024-02-02,D,dividend,0.01"));

        var error = Assert.Throws<ProblemException>(() => Calculator.Run(plan, market, new RunSettings())).Message;

        Assert.Matches("without end on 2024-02-02.*'Ping'.*'Pong'", error);
        Assert.DoesNotContain("Opener", error, StringComparison.Ordinal);
    }

    [Fact]
    public void Only_a_value_that_differs_from_the_one_before_is_a_new_fact()
    {
        var plan = Runs.Yaml(TwoIndices + "events: [{ when: fact, fact: score, in: X, then: { do: report, value: score } }]");
        var market = FourStocks(
            (
                "facts",
                """
                date,symbol,score,trade
                2024-01-29,A,20%,;2024-02-02,A,0.2,;2024-02-03,A,0.3,
                2024-02-02,B,0.5,;2024-02-05,B,,oil
                """
            )
        );

        var figures = Calculator.Run(plan, market, new RunSettings()).Figures;

        Assert.Equal(
            [(Day("2024-02-02"), "B", 0.5), (Day("2024-02-05"), "A", 0.3)],
            figures.Select(row => (row.Date, row.Symbol, row.Value))
        );
    }

    [Theory]
    [InlineData("{ when: fact, in: X, then: remove }", "`when: fact` and `fact:` go together")]
    [InlineData("{ when: fact, fact: scor, in: X, then: remove }", "no field called 'scor'")]
    [InlineData("{ when: fact, fact: shares, in: X, then: remove }", "no field of securities or facts")]
    [InlineData("{ when: listing, tested: first_close, in: X, then: add }", "needs a merger, takeover or spin-off")]
    [InlineData("{ when: delisting, in: X, then: merge_seats }", "needs a merger, takeover or spin-off")]
    [InlineData("{ when: listing, in: X, if: 'Known(LastAction(\"placment\"))', then: add }", "'placment' is no kind of action")]
    [InlineData("{ when: listing, in: X, if: 'trade.HasWord(\"*ing\")', then: add }", "'*ing' is no word to look for")]
    public void A_mistake_in_an_event_is_refused(string change, string message)
    {
        var refusal = Assert.Throws<ProblemException>(() => Runs.Yaml($"{TwoIndices}events: [{change}]"));

        Assert.Contains(message, refusal.Message, StringComparison.Ordinal);
    }

    // A is the larger, and goes into C at 10. B goes into D at 5.
    [Theory]
    [InlineData("Across(X).Max(o => o.other.close)", 10, 5)]
    [InlineData("Across(X).Sum(o => o.close * o.other.close)", 500, 250)]
    [InlineData("Rank(close * (other.close - 7), X)", 1, 1)]
    public void A_statistic_that_reads_an_events_second_security_is_worked_out_for_each_event(string figure, double ofA, double ofB)
    {
        var plan = Runs.Yaml($"{TwoIndices}events: [{{ when: takeover, in: X, then: {{ do: report, value: '{figure}' }} }}]");
        var market = FourStocks(("actions", "date,symbol,action,other;2024-02-02,A,takeover,C;2024-02-02,B,takeover,D"));

        var figures = Calculator.Run(plan, market, new RunSettings()).Figures;

        Assert.Equal([("A", ofA), ("B", ofB)], figures.Select(row => (row.Symbol, row.Value)));
    }

    // A and D were flagged on one day before the run, when only A was on the published list.
    [Theory]
    [InlineData("states: { marked: { schedule: daily, starts: 'HasStatus(\"flagged\")' } }", "marked", "B C")]
    [InlineData("states: { marked: { schedule: daily, starts: 'HasStatus(\"flagged\") && WasIn(Z)' } }", "marked", "B C D")]
    [InlineData("states: { marked: { schedule: daily, starts: 'HasStatus(\"flagged\")', lasts: 1 trading day } }", "marked", "A B C D")]
    [InlineData("events: [{ name: Out, when: status, status: flagged, in: Z, then: remove }]", "Happened(Out)", "B C")]
    [InlineData("events: [{ name: Out, when: status, status: flagged, in: Z, if: WasIn(Z), then: remove }]", "Happened(Out)", "B C D")]
    public void What_a_rule_remembers_from_before_the_run_is_read_from_the_data(string rule, string isBarred, string members)
    {
        var plan = Runs.Yaml(
            $$"""
            name: Memory
            currency: THB
            schedules: { review: { day: first trading day, months: [Feb] }, daily: { day: every trading day } }
            indices: { Z: { base: 100, review: { filters: '!{{isBarred}}' } } }
            {{rule}}
            """
        );
        var flagged = rule.StartsWith("states", StringComparison.Ordinal) ? "2024-01-29,2024-01-29" : "2024-01-30,2024-01-30";
        var market = FourStocks(
            ("statuses", $"symbol,status,from,to;A,flagged,{flagged};D,flagged,{flagged}"),
            ("members", "date,index,symbol;2024-01-29,Z,A;2024-01-29,Z,B")
        );

        var result = Calculator.Run(plan, market, new RunSettings { From = Day("2024-02-01") });

        Assert.Equal(members.Split(' '), result.Members("Z", "2024-02-01").Order());
    }

    [Fact]
    public void A_file_that_removes_an_index_need_not_edit_the_events_that_it_inherits()
    {
        var plan = Runs.Yaml("extends: set/2025-01\nindices: { SETWB: remove }");

        var delisting = plan.Editions[0].Events.Single(change => change.Rule.Name == "Delisted");

        Assert.Equal(["SET50", "SET100", "sSET", "SETCLMV", "SETHD", "SETESG"], delisting.Watches);
    }

    private static Market FourStocks(params (string Name, string Csv)[] more)
    {
        var prices = Days.Select(day => $"{day},A,30,100;{day},B,20,100;{day},C,10,100;{day},D,5,100");
        return Tables([("securities", "symbol;A;B;C;D"), ("prices", "date,symbol,close,shares;" + string.Join(';', prices)), .. more]);
    }
}
