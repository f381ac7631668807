using MethodologyEngine.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calculation;

/// <summary>What checking and running say about bad input. Each snapshot was read against the mistake that causes it.</summary>
public class MessageTests
{
    private const string Head = "name: Test\ncurrency: THB\nfields: { f: number }\nschedules: { review: { day: first trading day } }\n";

    [Fact]
    public Task Every_mistake_in_expressions_is_reported_in_one_pass() =>
        Verify(
            Problems(
                """
                name: Test
                currency: THB
                parameters: { floor: 20%, sum: '0,15', market: 1 }
                fields: { free_float: fraction, shares: text, grade: { type: number, default: A }, turn: { type: number, daily: flow }, new: text }
                measures:
                  typo: free_flaot >= floor && Mni(1, 2) > nothing_like_it
                  types: close + sector
                  date_as_number: listed > 2020-01-01
                  percent: free_float >= 20
                  words: close > 1 and close < 2
                  assign: type = "common"
                  single: type == 'common'
                  curly: type == “common”
                  comma: close > 5,000
                  million: close > 5m
                  spaced: close > 5 %
                  chain: 1 < close < 2
                  order: sector > "A"
                  open: Min(1, 2
                  shut: Min(1, 2))
                  cut: close >
                  gap: close shares
                  quote: type == "common
                  comment: close // why
                  nothing: close == null
                  zero: close / 0
                  series: Months(3)
                  item: Months(3).Sum(m => m)
                  forgot: Months(3).Sum(m => close)
                  lambda: Months(3).Sum(close)
                  arrow: close => 1
                  count: Months(0).Count() + Months(close).Count() + Abs(1, 2)
                  named: 'Round(x: 1)'
                  method: Months(3).Avg(m => m.close) + date.Year() + close.Year
                  days: Days.Count() + Periods(2).Days.Count() + Across().Return()
                  step: DaysAgo(1)
                  set: big
                  group: In(bgi) || WasIn(Y) || Happened("x") || NextDate(never) > Date("31/01/2020")
                  not_or: sector is not "A" or "B"
                  bits: true & false | 2 ^ 3 > 1
                  status: HasStatus("suspened")
                  look: rates[country]
                  habits: market_cap + equal + AVERAGE(value) > 1 && dividend_yield > 3
                  a: b + 1
                  b: a + 1
                universes:
                  big: { filters: close }
                  loop: { from: loop }
                  priced: { filters: price > amount }
                indices: { X: { members: priced, base: 1000 } }
                """
            )
        );

    [Fact]
    public Task Every_mistake_in_rules_is_reported_in_one_pass() =>
        Verify(
            Problems(
                """
                name: Test
                currency: baht
                publish: Z
                parameters: { a: 1, b: 2 }
                rounding: { level: 20 }
                schedules:
                  odd: { day: third Fryday }
                  late: { day: 15th, cutoff: 3 days after }
                  ok: { day: 15th }
                states:
                  s: { schedule: okay, starts: close > 1, lasts: a while, in_a_row: 1.5 }
                functions:
                  F: { code: return 1; }
                factors:
                  shared: close
                universes:
                  u:
                    filters: close > a
                    relax: { until: 5, steps: [{ parameter: b, to: 1 }, { parameter: c, to: 1 }, { parameter: a }] }
                  A: {}
                indices:
                  A: { members: u, review: { select: 5 }, base: 0 }
                  'B:1': { members: u, base: 1, currencies: usd, weighting: { caps: [10, { minimum: 9%, limit: 5% }, { largest: 5 }, { largest: 5, above: 5%, limit: 50% }] } }
                  C:
                    review: { schedule: ok, from: D, ranking: { by: close, lines_from: u }, select: { count: 10, buffer: { enter: 20, stay: 40 } } }
                    family: sector
                    weighting: { weight: 0, factor: { value: shared, as_of: effective date } }
                    checks: [{ name: Empty }]
                    base: 1
                  D: { review: { schedule: ok, from: C, reserves: 2 }, base: close }
                  E: { members: u, weighting: { factor: close }, base: 1 }
                events:
                  - { when: status, in: E, about: other, after: 1 day, holds_from: date, then: { do: remove, by: close, move_to: D, value: 1 } }
                  - { when: [vacancy, schedule], in: C, then: pass_seat }
                """
            )
        );

