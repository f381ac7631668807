using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Weighting;
using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Expressions;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>Raises an alert when a member or a group goes above a weight at the close.</summary>
internal sealed class WeightAlerts(IndexChoice choice, RunLog log)
{
    /// <summary>The groups that were above at the last close. An alert is raised only as one crosses the line.</summary>
    private readonly Dictionary<(CalculatedIndex Index, AlertPlan Alert), HashSet<RuleValue>> alreadyAbove = [];

    /// <summary>The indices that are to be capped again at the next opening, with the rule that says so.</summary>
    private readonly Dictionary<CalculatedIndex, RuleLabel> recapsDue = [];

    /// <summary>The indices whose last close was the first of a new list.</summary>
    private readonly HashSet<CalculatedIndex> onFirstDayOfList = [];

    /// <summary>
    /// The committee's decisions of the day, with any recapping that the last close calls for. A review sets its own caps.
    /// </summary>
    public IReadOnlyList<Decision> WithRecap(
        IReadOnlyList<Decision> decisions,
        IndexRun index,
        CalculatedIndex calculated,
        TradingDay today
    ) =>
        recapsDue.Remove(calculated, out var rule) && !index.IsReviewDay
            ? [.. decisions, new Decision(today.Date, calculated.Id, Security: -1, DecisionKind.Recap, Value: null, rule.Name, rule.At)]
            : decisions;

    public void Raise(IndexRun index, CalculatedIndex calculated, TradingDay today, EvaluationContext context)
    {
        if (index.Plan.Alerts.Length == 0 || calculated.Portfolio.Holdings.Count == 0)
        {
            return;
        }

        // A given list that only drops members is no review, but is a new list all the same.
        var isFirstDay = index.IsReviewDay || (index.Plan.IsGiven && index.Constituents.RenewedToday);
        var isSecondDay = onFirstDayOfList.Remove(calculated);
        if (isFirstDay)
        {
            onFirstDayOfList.Add(calculated);
        }

        foreach (var alert in index.Plan.Alerts)
        {
            if ((today.IsWritten || alert.Then == AlertEffect.Recap) && IsTested(alert, isFirstDay, isSecondDay))
            {
                Raise(alert, Above(alert, index, calculated.Portfolio, today, context), calculated, today);
            }
        }
    }

    private static bool IsTested(AlertPlan alert, bool isFirstDay, bool isSecondDay) =>
        alert.On switch
        {
            AlertDays.ReviewDay => isFirstDay,
            AlertDays.DayAfterReview => isSecondDay,
            _ => true,
        };

    /// <summary>The groups that weigh more than an alert allows, in the order of their first members.</summary>
    private static List<(RuleValue Group, double Weight)> Above(
        AlertPlan alert,
        IndexRun index,
        IndexPortfolio portfolio,
        TradingDay today,
        EvaluationContext context
    )
    {
        var (above, holdings) = (new List<(RuleValue, double)>(), portfolio.Holdings);
        if (alert.Per is not { } per)
        {
            foreach (var holding in holdings)
            {
                if (WeightIfAbove(holding.Value) is { } weight)
                {
                    above.Add((RuleValue.Of(today.Symbol(holding.Security)), weight));
                }
            }

            return above;
        }

        var figures = new RebalanceFigures(context, today, today.Opening);
        var groupOf = index.Groups.Of(new Grouping(alert.Rule, Where: null, per), Holding.SecuritiesOf(holdings), figures);
        var values = new double[groupOf.Max() + 1];
        for (var i = 0; i < groupOf.Length; i++)
        {
            values[groupOf[i]] += holdings[i].Value;
        }

        for (var group = 0; group < values.Length; group++)
        {
            if (WeightIfAbove(values[group]) is { } weight)
            {
                above.Add((figures.AtOpening(alert.Rule, per, holdings[Array.IndexOf(groupOf, group)].Security), weight));
            }
        }

        return above;

        double? WeightIfAbove(double value) =>
            value / portfolio.Value is var weight && Decimals.Compare(weight, alert.Above) > 0 ? weight : null;
    }

    private void Raise(AlertPlan alert, List<(RuleValue Group, double Weight)> above, CalculatedIndex calculated, TradingDay today)
    {
        if (above.Count > 0 && alert.Then == AlertEffect.Recap)
        {
            recapsDue[calculated] = alert.Rule;
        }

        if (!today.IsWritten)
        {
            return;
        }

        var known =
            alert.On == AlertDays.EveryDay && alert.Then == AlertEffect.Nothing
                ? alreadyAbove.GetValueOrDefault((calculated, alert), [])
                : [];
        alreadyAbove[(calculated, alert)] = [.. above.Select(group => group.Group)];
        foreach (var (group, weight) in above.Where(group => !known.Contains(group.Group)))
        {
            log.NoteRuleApplied(alert.Rule);
            if (choice.IsWritten(calculated.Id))
            {
                var name = Literals.Show(group, alert.Per?.Type ?? FieldType.Text);
                log.Alerts.Add(new AlertRow(today.Date, calculated.Id, name, weight, alert.Above, alert.Rule.Clause, alert.Rule.Name));
            }
        }
    }
}
