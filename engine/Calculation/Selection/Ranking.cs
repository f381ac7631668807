using System.Runtime.InteropServices;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>Puts the securities that passed a review's filters in order. While it works, a candidate is a position among them.</summary>
internal sealed class Ranking : IDisposable
{
    private readonly RankingPlan plan;
    private readonly Partition? within;
    private readonly int[] passed;
    private readonly SecurityAsOf cutoff;
    private readonly EvaluationContext context;
    private readonly RunLog log;

    /// <summary>The ranking's figure, then its tie-breaks.</summary>
    private readonly FigureColumn[] figures;

    /// <summary>By security, all the lines of its candidate. Null without `per`.</summary>
    private int[]?[]? lines;

    /// <param name="within">Divides them into groups, each with ranks of its own.</param>
    /// <param name="passed">In the market's order.</param>
    public Ranking(RankingPlan plan, Partition? within, int[] passed, SecurityAsOf cutoff, EvaluationContext context, RunLog log)
    {
        (this.plan, this.within, this.passed, this.cutoff, this.log) = (plan, within, passed, cutoff, log);
        this.context = context with { Rule = plan.Rule };
        figures = Array.ConvertAll(plan.Keys, key => new FigureColumn(plan.Rule, key.By, cutoff, passed, context));
    }

    /// <summary>Each security that cannot be ranked, with what it has no data for.</summary>
    public List<(int Security, string? Missing)> Unranked { get; } = [];

    /// <summary>Writes down the ranks and the ties.</summary>
    public Candidates Rank(VerdictColumns verdicts, bool keepsScores)
    {
        log.NoteRuleApplied(plan.Rule);
        using var room = new Scratch<int>(passed.Length);
        var positions = plan.Per is { } per ? ReadGroupsOfLines(per) : ReadSecurities(room.Span);
        SetTextKeys(positions);
        var order = new RankOrder([.. figures.Select((figure, i) => new RankKey(figure.Numbers, plan.Keys[i].Sign))], SymbolOf);
        order.SortBestFirst(positions);

        (verdicts.Ranks, verdicts.Scores) = (new int[verdicts.Length], keepsScores ? new double[verdicts.Length] : []);
        if (within is null)
        {
            var bestFirst = Number(positions, order, verdicts);
            List<SelectionGroup> one = bestFirst.Length > 0 ? [new SelectionGroup(default, name: null, bestFirst)] : [];
            return new Candidates(verdicts, lines, groupNumbers: null) { BestFirst = bestFirst, Groups = one };
        }

        var (groups, groupNumbers) = (new List<SelectionGroup>(), new int[verdicts.Length]);
        var candidates = new Candidates(verdicts, lines, groupNumbers) { BestFirst = SecuritiesAt(positions), Groups = groups };
        foreach (var same in positions.ToArray().GroupBy(position => within[passed[position]]))
        {
            var ranked = Number([.. same], order, verdicts);
            var value = Figure(within.By, ranked[0]);
            Array.ForEach(candidates.LinesOf(ranked), line => groupNumbers[line] = groups.Count);
            groups.Add(new SelectionGroup(value, $"{within.By.Text} is {Literals.Show(value, within.By.Type)}", ranked));
        }

        return candidates;
    }

    public void Dispose() => Array.ForEach(figures, figure => figure.Dispose());

    /// <returns>The positions of those that can be ranked.</returns>
    private Span<int> ReadSecurities(Span<int> positions)
    {
        var count = 0;
        for (var position = 0; position < passed.Length; position++)
        {
            if (figures[0].Read(position) is { IsUnknown: true } unknown)
            {
                Unranked.Add((passed[position], unknown.Missing));
                continue;
            }

            for (var key = 1; key < figures.Length; key++)
            {
                figures[key].Read(position);
            }

            positions[count++] = position;
        }

        return positions[..count];
    }

