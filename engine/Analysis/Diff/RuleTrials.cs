using System.Collections.Concurrent;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>The rules that differ between two methodologies, and a version of A for each with that one rule as B has it.</summary>
internal sealed class RuleTrials
{
    private readonly List<MethodologyDefinition> stretches = [];
    private readonly List<Change> changes;
    private readonly Dictionary<Scalar, Scalar> written = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<int, EditionComparison> comparisons = [];
    private readonly List<DateOnly?> starts;
    private readonly ConcurrentDictionary<string, List<Dictionary<string, string>>> fingerprints = [];
    private readonly bool allowsScripts;

    /// <param name="since">Editions that had ended by this day are left out.</param>
    public RuleTrials(LoadedMethodology a, LoadedMethodology b, IndexKeys keys, DateOnly since)
    {
        allowsScripts = a.Settings.AllowScripts;

        // A stretch of time has one edition on each side.
        starts = [null, .. a.Periods.Skip(1).Concat(b.Periods.Skip(1)).Select(edition => edition.InForce).Distinct().Order()];
        var edits = new List<(int Stretch, RuleEdit Edit)>();
        var compared = 0;
        foreach (var (i, start) in starts.Index())
        {
            stretches.Add(InForce(a, start) with { InForce = start });
            var hasEnded = starts.ElementAtOrDefault(i + 1) <= since;
            if (!hasEnded)
            {
                // Trials start from A with its rules moved to where B has them, which gives the same results.
                comparisons[i] = MovedRules.Compare(stretches[i], SharedNames.Align(stretches[i], InForce(b, start), keys.KeyOf));
                stretches[i] = comparisons[i].A;
                edits.AddRange(comparisons[i].Edits.Select(edit => (i, edit)));
                compared++;
            }
        }

        changes =
        [
            .. edits
                .GroupBy(item => item.Edit.Difference with { ClauseA = "", ClauseB = "" })
                .Select(same => new Change(
                    same.Last().Edit.Difference with
                    {
                        Editions =
                            same.DistinctBy(item => item.Stretch).Count() == compared
                                ? null
                                : string.Join(", ", same.Select(item => Period(item.Stretch)).Distinct()),
                    },
                    [.. same]
                )),
        ];

        string Period(int i) =>
            (starts[i], starts.ElementAtOrDefault(i + 1)) switch
            {
                ({ } start, { } end) => $"from {start.Iso()} before {end.Iso()}",
                ({ } start, null) => $"from {start.Iso()}",
                (null, { } end) => $"before {end.Iso()}",
                _ => "",
            };
    }

    public IReadOnlyList<RuleDifference> Rules => changes.ConvertAll(change => change.Rule);

    /// <summary>The differences that are tried. The others declare a name, and come with the rule that reads it.</summary>
    public IReadOnlyList<RuleDifference> Tried => [.. changes.Where(change => change.Edit.Declares is null).Select(change => change.Rule)];

    /// <summary>Each pair of editions that was compared, with the differences that it is the latest to have.</summary>
    public IEnumerable<(EditionComparison Editions, List<(RuleDifference Rule, RuleEdit Edit)> Changes)> Comparisons =>
        comparisons
            .OrderBy(pair => pair.Key)
            .Select(pair =>
                (
                    pair.Value,
                    changes
                        .Where(change => change.Edits[^1].Stretch == pair.Key)
                        .Select(change => (change.Rule, change.Edits[^1].Edit))
                        .ToList()
                )
            );

    /// <summary>The differences that hold on a day, and until the next change of either side's rules.</summary>
    public IEnumerable<RuleDifference> From(DateOnly date)
    {
        var stretch = starts.FindLastIndex(start => !(start > date));
        return changes.Where(change => change.Edits.Exists(edit => edit.Stretch == stretch)).Select(change => change.Rule);
    }

    /// <summary>A with these differences as B has them. Null when that is no sound methodology.</summary>
    public Plan? With(IReadOnlySet<RuleDifference> rules) =>
        Check([.. WithNamesRead(changes.Where(change => rules.Contains(change.Rule)))]);

    /// <summary>The indices that apply other rules under one choice of differences than under another. Null for all.</summary>
    public List<string>? Altered(IReadOnlyList<RuleDifference> first, IReadOnlyList<RuleDifference> second)
    {
        var altered = Fingerprints(first)
            .Zip(Fingerprints(second))
            .SelectMany(pair =>
                pair.First.Keys.ToHashSet().SetEquals(pair.Second.Keys)
                    ? pair.First.Keys.Where(id => pair.First[id] != pair.Second[id])
                    : [""]
            )
            .ToList();

        // A difference that no index is seen to read may be read without being named.
        return altered.Count == 0 || altered.Contains("") ? null : altered;
    }

