using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>A scenario with the file's settings filled in.</summary>
/// <param name="Market">Its layers, the lowest first. Empty when it has a data folder.</param>
internal sealed record Scenario(YamlFile File, ScenarioDefinition Definition, IReadOnlyList<MarketDefinition> Market);

/// <summary>Reads a file of scenarios, and refuses what could never fail.</summary>
internal static class ScenarioReader
{
    /// <summary>Empty when the file has errors.</summary>
    public static IReadOnlyList<Scenario> Read(YamlFile file, ProblemList problems, ReadOptions? options = null)
    {
        var own = new ProblemList();
        List<Scenario> scenarios = [];
        if (file.ReadBytes(options ?? new ReadOptions(), null, own) is { } bytes && YamlParser.Parse(bytes, file.Shown, own) is { } tree)
        {
            var definition = DefinitionReader.Read<ScenarioFileDefinition>(tree, own);
            if (!own.HasErrors)
            {
                scenarios = Resolve(file, definition, own);
            }
        }

        problems.AddRange(own.All);
        return own.HasErrors ? [] : scenarios;
    }

    private static List<Scenario> Resolve(YamlFile file, ScenarioFileDefinition top, ProblemList problems)
    {
        if (top.Scenarios.Count == 0)
        {
            problems.Error(top.At, "the file has no scenarios", "add one under 'scenarios'");
        }

        List<Scenario> scenarios = [];
        foreach (var own in top.Scenarios)
        {
            var data = own.Data ?? (own.Market is null ? top.Data : null);
            var scenario = own with
            {
                Methodology = own.Methodology ?? top.Methodology,
                Set = [.. own.Set.UnionBy(top.Set, entry => entry.Id)],
                Assume = [.. own.Assume.UnionBy(top.Assume, entry => entry.Id)],
                GivenMembers = own.GivenMembers ?? top.GivenMembers,
                From = own.From ?? top.From,
                To = own.To ?? top.To,
                Review = own.Review ?? top.Review,
                Index = own.Index ?? top.Index,
                Data = data,
            };
            List<MarketDefinition> layers = data is not null
                ? []
                : [.. Layers(top.Market, top, problems).Union(Layers(own.Market, top, problems))];
            if (scenario.Methodology is null or [])
            {
                problems.Error(own.At, "this scenario names no methodology", "add 'methodology: FILE' at the top of the file");
            }

            if (data is null ? layers.Count == 0 : (own.Data is null ? top : (ScenarioSettings)own).Market is not null)
            {
                problems.Error(
                    own.At,
                    data is null ? "this scenario has no market" : "this scenario has both 'data' and 'market'",
                    "give it a 'market', or a 'data' folder"
                );
            }

            if (scenarios.Find(other => other.Definition.Name == own.Name && SameEditions(other.Definition, scenario)) is { } twin)
            {
                problems.Error(own.At, $"the scenario on line {twin.Definition.At.Line} has the same name", "say in the name what differs");
            }

            CheckTicks(scenario, problems);
            CheckExpectations(scenario.Expect, problems);
            scenarios.Add(new Scenario(file, scenario, layers));
        }

        return scenarios;
    }

    private static bool SameEditions(ScenarioDefinition a, ScenarioDefinition b) =>
        (a.Methodology ?? []).IntersectBy((b.Methodology ?? []).Select(name => name.Text), name => name.Text).Any();

    private static List<MarketDefinition> Layers(MarketDefinition? market, ScenarioFileDefinition top, ProblemList problems)
    {
        List<MarketDefinition> layers = market is null ? [] : [market];
        while (layers.FirstOrDefault()?.Like is { } like)
        {
            var lower = top.Markets.FirstOrDefault(named => named.Id == like.Text)?.Value;
            if (lower is null || layers.Contains(lower))
            {
                problems.Error(
                    like.At,
                    lower is null ? $"there is no market called '{like}'" : "these markets are 'like' each other in a circle",
                    lower is null
                        ? Spelling.Hint(like.Text, top.Markets.Select(named => named.Id)) ?? "describe it under 'markets'"
                        : "one of them must stand alone"
                );
                break;
            }

            layers.Insert(0, lower);
        }

        // A layer that only names another adds nothing, and without it scenarios share one market.
        return layers.Count > 1 && layers[^1] == new MarketDefinition { At = layers[^1].At, Like = layers[^1].Like }
            ? layers[..^1]
            : layers;
    }

