using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Expressions;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>A breach whose rebalance is waiting.</summary>
/// <param name="Close">The day at whose close it was found.</param>
/// <param name="DueOn">The day from whose opening the new weights hold.</param>
internal sealed record Breach(RuleLabel Rule, int Close, int DueOn, string Reason);

/// <summary>Tests an index's weights at a close against its `also_when`.</summary>
internal static class Breaches
{
    /// <summary>No close is tested while a rebalance is waiting or under way.</summary>
    public static void Test(IndexRun index, CalculatedIndex calculated, RunDates dates, TradingDay today, EvaluationContext context)
    {
        var plans = index.Plan.Weighting.Rebalancing.Breaches;
        if (plans.Length == 0 || calculated is not { WaitingBreach: null, Spread: null, Portfolio.Holdings.Count: > 0 })
        {
            return;
        }

        var figures = new RebalanceFigures(context, today, today.View.AtClose(today.Number));
        Breach? first = null;
        foreach (var plan in plans)
        {
            if (
                IsTested(plan, dates, today)
                && Find(plan, calculated, figures) is { } breach
                && (first is null || breach.DueOn < first.DueOn)
            )
            {
                first = breach;
            }
        }

        calculated.WaitingBreach = first;
    }

    // A date "after the close of" a day is the day after the one that it names.
    private static bool IsTested(BreachPlan plan, RunDates dates, TradingDay today) =>
        plan.Schedule is null
        || new[] { dates.TimetableOf(plan.Schedule).Latest(today.Number), dates.TimetableOf(plan.Schedule).After(today.Number) }.Any(date =>
            date is not null && today.Sessions.OnOrAfter(date.Named) == today.Number
        );

    private static Breach? Find(BreachPlan plan, CalculatedIndex calculated, RebalanceFigures figures)
    {
        var today = figures.Today;
        var groups = GroupsOf(plan, calculated, figures);
        var chosen = plan.Those is null ? groups : Where(plan.Those, groups);
        var inBreach = Where((plan.Any ?? plan.If)!, chosen);
        if (inBreach.Count == 0 || figures.HasGap)
        {
            return null;
        }

        var what = plan.Any is not null
            ? $"{inBreach[0].Name} weighed {Percent(inBreach[0].Weight)}"
            : $"the {chosen.Count} tested weighed {Percent(chosen.Sum(group => group.Weight))} together";
        return new Breach(
            plan.Rule,
            today.Number,
            plan.After.After(today.Sessions, today.Number),
            $"{what} at the close of {today.Date.Iso()}"
        );

        List<Tested> Where(Node condition, List<Tested> among)
        {
            var seeing = figures.Seeing(new ClosingWeights(among));
            return among.FindAll(group => seeing.SameFor(plan.Rule, condition, group.Securities, $"of {group.Name}", Fault).IsTrue);
        }

        ProblemException Fault(string difference) =>
            new(
                plan.Rule.At,
                $"on {today.Date.Iso()}, rule '{plan.Rule}' of {calculated.Id} {difference}",
                "use a figure of the whole group, or remove `per` to test each member"
            );
    }

    /// <summary>The heaviest first. A spun-off company that is only kept may have no figures yet, and is not tested.</summary>
    private static List<Tested> GroupsOf(BreachPlan plan, CalculatedIndex calculated, RebalanceFigures figures) =>
        [
            .. calculated
                .Portfolio.Holdings.Where(holding => !calculated.OffList.Has(holding.Security))
                .GroupBy(holding => plan.Per is null ? holding.Security : figures.AtCutoff(plan.Rule, plan.Per, holding.Security))
                .Select(group => new Tested(
                    plan.Per is null ? figures.Today.Symbol(group.First().Security) : Literals.Show(group.Key, plan.Per.Type),
                    [.. group.Select(holding => holding.Security)],
                    group.Sum(holding => holding.Value) / calculated.Portfolio.Value
                ))
                .OrderByDescending(group => group.Weight)
                .ThenBy(group => group.Name, StringComparer.Ordinal),
        ];

    private static string Percent(double weight) => Decimals.Percent(Decimals.Round(weight, 4));

    /// <summary>A member, or a group of them.</summary>
    private sealed record Tested(string Name, int[] Securities, double Weight);

    /// <param name="chosen">The heaviest first.</param>
    private sealed class ClosingWeights(List<Tested> chosen) : IStepWeights
    {
        private readonly Dictionary<int, double> bySecurity = chosen
            .SelectMany(group => group.Securities, (group, security) => (security, group.Weight))
            .ToDictionary();

        public double Together { get; } = chosen.Sum(group => group.Weight);

        public double Smallest => chosen[^1].Weight;

        public double Heaviest => chosen[0].Weight;

        public double WeightOf(int security) => bySecurity.GetValueOrDefault(security, double.NaN);

        public double RunningTotalOf(int security) =>
            chosen.Take(chosen.FindIndex(group => group.Securities.Contains(security)) + 1).Sum(group => group.Weight);
    }
}