    /// <returns>The position of each candidate's first line.</returns>
    private int[] ReadGroupsOfLines(Node per)
    {
        var positionsByGroup = new Dictionary<(RuleValue Per, int Within), List<int>>();
        for (var position = 0; position < passed.Length; position++)
        {
            var (security, score) = (passed[position], figures[0].Read(position));
            var group = score.IsUnknown ? score : Figure(per, security);
            if (group.IsUnknown)
            {
                Unranked.Add((security, group.Missing));
            }
            else
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(positionsByGroup, (group, within?[security] ?? 0), out _) ??= []).Add(position);
            }
        }

        if (positionsByGroup.Count == 0)
        {
            return [];
        }

        // A group's score may also count lines that did not pass, if `lines_from` has them.
        int[] counted = plan.Lines is null ? passed : [.. passed.Union(plan.Lines.At(context, cutoff)).Order()];
        var summed = Enumerable.Range(0, counted.Length).ToLookup(at => Figure(per, counted[at]));
        using var scores = new FigureColumn(plan.Rule, plan.Keys[0].By, cutoff, counted, context);
        lines = new int[]?[context.View.Count];
        foreach (var (group, positions) in positionsByGroup)
        {
            var sum = summed[group.Per].Select(at => scores.Read(at).Number).Where(double.IsFinite).Sum();
            figures[0].Numbers[positions[0]] = plan.Keys[0].By.Type == FieldType.Boolean ? Math.Min(sum, 1) : sum;
            for (var key = 1; key < figures.Length; key++)
            {
                figures[key].Numbers[positions[0]] = TieBreakOf(key, positions);
            }

            var own = SecuritiesAt([.. positions]);
            Array.ForEach(own, line => lines[line] = own);
        }

        return [.. positionsByGroup.Values.Select(positions => positions[0])];
    }

    /// <summary>A figure is the first line's, and a condition is met if any line meets it.</summary>
    private double TieBreakOf(int key, List<int> positions) =>
        plan.Keys[key].By.Type == FieldType.Boolean && positions.Exists(position => figures[key].Read(position).IsTrue)
            ? 1
            : figures[key].Read(positions[0]).Number;

    /// <summary>Gives each known text its place in the alphabet, so that it sorts as a number does.</summary>
    private void SetTextKeys(ReadOnlySpan<int> positions)
    {
        foreach (var (key, by) in plan.Keys.Select(key => key.By).Index().Where(key => key.Item.Type == FieldType.Text))
        {
            var byText = positions
                .ToArray()
                .GroupBy(position => Figure(by, passed[position]))
                .Where(same => !same.Key.IsUnknown)
                .OrderBy(same => same.Key.Text, StringComparer.Ordinal);
            foreach (var (place, same) in byText.Index())
            {
                same.ToList().ForEach(position => figures[key].Numbers[position] = place);
            }
        }
    }

    private void NoteTies(ReadOnlySpan<int> positions, RankOrder order, VerdictColumns verdicts)
    {
        for (var i = 1; i < positions.Length; i++)
        {
            var (better, worse) = (positions[i - 1], positions[i]);
            if (order.FirstDifference(better, worse) is > 0 and var decidingKey)
            {
                var settledBy = decidingKey < plan.Keys.Length ? plan.Keys[decidingKey].By.Text : "symbol";
                verdicts.Ties.TryAdd(passed[better], new Tie(SymbolOf(worse), settledBy));
                verdicts.Ties[passed[worse]] = new Tie(SymbolOf(better), settledBy);
                log.NoteRuleApplied(plan.Keys[Math.Min(decidingKey, plan.Keys.Length - 1)].Rule);
            }
        }
    }

    /// <summary>Gives one group's candidates their ranks.</summary>
    /// <returns>The candidates, best first.</returns>
    private int[] Number(ReadOnlySpan<int> positions, RankOrder order, VerdictColumns verdicts)
    {
        NoteTies(positions, order, verdicts);
        var ranked = SecuritiesAt(positions);
        var (ranks, scores, figure) = (verdicts.Ranks, verdicts.Scores, figures[0].Numbers);
        for (var i = 0; i < positions.Length; i++)
        {
            foreach (var line in lines is null ? ranked.AsSpan(i, 1) : lines[ranked[i]])
            {
                ranks[line] = i + 1;
                if (scores.Length > 0)
                {
                    scores[line] = figure[positions[i]];
                }
            }
        }

        return ranked;
    }

    private int[] SecuritiesAt(ReadOnlySpan<int> positions)
    {
        var securities = GC.AllocateUninitializedArray<int>(positions.Length);
        for (var i = 0; i < securities.Length; i++)
        {
            securities[i] = passed[positions[i]];
        }

        return securities;
    }

    private RuleValue Figure(Node node, int security) => context.Evaluate(node, cutoff.For(security));

    /// <summary>The first of its lines' symbols, which settles a tie.</summary>
    private string SymbolOf(int position) =>
        lines is null
            ? context.View.Symbol(passed[position], cutoff.Day)
            : lines[passed[position]]!.Select(line => context.View.Symbol(line, cutoff.Day)).Min(StringComparer.Ordinal)!;
}
