using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>Puts the securities that passed a review's filters in order.</summary>
/// <param name="within">Divides them into groups, each with ranks of its own.</param>
/// <param name="sitting">Tells who was a member at the previous close.</param>
internal sealed class Ranking(
    RankingPlan plan,
    Node? within,
    ConstituentList sitting,
    SecurityAsOf cutoff,
    EvaluationContext context,
    RunLog log
)
{
    private readonly EvaluationContext ofRule = context with { Rule = plan.Rule };

    private Node By => plan.Keys[0].By;

    /// <returns>The candidates, best first; and each security that cannot be ranked, with what it has no data for.</returns>
    public (List<Candidate> Ranked, List<(int Security, string? Missing)> Unranked) Of(int[] passed)
    {
        log.NoteRuleApplied(plan.Rule);
        var (ranked, unranked) = (new List<Candidate>(passed.Length), new List<(int, string?)>());
        var linesByGroup = plan.Per is null ? null : new Dictionary<(RuleValue Per, RuleValue Within), List<int>>();
        foreach (var security in passed)
        {
            var score = Figure(By, security);
            var group = plan.Per is null || score.IsUnknown ? score : Figure(plan.Per, security);
            if (group.IsUnknown)
            {
                unranked.Add((security, group.Missing));
            }
            else if (linesByGroup is null)
            {
                ranked.Add(CandidateOf([security], score.Number));
            }
            else if (!linesByGroup.TryAdd((group, GroupOf(security)), [security]))
            {
                linesByGroup[(group, GroupOf(security))].Add(security);
            }
        }

        if (linesByGroup is { Count: > 0 })
        {
            ranked.AddRange(CandidatesOf(linesByGroup, passed));
        }

        SetTextKeys(ranked);
        ranked.Sort(BestFirst);
        Candidate.ByGroup(ranked).ForEach(Number);

        return (ranked, unranked);
    }

    private static int BestFirst(Candidate a, Candidate b)
    {
        var key = FirstDifference(a, b);
        return key < a.Keys.Length ? b.Keys[key].CompareTo(a.Keys[key]) : string.CompareOrdinal(a.Symbol, b.Symbol);
    }

    /// <summary>The number of keys, when they are equal in all.</summary>
    private static int FirstDifference(Candidate a, Candidate b)
    {
        var key = 0;
        while (key < a.Keys.Length && a.Keys[key] == b.Keys[key])
        {
            key++;
        }

        return key;
    }

    // A group's score may also count lines that did not pass, if `lines_from` has them.
    private IEnumerable<Candidate> CandidatesOf(Dictionary<(RuleValue Per, RuleValue Within), List<int>> linesByGroup, int[] passed)
    {
        var summed = passed.Union(plan.Lines?.At(context, cutoff) ?? []).Order().ToLookup(line => Figure(plan.Per!, line));
        foreach (var (group, lines) in linesByGroup)
        {
            var sum = summed[group.Per].Select(line => Figure(By, line).Number).Where(double.IsFinite).Sum();
            yield return CandidateOf([.. lines], By.Type == FieldType.Boolean ? Math.Min(sum, 1) : sum);
        }
    }

    /// <summary>Gives each known text its place in the alphabet, so that it sorts as a number does.</summary>
    private void SetTextKeys(List<Candidate> candidates)
    {
        foreach (var (position, key) in plan.Keys.Index().Where(key => key.Item.By.Type == FieldType.Text))
        {
            var byText = candidates
                .GroupBy(candidate => Figure(key.By, candidate.Lines[0]))
                .Where(same => !same.Key.IsUnknown)
                .OrderBy(same => same.Key.Text, StringComparer.Ordinal);
            foreach (var (place, same) in byText.Index())
            {
                same.ToList().ForEach(candidate => candidate.Keys[position] = key.Sign * place);
            }
        }
    }

    private void Number(List<Candidate> ranked)
    {
        for (var i = 0; i < ranked.Count; i++)
        {
            ranked[i].Rank = i + 1;
            var decidingKey = i == 0 ? 0 : FirstDifference(ranked[i - 1], ranked[i]);
            if (decidingKey > 0)
            {
                var settledBy = decidingKey < plan.Keys.Length ? plan.Keys[decidingKey].By.Text : "symbol";
                ranked[i - 1].TieBreak ??= $"tied with {ranked[i].Symbol}; settled by {settledBy}";
                ranked[i].TieBreak = $"tied with {ranked[i - 1].Symbol}; settled by {settledBy}";
                log.NoteRuleApplied(plan.Keys[Math.Min(decidingKey, plan.Keys.Length - 1)].Rule);
            }
        }
    }

    private RuleValue Figure(Node node, int security) => ofRule.Evaluate(node, cutoff.For(security));

    private RuleValue GroupOf(int security) => within is null ? default : Figure(within, security);

    /// <summary>A figure is the first line's, and a condition is met if any line meets it.</summary>
    private double TieBreakOf(Node by, int[] lines) =>
        by.Type == FieldType.Boolean && Array.Exists(lines, line => Figure(by, line).IsTrue) ? 1 : Figure(by, lines[0]).Number;

    private Candidate CandidateOf(int[] lines, double score)
    {
        var keys = new double[plan.Keys.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            // An unknown tie-break loses to any figure.
            var value = i == 0 ? score : TieBreakOf(plan.Keys[i].By, lines);
            keys[i] = double.IsNaN(value) ? double.NegativeInfinity : plan.Keys[i].Sign * Decimals.Clean(value);
        }

        return new Candidate
        {
            Lines = lines,
            Symbol = lines.Select(line => context.View.Symbol(line, cutoff.Day)).Min(StringComparer.Ordinal)!,
            Score = score,
            Keys = keys,
            IsSitting = Array.Exists(lines, sitting.WasMember),
            Group = GroupOf(lines[0]),
            Rule = plan.Rule,
        };
    }
}
