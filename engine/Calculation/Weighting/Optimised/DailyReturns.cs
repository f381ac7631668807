using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Weighting.Optimised;

/// <summary>The members' returns on the same days, up to the cut-off. What it gives after a gap in the data is of no use.</summary>
internal sealed class DailyReturns(VariancePlan plan, StepInputs inputs)
{
    private readonly EvaluationContext context = inputs.Figures.Context with { Rule = plan.Rule };

    /// <summary>For each member, the oldest first.</summary>
    public double[][] Read()
    {
        var days = Days();
        return [.. inputs.Securities.Select(security => context.HasGap ? [] : Of(security, days))];
    }

    /// <summary>
    /// One more than there are returns, if the data has them. A covariance pairs returns by date, so members on different
    /// exchanges cannot each count their own sessions: a day counts if any of those exchanges trades.
    /// </summary>
    private int[] Days()
    {
        var calendars = inputs.Securities.Select(context.View.Market.Exchanges.Of).Distinct().ToList();
        var latestFirst = Enumerable.Range(0, inputs.Figures.Cutoff.Last + 1).Reverse();
        return [.. latestFirst.Where(day => calendars.Exists(calendar => calendar.Has(day))).Take(plan.Days + 1).Reverse()];
    }

    private double[] Of(int security, int[] days)
    {
        if (days.Length <= plan.Days || context.View.FirstPriced[security] > days[0])
        {
            var (symbol, cutoff) = (inputs.Figures.Today.Symbol(security), context.View.Calendar[inputs.Figures.Cutoff.Day].Iso());
            var reason = $"its member {symbol} has fewer than {plan.Days} daily returns up to {cutoff}";
            var closes = plan.Days + 1;
            var hint = $"start the run later, or keep such securities out with the filter Sessions({closes}).Count() == {closes}";
            context.Report(new DataGap($"{plan.Days} daily returns", reason, hint));
            return [];
        }

        var returns = new double[plan.Days];
        for (var i = 0; i < returns.Length && !context.HasGap; i++)
        {
            var local = LocalReturn(security, days[i + 1]);
            returns[i] = plan.IsConverted ? ((1 + local) * GrowthOfRate(security, days[i], days[i + 1])) - 1 : local;
        }

        return returns;
    }

    private double LocalReturn(int security, int day)
    {
        var asOf = context.View.AtClose(day).For(security);
        var value = plan.Returns is null ? Returns.OfPrice(context, asOf) : context.Evaluate(plan.Returns, asOf);
        var missing = value.Missing ?? plan.Returns?.Text ?? "price_return";
        return (value.IsUnknown ? context.ReportUnknown(plan.Rule, missing, inputs.Figures.Today, asOf) : value).Number;
    }

    private double GrowthOfRate(int security, int before, int day)
    {
        var view = context.View;
        var growth = context.RateOf(view.AtClose(day).For(security)) / context.RateOf(view.AtClose(before).For(security));

        // When a security changes its currency, the two rates are of different ones.
        foreach (var move in view.Actions.Between(security, before, day))
        {
            growth *= move.Conversion;
        }

        return growth;
    }
}
