using System.Globalization;
using CsCheck;
using Engine.Tests.Calculation;
using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Answers;

/// <summary>For every security and review, `explain` says what reviews.csv says.</summary>
public class AgreementTests
{
    private const int Stocks = 8;

    private static readonly string[] Days =
    [
        "2024-01-02",
        "2024-01-31",
        "2024-02-01",
        "2024-02-15",
        "2024-02-29",
        "2024-03-01",
        "2024-03-15",
        "2024-03-29",
        "2024-04-01",
    ];

    [Fact]
    public void Explain_agrees_with_the_run_on_random_markets()
    {
        var plan = Runs.Yaml(Board.Yaml.Replace("count: seats }", "count: 3, buffer: { enter: 2, stay: 5 } }", StringComparison.Ordinal));
        var settings = new RunSettings { From = Day("2024-02-01") };

        // A seed fixes only CsCheck's first sample, so that one holds every market.
        Gen.Int[0, 99]
            .Array[Stocks * (Days.Length + 2)]
            .Array[8]
            .Sample(markets => Array.ForEach(markets, dice => Agree(plan, MarketOf(dice), settings)), seed: "0N0XIzNsQ0O2", iter: 1);
    }

    private static void Agree(Plan plan, Market market, RunSettings settings)
    {
        var run = Calculator.Run(plan, market, settings);
        var dates = run.Reviews.Select(row => row.Date).Distinct().ToList();
        Assert.Equal(3, dates.Count);
        foreach (var date in dates)
        {
            foreach (
                var index in Explainer.Explain(plan, market, settings, null, (date, date)).Indices.Where(index => index.Review is not null)
            )
            {
                var rows = run.Reviews.Where(row => row.Date == date && row.Index == index.Index).ToList();
                Assert.Equal(
                    (rows.Count(row => !row.IsReserve), rows.Count(row => row.IsReserve)),
                    (index.Funnel.Members, index.Funnel.Reserves)
                );
                Assert.Equal(index.Funnel.Members, index.Funnel.Candidates - index.Funnel.Stages.Sum(stage => stage.Removed));
            }

            foreach (var security in market.Securities)
            {
                var reviewed = Explainer
                    .Explain(plan, market, settings, security.Symbol, (date, date))
                    .Indices.Where(index => index.Review is not null)
                    .ToList();
                Assert.Equal(4, reviewed.Count);
                foreach (var index in reviewed)
                {
                    var (row, membership) = (
                        run.Reviews.SingleOrDefault(row => row.Date == date && row.Index == index.Index && row.Symbol == security.Symbol),
                        index.Membership
                    );
                    Assert.Equal(
                        row is null ? Role.Out
                            : row.IsReserve ? Role.Reserve
                            : Role.Member,
                        membership.Role
                    );
                    Assert.Equal((row?.Rank, row?.Weight), (row is null ? null : membership.RankPosition?.Rank, membership.Weight?.Weight));
                    Assert.NotNull(membership.Grounds.Rule);
                    Assert.False(
                        membership.Role == Role.Member && membership.Rules.Any(rule => rule.Check.Outcome == CheckOutcome.Failed),
                        $"{security.Symbol} is in {index.Index} and fails a rule"
                    );
                }
            }
        }
    }

    // Few distinct closes, so that ties are common. Some stocks default, list late, leave or have no free float.
    private static Market MarketOf(int[] dice)
    {
        var stocks = dice.Chunk(Days.Length + 2)
            .Select((own, i) => (Symbol: $"S{i}", Float: own[0], Fate: own[1] % 10, When: Days[3 + (own[1] / 10 % 5)], Closes: own[2..]))
            .ToList();
        return Tables(
            (
                "securities",
                "symbol,free_float,listed,delisted;"
                    + string.Join(
                        ';',
                        stocks.Select(s =>
                            $"{s.Symbol},{(s.Float < 5 ? "" : (s.Float / 100.0).ToString(CultureInfo.InvariantCulture))},"
                            + $"{(s.Fate == 0 ? s.When : "")},{(s.Fate == 1 ? s.When : "")}"
                        )
                    )
            ),
            (
                "statuses",
                "symbol,status,from,to;"
                    + string.Join(';', stocks.Where(s => s.Fate is 2 or 3).Select(s => $"{s.Symbol},default,{s.When},"))
            ),
            (
                "prices",
                "date,symbol,close,volume,shares;"
                    + string.Join(
                        ';',
                        stocks.SelectMany(s =>
                            Days.Zip(s.Closes)
                                .Where(day => s.Fate > 1 || string.CompareOrdinal(day.First, s.When) < 0 == (s.Fate == 1))
                                .Select(day => $"{day.First},{s.Symbol},{10 + (day.Second % 4)},{day.Second / 4},100")
                        )
                    )
            )
        );
    }
}
