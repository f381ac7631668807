using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>What takes one place in a ranking: a security, or with `per` the lines of one group.</summary>
internal sealed class Seat(int[] lines, string symbol, double score, double[] keys, bool isSitting, RuleLabel rule)
{
    public int[] Lines { get; } = lines;

    public string Symbol { get; } = symbol;

    public double Score { get; } = score;

    /// <summary>The ranking's figure and its tie-breaks, turned so that larger is better.</summary>
    public double[] Keys { get; } = keys;

    public bool IsSitting { get; } = isSitting;

    public int Rank { get; set; }

    public string? TieBreak { get; set; }

    public Role Role { get; set; }

    public Ground Ground { get; set; } = Ground.Rank;

    public RuleLabel Rule { get; set; } = rule;
}

/// <summary>Puts the securities that passed a review's filters in order.</summary>
internal sealed class Ranking(RunContext run, RankingPlan plan, SecurityAsOf cutoff, ConstituentList roster)
{
    public List<Seat> Of(int[] passed, Action<int, RuleLabel> noData)
    {
        run.Log.Exercise(plan.Rule);
        var (seats, groups) = (new List<Seat>(passed.Length), new Dictionary<double, List<int>>());
        foreach (var security in passed)
        {
            if (
                Figure(plan.Keys[0].By, security) is var score && double.IsNaN(score)
                || (plan.Per is not null && double.IsNaN(Figure(plan.Per, security)))
            )
            {
                noData(security, plan.Rule);
            }
            else if (plan.Per is null)
            {
                seats.Add(Seat([security], score));
            }
            else if (Figure(plan.Per, security) is var key && !groups.TryAdd(key, [security]))
            {
                groups[key].Add(security);
            }
        }

        var summed =
            groups.Count == 0
                ? null
                : passed.Union(plan.Lines?.At(run.EvaluationContext, cutoff) ?? []).Order().ToLookup(line => Figure(plan.Per!, line));
        seats.AddRange(
            groups.Select(group =>
                Seat([.. group.Value], summed![group.Key].Select(line => Figure(plan.Keys[0].By, line)).Where(double.IsFinite).Sum())
            )
        );
        seats.Sort(
            (a, b) =>
                FirstDifference(a, b) is var key && key < a.Keys.Length
                    ? b.Keys[key].CompareTo(a.Keys[key])
                    : string.CompareOrdinal(a.Symbol, b.Symbol)
        );
        for (var i = 0; i < seats.Count; i++)
        {
            seats[i].Rank = i + 1;
            if (i > 0 && FirstDifference(seats[i - 1], seats[i]) is > 0 and var key)
            {
                var settler = key < plan.Keys.Length ? plan.Keys[key].By.Text : "symbol";
                seats[i - 1].TieBreak ??= $"tied with {seats[i].Symbol}; settled by {settler}";
                seats[i].TieBreak = $"tied with {seats[i - 1].Symbol}; settled by {settler}";
                run.Log.Exercise(plan.Keys[Math.Min(key, plan.Keys.Length - 1)].Rule);
            }
        }

        return seats;
    }

    private static int FirstDifference(Seat a, Seat b)
    {
        var key = 0;
        while (key < a.Keys.Length && a.Keys[key] == b.Keys[key])
        {
            key++;
        }

        return key;
    }

    private double Figure(Node node, int security) => run.EvaluationContext.Run(plan.Rule, node, cutoff.For(security));

    private Seat Seat(int[] lines, double score)
    {
        var keys = new double[plan.Keys.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            // An unknown tie-break loses to any figure.
            var value = i == 0 ? score : Figure(plan.Keys[i].By, lines[0]);
            keys[i] = double.IsNaN(value) ? double.NegativeInfinity : plan.Keys[i].Sign * Decimals.Clean(value);
        }

        var (symbol, isSitting) = (run.View.Symbol(lines[0], cutoff.Day), false);
        foreach (var line in lines)
        {
            symbol = run.View.Symbol(line, cutoff.Day) is var other && string.CompareOrdinal(other, symbol) < 0 ? other : symbol;
            isSitting |= roster.Former(line) == Role.Member;
        }

        return new Seat(lines, symbol, score, keys, isSitting, plan.Rule);
    }
}
