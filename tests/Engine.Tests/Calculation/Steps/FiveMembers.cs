using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Actions.SmallMarket;

namespace Engine.Tests.Calculation.Steps;

/// <summary>
/// A to E, which weigh 40%, 25%, 20%, 10% and 5% by market value. A and B are one issuer, and the sector Tech with C. Reviews are
/// on Mondays, from 8 January 2024, with the Wednesday before as their cut-off.
/// </summary>
internal static class FiveMembers
{
    public const string Head = """
        name: Test
        currency: USD
        fields: { score: number }
        schedules:
          review: { day: every Monday, cutoff: 3 trading days before }
          third: { day: third Monday }
          thursday: { day: every Thursday }

        """;

    public static (string, string) Securities(string delistingOfE = "") =>
        ("securities", $"symbol,issuer,sector,score,delisted;A,AB,Tech,1,;B,AB,Tech,2,;C,C,Tech,3,;D,D,Oil,4,;E,E,Oil,5,{delistingOfE}");

    public static (string, string) Still(string closesOfE = "10") =>
        Prices(13, ("A", "10", "40"), ("B", "10", "25"), ("C", "10", "20"), ("D", "10", "10"), ("E", closesOfE, "5"));

    public static string Index(string weighting) =>
        Head + $"indices:\n  X: {{ review: {{}}, base: 1000, weighting: {{ rebalance: review, {weighting} }} }}\n";

    public static RunResult Weigh(string weighting) => Run(Index(weighting), Securities(), Still());

    public static double[] Numbers(string spaced) => Array.ConvertAll(spaced.Split(' '), Runs.Number);

    /// <summary>In percent, by symbol.</summary>
    public static double[] Percents(this RunResult result, string date = "2024-01-08", string index = "X") =>
        [
            .. result
                .Reviews.Where(row => row.Date == Runs.Day(date) && row.Index == index)
                .OrderBy(row => row.Symbol, StringComparer.Ordinal)
                .Select(row => Math.Round(row.Weight.Value * 100, 4)),
        ];
}
