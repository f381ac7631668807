using System.Text.RegularExpressions;
using MethodologyEngine.Analysis.Scenarios;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Scenarios;

/// <summary>Takes each cited rule out of one edition in turn, and looks for a scenario that notices.</summary>
internal sealed partial class MutationRun
{
    private readonly ScenarioRunner runner = ShippedScenarioTests.Runner;
    private readonly EditionSource edition;
    private readonly List<Witness> witnesses;

    public MutationRun(string editionFile)
    {
        var problems = new ProblemList();
        edition = MethodologyReader.Load(editionFile, problems)?.Sources[0];
        problems.ThrowIfErrors();
        var cases = ScenarioSuite.Load([Path.GetDirectoryName(editionFile)]).Cases.Where(one => one.Source.Sources.Any(IsThisEdition));
        witnesses = [.. cases.Select(runner.Run).Where(outcome => outcome.Passed).Select(ToWitness)];
    }

    public int RuleCount => Rules.Count();

    // A scenario keeps no record, and so cannot restate. ShippedPublicationTests guards that limit.
    private IEnumerable<Spot> Rules => Mutants.CitedSections(edition.Tree).Where(rule => rule.Path is not ["publication", "restatements"]);

    /// <summary>The rules that no scenario guards, each with the reason.</summary>
    public List<string> Survivors() =>
        [
            .. Rules
                .Select(rule => (rule, Why: WhyUnguarded(rule)))
                .Where(each => each.Why is not null)
                .Select(each => $"{each.rule}: {each.Why}"),
        ];

    private static string OnDisk(string file) =>
        Path.GetFullPath(
            file.StartsWith(BuiltIns.Prefix, StringComparison.Ordinal)
                ? Repository.PathTo("methodologies/" + file[BuiltIns.Prefix.Length..])
                : file
        );

    // A rule may stand in the file that the edition extends.
    private static (string, int, int) Place(Location at) => (OnDisk(at.File), at.Line, at.Column);

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();

    private static double LimitOfMissingPrices(EditionSource source) =>
        Plan.Check([source.Definition], new PlanSettings(), new ProblemList()).Editions[0].MissingPricesLimit;

    private bool IsThisEdition(EditionSource other) => OnDisk(other.Path) == OnDisk(edition.Path);

    private string WhyUnguarded(Spot rule)
    {
        var isReached = witnesses.Exists(witness => witness.Exercises(rule) || witness.DependsOn(rule));
        if (Check(rule.Replace(null)) is not { } without)
        {
            if (Mutants.WithOtherTimes(rule).ToList() is [_, ..] retimed)
            {
                return retimed.TrueForAll(tree => Check(tree) is { } other && SomeScenarioFails(rule, other))
                    ? null
                    : "no scenario fails with another time";
            }

            return isReached ? null : "others name it, but no scenario exercises it or calculates an index that depends on it";
        }

        // A section that only says what holds anyway cannot be missed, so its values are changed instead.
        if (
            Mutants.Meaning(without.Definition) == Mutants.Meaning(edition.Definition)
            || (rule.Path is [.., "variants", "price"] && Mutants.OnlyCites(rule))
            || (rule.Path is ["publication", "missing_prices"] && LimitOfMissingPrices(without) == LimitOfMissingPrices(edition))
        )
        {
            var others = Mutants.WithOtherValues(rule).Select(Check).Where(other => other is not null).ToList();
            return others.Count > 0
                ? others.Exists(other => SomeScenarioFails(rule, other))
                    ? null
                    : "it states the default, and no scenario fails with another value"
                : isReached || (rule.Path is not ["indices", ..] && witnesses.Count > 0)
                    ? null
                    : "no scenario calculates its index";
        }

        return SomeScenarioFails(rule, without) ? null : "no scenario fails without it";
    }

    private EditionSource Check(YamlMap tree)
    {
        var problems = new ProblemList();
        var definition = DefinitionReader.Read<MethodologyDefinition>(tree, problems);
        return problems.HasErrors || Plan.Check([definition], new PlanSettings(), problems) is null || problems.HasErrors
            ? null
            : edition with
            {
                Tree = tree,
                Definition = definition,
            };
    }

    private bool SomeScenarioFails(Spot rule, EditionSource mutant)
    {
        Dictionary<MethodologySource, MethodologySource> mutated = [];
        var likeliestFirst = witnesses
            .Where(witness => !rule.IsIntraday || witness.Case.Scenario.Definition.Ticks is not null)
            .OrderBy(witness =>
                (witness.HasKilledIn.Contains(string.Join('.', rule.Path.Take(2))), witness.Exercises(rule), witness.DependsOn(rule)) switch
                {
                    (_, true, _) => 0,
                    (true, _, _) => 1,
                    (_, _, true) => 2,
                    _ => 3,
                }
            );
        var killer = likeliestFirst.FirstOrDefault(witness =>
        {
            var source = witness.Case.Source;
            mutated.TryAdd(source, source with { Sources = [.. source.Sources.Select(each => IsThisEdition(each) ? mutant : each)] });
            return !runner.Run(witness.Case with { Source = mutated[source] }).Passed;
        });
        killer?.HasKilledIn.Add(string.Join('.', rule.Path.Take(2)));
        return killer is not null;
    }

    // A scenario depends on the indices that it gave and the events that fired, and on all that those name, however indirectly.
    private Witness ToWitness(ScenarioOutcome outcome)
    {
        var exercised = outcome.Exercised.Where(at => at.File.Length > 0).Select(Place).ToHashSet();
        var named = edition
            .Tree.Entries.Where(part => LanguageDescription.Methodology.Key(part.Key.Text).Shape.Kind == ShapeKind.Named)
            .SelectMany(part => ((YamlMap)part.Value).Entries.Select(entry => (Part: part.Key.Text, Id: entry.Key.Text, entry.Value)))
            .ToLookup(entry => entry.Id);
        var events = Mutants.CitedSections(edition.Tree).Where(spot => spot.Path is ["events"] && exercised.Contains(Place(spot.At)));
        Queue<string> names = new(outcome.Indices);
        HashSet<(string, string)> reached = [];
        void Follow(YamlNode node)
        {
            var isReviewed = node is YamlMap map && map["review"] is YamlMap review && review["schedule"] is null;
            foreach (var text in Mutants.Texts(node).Concat(isReviewed ? ["review"] : []))
            {
                foreach (var name in Word().Matches(text).Select(word => word.Value).Concat(text.Split('"')))
                {
                    names.Enqueue(name);
                }
            }
        }

        events.ToList().ForEach(fired => Follow(((YamlMap)fired.Node).Without("in")));
        while (names.TryDequeue(out var name))
        {
            named[name].Where(entry => reached.Add((entry.Part, entry.Id))).ToList().ForEach(entry => Follow(entry.Value));
        }

        return new Witness(outcome.Case, exercised, reached);
    }

    private sealed record Witness(ScenarioCase Case, HashSet<(string, int, int)> Exercised, HashSet<(string, string)> Reached)
    {
        public HashSet<string> HasKilledIn { get; } = [];

        public bool Exercises(Spot rule) => Exercised.Contains(Place(rule.At));

        public bool DependsOn(Spot rule) => rule.Path is [var part, var id, ..] && Reached.Contains((part, id));
    }
}