    /// <summary>Runs each trial, side by side, and gives their effects, the largest first.</summary>
    /// <param name="measure">Runs a plan, and fills in its effect.</param>
    public List<RuleEffect> Run(Func<Plan, RuleEffect, RuleEffect> measure, CancellationToken cancellation)
    {
        var tried = changes.FindAll(change => change.Edit.Declares is null);
        var effects = new RuleEffect[tried.Count];
        Parallel.For(
            0,
            tried.Count,
            new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount },
            i =>
            {
                var (plan, chosen) = Smallest(tried[i]);
                var effect = new RuleEffect(
                    tried[i].Rule,
                    [.. changes.Where(change => change != tried[i] && chosen.Contains(change)).Select(change => change.Rule)]
                );
                try
                {
                    effects[i] = plan is null
                        ? effect with
                        {
                            With = [],
                            Failure = "A is no sound methodology with it",
                        }
                        : measure(plan, effect);
                }
                catch (ProblemException bad)
                {
                    effects[i] = effect with { Failure = bad.Problems[0].Message };
                }
            }
        );
        return
        [
            .. effects
                .OrderByDescending(effect => effect.Roles)
                .ThenByDescending(effect => double.IsNaN(effect.LevelShare) ? 0 : Math.Round(Math.Abs(effect.LevelShare), 6)),
        ];
    }

    // With --set, a parameter's value is compared as it is in force.
    private MethodologyDefinition InForce(LoadedMethodology side, DateOnly? date)
    {
        var edition = side.Periods.Where((candidate, i) => i == 0 || candidate.InForce <= date).Last();
        return edition with
        {
            Parameters =
            [
                .. edition.Parameters.Select(parameter =>
                    side.Settings.Parameters.TryGetValue(parameter.Id, out var text) ? Overridden(parameter, text) : parameter
                ),
            ],
        };

        Named<ParameterDefinition> Overridden(Named<ParameterDefinition> parameter, string text)
        {
            var value = parameter.Value.Value with { Text = text };
            written[value] = parameter.Value.Value;
            return parameter with { Value = parameter.Value with { Value = value } };
        }
    }

    /// <summary>These changes, the new parameters and measures that they read, and those that those read.</summary>
    private List<Change> WithNamesRead(IEnumerable<Change> chosen)
    {
        List<Change> named = [.. chosen];
        for (var i = 0; i < named.Count; i++)
        {
            var reads = named[i].Edit.Reads;
            named.AddRange([
                .. changes
                    .Where(other => other is { Rule.Change: RuleChange.Added, Edit.Declares: { } name } && reads.Contains(name))
                    .Except(named),
            ]);
        }

        return named;
    }

    /// <summary>A with this change, and with as few others as it needs in order to check.</summary>
    private (Plan? Plan, HashSet<Change> Chosen) Smallest(Change change)
    {
        var named = WithNamesRead([change]);
        if (Check([.. named]) is { } alone)
        {
            return (alone, [.. named]);
        }

        // All the changes together are B, which checks. Each that can be spared is taken out again.
        var chosen = changes.ToHashSet();
        var plan = Check(chosen);
        var hasShrunk = plan is not null;
        while (hasShrunk)
        {
            hasShrunk = false;
            foreach (var other in changes.Where(other => other != change && chosen.Contains(other)).OrderBy(OrderOfSparing))
            {
                if (Check([.. chosen.Where(kept => kept != other)]) is { } smaller)
                {
                    (plan, hasShrunk) = (smaller, true);
                    chosen.Remove(other);
                }
            }
        }

        return (plan, chosen);
    }

    // A name can always be put back. One that was added can go only after the rules that read it.
    private static int OrderOfSparing(Change change) =>
        change switch
        {
            { Edit.Declares: null } => 1,
            { Rule.Change: RuleChange.Removed } => 0,
            _ => 2,
        };

    private List<Dictionary<string, string>> Fingerprints(IReadOnlyList<RuleDifference> rules)
    {
        var chosen = WithNamesRead(changes.Where(change => rules.Contains(change.Rule))).ToHashSet();
        return fingerprints.GetOrAdd(string.Concat(changes.Select(change => chosen.Contains(change) ? '+' : '-')), _ =>
            Edited(chosen).ConvertAll(edition => new AppliedRules(edition).Fingerprints())
        );
    }

    private List<MethodologyDefinition> Edited(HashSet<Change> chosen)
    {
        var editions = stretches.ToList();
        foreach (
            var (stretch, edit) in changes
                .Where(chosen.Contains)
                .OrderBy(change => change.Rule.Change != RuleChange.Reordered)
                .SelectMany(change => change.Edits)
        )
        {
            editions[stretch] = edit.Apply(editions[stretch]);
        }

        return editions;
    }

    private Plan? Check(HashSet<Change> chosen)
    {
        var editions = Edited(chosen);

        // A relaxation takes its direction from the written value, so an override stays one where it can.
        var overrides = editions
            .SelectMany(edition => edition.Parameters)
            .GroupBy(parameter => parameter.Id, parameter => parameter.Value.Value)
            .Where(values => values.All(value => written.ContainsKey(value) && value.Text == values.First().Text))
            .ToDictionary(values => values.Key, values => values.First().Text);
        var restored = editions.ConvertAll(edition =>
            edition with
            {
                Parameters =
                [
                    .. edition.Parameters.Select(parameter =>
                        overrides.ContainsKey(parameter.Id)
                            ? parameter with
                            {
                                Value = parameter.Value with { Value = written[parameter.Value.Value] },
                            }
                            : parameter
                    ),
                ],
            }
        );
        return Plan.Check(restored, new PlanSettings { Parameters = overrides, AllowScripts = allowsScripts }, new ProblemList());
    }

    /// <summary>One difference, in each stretch that has it.</summary>
    private sealed class Change(RuleDifference rule, List<(int Stretch, RuleEdit Edit)> edits)
    {
        public RuleDifference Rule => rule;

        public List<(int Stretch, RuleEdit Edit)> Edits => edits;

        public RuleEdit Edit => edits[0].Edit;
    }
}
