using MethodologyEngine.Calculation.Weighting.Caps;
using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>A rule's way to divide the members, at the opening.</summary>
/// <param name="Where">Those that fail it are in no group.</param>
/// <param name="Per">Without it, each member is a group.</param>
internal sealed record Grouping(RuleLabel Rule, Node? Where, Node? Per);

/// <summary>
/// Finds the groups of one index's caps and alerts. A member's sector or country seldom changes, so it is evaluated again only when
/// something that it read may have.
/// </summary>
internal sealed class MemberGroups
{
    private readonly Dictionary<(Node? Where, Node? Per), Memory> memories = [];

    /// <summary>For each member, its group. They are numbered in the order of their first members.</summary>
    public int[] Of(Grouping by, int[] securities, RebalanceFigures figures)
    {
        if (by is { Where: null, Per: null })
        {
            return [.. Enumerable.Range(0, securities.Length)];
        }

        // Keys that are new each day, such as prices, would otherwise pile up.
        var count = figures.Today.View.Count;
        if (!memories.TryGetValue((by.Where, by.Per), out var memory) || memory.KeyCount > 2 * count)
        {
            memory = memories[(by.Where, by.Per)] = new Memory(count);
        }

        return Renumber(memory.KeysOf(by, securities, figures), memory.KeyCount);
    }

    private static int[] Renumber(int[] keys, int keyCount)
    {
        var (groupOfKey, count) = (new int[keyCount], 0);
        Array.Fill(groupOfKey, Cap.NoGroup);
        foreach (ref var key in keys.AsSpan())
        {
            if (key != Cap.NoGroup)
            {
                key = groupOfKey[key] != Cap.NoGroup ? groupOfKey[key] : groupOfKey[key] = count++;
            }
        }

        return keys;
    }

    /// <summary>Each security's key under one `where` and `per`, as a number, and the first day on which it may be another.</summary>
    private sealed class Memory(int securityCount)
    {
        private readonly Dictionary<RuleValue, int> numbers = [];
        private readonly Known[] known = new Known[securityCount];

        public int KeyCount => numbers.Count;

        public int[] KeysOf(Grouping by, int[] securities, RebalanceFigures figures)
        {
            var (keys, stability, today) = (new int[securities.Length], new Stability(), figures.Today.Number);
            var watched = figures with { Context = figures.Context with { Rule = by.Rule, Stability = stability } };
            var mayKeep = MayKeep(by.Where, figures.Context) && MayKeep(by.Per, figures.Context);
            for (var i = 0; i < keys.Length; i++)
            {
                ref var own = ref known[securities[i]];
                if (!mayKeep || today >= own.Until)
                {
                    stability.Reset();
                    own = new Known(KeyOf(by, securities[i], watched), stability.Until);
                }

                keys[i] = own.Key;
            }

            return keys;
        }

        /// <summary>
        /// Nothing says ahead of time when the run's own state will change, and an explanation takes down each evaluation.
        /// </summary>
        private static bool MayKeep(Node? node, EvaluationContext context) =>
            node is null || !(node.Needs.ReadsState || node.Needs.ReadsInputs || context.Evaluator.Explained is not null);

        private int KeyOf(Grouping by, int security, RebalanceFigures figures)
        {
            if (by.Where is not null && figures.AtOpening(by.Rule, by.Where, security).IsFalse)
            {
                return Cap.NoGroup;
            }

            var key = by.Per is null ? security : figures.AtOpening(by.Rule, by.Per, security);
            numbers.TryAdd(key, numbers.Count);
            return numbers[key];
        }
    }

    private readonly record struct Known(int Key, int Until);
}