    [Fact]
    public Task Mistakes_that_show_only_in_a_sound_file_or_a_call()
    {
        const string Index = "indices: { X: { review: { filters: close > p }, base: 1 } }";
        return Verify(
            string.Join(
                "\n",
                [
                    Problems(Head),
                    Problems(Head + "indices: { X: { base: 1 } }"),
                    Problems(Head + "indices: { X: { review: {} } }"),
                    Problems(Head + "parameters: { p: 5%, unread: 1 }\n" + Index),
                    Problems(Head + "parameters: { p: 5% }\n" + Index, ("p", "15"), ("q", "1")),
                    Problems(Head + "parameters: { p: 5% }\n" + Index, ("p", "high")),
                    Problems(
                        Head
                            + "functions: { F: { takes: { a: number }, code: return a + b; } }\nindices: { X: { review: { filters: 'F(1, 2) > 0' }, base: 1 } }",
                        allowScripts: true
                    ),
                ]
            )
        );
    }

    [Fact]
    public Task Faults_of_a_run_name_the_rule_and_the_security()
    {
        var market = Tables(
            ("securities", "symbol,f,currency;A,0,THB;B,-1,THB;C,,THB;D,1,USD;E,1,THB"),
            (
                "prices",
                "date,symbol,close,shares;"
                    + string.Concat("ABCD".Select(s => $"2024-01-31,{s},10,1;2024-02-01,{s},10,1;2024-02-02,{s},10,1;"))
            ),
            ("actions", "date,symbol,action,amount;2024-02-02,A,dividend,1"),
            ("decisions", "date,index,symbol,decision,reason;2024-02-02,X,D,remove,Asked")
        );
        string Index(string review, string rest = "") => Head + $"indices:\n  X:\n    base: 1000\n    review: {review}\n    {rest}\n";
        (string Yaml, RunSettings Settings)[] cases =
        [
            (Index("{ filters: { rule: 2.1, name: Ratio, keep: close / f > 1 } }"), new()),
            (Index("{ filters: Sqrt(f) > 1 }"), new()),
            (Index("{ symbols: [A, B] }", "weighting: { factor: f }"), new()),
            (Index("{ symbols: [A] }", "weighting: { factor: f }"), new()),
            (Index("{ symbols: [C] }", "weighting: { factor: f }"), new()),
            (Index("{ symbols: [D] }"), new()),
            (Index("{ symbols: [A] }", "variants: { net: { withholding: 15 } }"), new()),
            (Index("{ symbols: [A] }", "price: { when: true, use: f }"), new()),
            (
                Index("{ symbols: [A] }", "weighting: { factor: F(f) }")
                    + "functions: { F: { takes: { a: number }, code: 'return new[] { 1 }.First(x => x == a);' } }",
                new()
            ),
            (Index("{ filters: { rule: 3, keep: volume > 0 } }"), new()),
            (Index("{ filters: Months(3).Count() > 0 }"), new()),
            (Index("{}"), new() { GivenMembers = true }),
            (Index("{}"), new() { Indices = Ids("x") }),
            (Index("{}"), new() { From = Day("2025-01-01") }),
            (Index("{}"), new() { From = Day("2024-01-31") }),
            (
                Index("{}"),
                new()
                {
                    Assumed = new Dictionary<string, string> { ["volum"] = "1", ["value"] = "much" },
                }
            ),
            (
                Index(
                    "{ symbols: [A, AA, C], filters: f >= 0, ranking: close, select: 2 }",
                    "currencies: USD\n  Y: { base: 1, review: { filters: volume > 0 } }\n  Z: { base: 1, members: Y }"
                ),
                new() { Assumed = new Dictionary<string, string> { ["f"] = "1" } }
            ),
            (Index("{ symbols: [A], filters: f > 5 }"), new()),
            (Index("{ symbols: [A] }", "weighting: { factor: 'Pow(10, 200) * 1e200 * close' }"), new()),
        ];
        return Verify(
            string.Join(
                "\n",
                cases.Select(run =>
                    Capture(run.Yaml, new PlanSettings { AllowScripts = true }, plan => Calculator.Run(plan, market, run.Settings).Warnings)
                )
            )
        );
    }

    private static string Problems(string yaml, params (string, string)[] set) =>
        Capture(yaml, new PlanSettings { Parameters = set.ToDictionary() }, _ => []);

    private static string Problems(string yaml, bool allowScripts) =>
        Capture(yaml, new PlanSettings { AllowScripts = allowScripts }, _ => []);

    private static string Capture(string yaml, PlanSettings settings, Func<Plan, IReadOnlyList<Problem>> run)
    {
        using var folder = new TempFolder();
        var (plan, problems) = Check(folder.Write("m.yaml", yaml), settings);
        try
        {
            problems.AddRange(plan is null ? [] : run(plan));
        }
        catch (ProblemException failure)
        {
            problems.AddRange(failure.Problems);
        }

        Assert.NotEmpty(problems.All);
        return ProblemText.Render(
            problems
                .InReadingOrder()
                .Select(problem =>
                    problem with
                    {
                        At = problem.At is null ? null : problem.At with { File = Path.GetFileName(problem.At.File) },
                    }
                )
        );
    }
}