    private static void CheckTicks(ScenarioDefinition scenario, ProblemList problems)
    {
        if (scenario is { Ticks: null, Expect.Intraday: [var first, ..] })
        {
            problems.Error(first.At, "there are no levels during the day without ticks", "give the scenario 'ticks'");
        }
        else if (scenario is { Ticks: { } ticks, Review: not null })
        {
            problems.Error(
                ticks.At,
                "ticks start from the close of a run, and 'review' calculates none",
                "give 'from' in place of 'review'"
            );
        }
        else if (scenario is { Ticks: { } unused, Expect: { Intraday: [], Warnings: null, Error: null } })
        {
            problems.Error(unused.At, "nothing is expected of these ticks", "add 'intraday' under 'expect'");
        }

        foreach (
            var time in scenario.Expect.Intraday.Select(expected => expected.Time).Where(time => InlineTicks.TimeOfDay(time.Text) is null)
        )
        {
            problems.Error(time.At, $"'{time}' is no time of day", "write it as 10:00:01, without the date");
        }
    }

    private static void CheckExpectations(ExpectDefinition expect, ProblemList problems)
    {
        void Need(bool isGiven, Section section, string keys)
        {
            if (!isGiven)
            {
                problems.Error(section.At, "this expects nothing, so it could never fail", $"add {keys}");
            }
        }

        void NeedRows<T>(ExpectedRows<T>? rows)
            where T : ExpectedOnDay =>
            Need(
                rows is null || rows.Exactly is not null || rows.Includes.Count + rows.Excludes.Count > 0,
                rows ?? (Section)expect,
                "'exactly', 'includes' or 'excludes'"
            );

        var given = LanguageDescription
            .Of(typeof(ExpectDefinition))
            .Keys.Count(key => key.Property.GetValue(expect) is { } value && (value is not Array { Length: 0 } || key.Name == "skipped"));
        Need(given > 0, expect, "'members', 'changes', 'weights', 'levels' or another expectation");
        if (expect.Error is not null && given > 1)
        {
            problems.Error(expect.Error.At, "a run that stops with an error has no results to compare", "leave the other expectations out");
        }

        NeedRows(expect.Changes);
        NeedRows(expect.Adjustments);
        NeedRows(expect.Figures);
        NeedRows(expect.Divisors);
        NeedRows(expect.Alerts);
        foreach (var (_, section) in DefinitionWalker.Sections(expect))
        {
            switch (section)
            {
                case ExpectedList list:
                    Need(
                        list.Exactly is not null || list.Count is not null || list.Includes.Count + list.Excludes.Count > 0,
                        list,
                        "'exactly', 'includes', 'excludes' or 'count'"
                    );
                    break;
                case ExpectedOut outcome:
                    Need(outcome.Symbol.Count > 0, outcome, "a symbol");
                    break;
                case ExpectedChange change:
                    Need(change.Add.Count + change.Remove.Count > 0, change, "'add' or 'remove'");
                    break;
                case ExpectedWeight weight:
                    Need(
                        weight.Symbol.Count > 0
                            && (weight.Weight ?? weight.ReviewWeight ?? weight.Factor ?? weight.Capping ?? weight.Shares ?? weight.Close)
                                is not null,
                        weight,
                        "a symbol, with 'weight', 'factor' or 'capping'"
                    );
                    break;
                case ExpectedWarnings warnings:
                    Need(
                        warnings.Exactly is not null || warnings.Contains.Count + warnings.Lacks.Count > 0,
                        warnings,
                        "'contains' or 'lacks', or write 'warnings: none'"
                    );
                    break;
                case var _
                    when ((section as ExpectedLevel)?.Level ?? (section as ExpectedIntraday)?.Level) is { Text: not "none" } level
                        && !Decimals.TryParse(level.Text, out _):
                    problems.Error(level.At, $"'level' must be a number, not '{level}'", "write it as 1012.5, or 'none'");
                    break;
            }
        }
    }
}
