using System.Runtime.CompilerServices;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Calculation;
using MethodologyEngine.Import;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>Runs scenarios one at a time. It builds each market and checks each methodology once.</summary>
internal sealed class ScenarioRunner(bool allowScripts = false, CancellationToken cancellation = default)
{
    private readonly Dictionary<(string Layers, string Columns), Market> markets = [];
    private readonly ConditionalWeakTable<MethodologySource, Dictionary<string, (Plan? Plan, ProblemList Problems)>> plans = [];

    /// <summary>Says which data folders may be read.</summary>
    public ReadOptions Reading { get; init; } = new();

    public ScenarioOutcome Run(ScenarioCase one)
    {
        var scenario = one.Scenario.Definition;
        var isRunning = false;
        try
        {
            var (plan, planProblems) = PlanOf(one);
            planProblems.ThrowIfErrors();
            var market = MarketOf(one.Scenario, plan!);
            var ticks = scenario.Ticks is null ? null : new InlineTicks(scenario.Ticks);
            isRunning = true;
            var settings = SettingsOf(scenario);
            var result = scenario.Review is { } review
                ? Calculator.Review(plan!, market, settings, review, review)
                : Calculator.Run(plan!, market, settings);
            var day = ticks is null ? null : new ScenarioDay(scenario, ticks, plan!, market, settings);
            isRunning = false;
            var mismatches = scenario.Expect.Error is { } error
                ? [new Mismatch(error.At, "the error", error.Text, "the run ended without one")]
                : Expectations.Compare(scenario.Expect, new ScenarioRun(one, result, market), planProblems.All, day);
            return new ScenarioOutcome(one, mismatches, [])
            {
                Exercised = result.Exercised,
                Indices = [.. result.Indices.Select(index => index.Id.Declaration).Distinct()],
            };
        }
        catch (ProblemException stop)
        {
            return Stopped(one, [.. stop.Problems.Where(problem => problem.Severity == Severity.Error)], isRunning);
        }
    }

    // An error of the run itself, or another than the one expected, is a failure. Any other is a mistake in the scenario.
    private static ScenarioOutcome Stopped(ScenarioCase one, List<Problem> errors, bool wasRunning)
    {
        var expected = one.Scenario.Definition.Expect.Error;
        if (expected is not null && errors.Exists(error => Expectations.Says(error, expected)))
        {
            return new ScenarioOutcome(one, [], []);
        }

        if (expected is not null || wasRunning)
        {
            var mismatch = new Mismatch(expected?.At ?? one.At, "the run stopped", expected?.Text ?? "no error", string.Join("; ", errors));
            return new ScenarioOutcome(one, [mismatch], []);
        }

        return new ScenarioOutcome(one, [], [.. errors.Select(error => error with { At = error.At ?? one.At })]);
    }

    private static Dictionary<string, string> Pairs(IReadOnlyList<Named<Scalar>> entries) =>
        entries.ToDictionary(entry => entry.Id, entry => entry.Value.Text);

    private (Plan? Plan, ProblemList Problems) PlanOf(ScenarioCase one)
    {
        var (known, parameters) = (plans.GetOrCreateValue(one.Source), Pairs(one.Scenario.Definition.Set));
        var key = string.Join('\n', parameters);
        if (!known.TryGetValue(key, out var checkedPlan))
        {
            var problems = new ProblemList();
            known[key] = checkedPlan = (
                Plan.Check(one.Source.Editions, new PlanSettings { Parameters = parameters, AllowScripts = allowScripts }, problems),
                problems
            );
        }

        return checkedPlan;
    }

    private Market MarketOf(Scenario scenario, Plan plan)
    {
        var data = scenario.Definition.Data;
        var folder = data is null ? null : scenario.File.Beside(data.Text);
        if (folder?.IsAllowed(Reading) == false)
        {
            throw new ProblemException([folder.NotAllowed(data!.At)]);
        }

        if (folder is not null && (folder.IsBuiltIn || !Directory.Exists(folder.Path)))
        {
            throw new ProblemException(data!.At, $"there is no data folder '{folder.Shown}'", "give its path from this file");
        }

        // Numbers are what a column of prices is read as by default, so only the other types tell two readings apart.
        var others = plan
            .PriceColumns.Where(column => column.Value is not (FieldType.Number or FieldType.Fraction))
            .Select(column => column.ToString())
            .Order(StringComparer.Ordinal)
            .ToList();
        var request = new DataRequest { PriceColumns = others.Count == 0 ? null : plan.PriceColumns, Cancellation = cancellation };
        var key = (
            folder?.Identity ?? string.Join('\n', scenario.Market.Select(layer => layer.At)),
            others.Count == 0 ? "" : string.Join('\n', plan.PriceColumns)
        );
        var market = markets.GetValueOrDefault(key)
            ?? (
                markets[key] = folder is null
                    ? new InlineMarket(scenario.Market).ToMarket(request)
                    : MarketReader.Read(folder.Path, request)
            );
        return folder is null ? market : MarketSource.AsReadBy([plan], market);
    }

    private RunSettings SettingsOf(ScenarioDefinition scenario) =>
        new()
        {
            From = scenario.From,
            To = scenario.To,
            Indices = [.. (scenario.Index ?? []).Select(index => IndexId.Parse(index.Text))],
            Assumed = Pairs(scenario.Assume),
            GivenMembers = scenario.GivenMembers ?? false,
            DailyWeights = scenario.Expect.Members.Count + scenario.Expect.Weights.Count > 0,
            Cancellation = cancellation,
        };
}
