using Engine.Tests.Yaml;
using MethodologyEngine.Analysis.Scenarios;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Scenarios;

public class ScenarioFuzzTests
{
    private const string Seed = """
        methodology: a.yaml
        markets:
          small:
            days: 2024-01-01..2024-01-05
            defaults: { close: [10, 11], volume: 5, sector: X }
            securities:
              S1..S3: { shares: 30 by -10, listed: 2024-01-02 }
        scenarios:
          - name: A case
            market:
              like: small
              changes: { symbol: [S1, S2], from: 2024-01-03, to: 2024-01-04, sector: Y, trades: no }
              prices: { date: 2024-01-08, symbol: S1, close: 9 }
              actions: |
                date,symbol,action,other
                2024-01-04,S3,rename,"NEW"
            expect: { levels: 5 }
        """;

    [Fact]
    public void Any_text_ends_in_a_market_or_a_located_error()
    {
        var file = new YamlFile("a.scenarios.yaml");
        var random = new Random(3);
        var built = 0;
        for (var i = 0; i < FuzzTests.Iterations; i++)
        {
            var text = FuzzTests.Mutate(Seed, random);
            var problems = new ProblemList();

            var fault = Record.Exception(() =>
                built += ScenarioReader
                    .Read(file, problems, new ReadOptions { Unsaved = new Dictionary<string, string> { [file.Identity] = text } })
                    .Count(scenario => scenario.Market.Count > 0 && new InlineMarket(scenario.Market).ToMarket().Securities.Count > 0)
            );

            problems.AddRange((fault as ProblemException)?.Problems ?? []);
            if (
                fault is not (null or ProblemException)
                || problems.All.Any(problem => problem is { Severity: Severity.Error, At: not { Line: > 0 } })
            )
            {
                Assert.Fail($"input {i}:\n{text}\n{fault}\n{string.Join('\n', problems.All)}");
            }
        }

        Assert.InRange(built, FuzzTests.Iterations / 200, FuzzTests.Iterations / 2);
    }
}
