using System.Globalization;
using MethodologyEngine.Calculation;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Actions.SmallMarket;

namespace Engine.Tests.Calculation.Rebalancing;

/// <summary>An index X on published lists, which is reviewed on day 0 and on day 10, a Monday.</summary>
internal static class RebalancingRuns
{
    public static string Given(string weighting, string more = "") =>
        $$"""
            name: Test
            currency: USD
            schedules:
              review: { day: 15th }
            {{more}}
            indices:
              X: { members: given, base: 1000, variants: { total: {} }, weighting: { {{weighting}} } }
            """;

    /// <summary>Each list is a day's number and its symbols, such as "0 A B".</summary>
    public static (string, string) Lists(params string[] lists) =>
        (
            "members",
            "date,index,symbol;"
                + string.Concat(
                    from list in lists
                    let words = list.Split(' ')
                    from symbol in words.Skip(1)
                    select $"{On(int.Parse(words[0], CultureInfo.InvariantCulture))},X,{symbol};"
                )
        );

    /// <summary>Each security is a symbol and its closes, such as "A 10 10 12". All have 100 shares.</summary>
    public static (string, string) Closes(int days, params string[] securities) =>
        Prices(days, [.. securities.Select(security => security.Split(' ', 2)).Select(parts => (parts[0], parts[1], "100"))]);

    public static (string, string) Delisted(string symbol, int day, string others) =>
        ("securities", $"symbol,delisted;{symbol},{On(day)};" + string.Concat(others.Split(' ').Select(other => $"{other},;")));

    public static RunResult RunFrom(int day, string yaml, params (string, string)[] tables) =>
        Calculator.Run(
            Runs.Yaml(yaml),
            Runs.Tables(WithSecurities(tables)),
            new RunSettings
            {
                DailyWeights = true,
                WarnsOfEarlierHistory = true,
                From = Runs.Day(On(day)),
            }
        );

    /// <summary>The weights at a day's close in percent, such as "A 60, B 40".</summary>
    public static string WeightsOn(this RunResult result, int day) =>
        string.Join(
            ", ",
            result
                .Weights.Where(row => row.Date.Iso() == On(day))
                .Select(row => string.Create(CultureInfo.InvariantCulture, $"{row.Symbol} {100 * row.Weight:0.##}"))
        );

    public static string[] Moves(this RunResult result) =>
        [.. result.Changes.Select(row => $"{row.Date.Iso()} {(row.IsAddition ? '+' : '-')}{row.Symbol}")];

    public static string ErrorOf(string yaml) =>
        Assert.Throws<MethodologyEngine.Model.Diagnostics.ProblemException>(() => Runs.Yaml(yaml)).Message;
}
