using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Expressions.Words;

/// <summary>A security's price return and total return: over one day, month or year, or on each of a run of days.</summary>
internal static class Returns
{
    public static RuleValue OfPrice(EvaluationContext context, SecurityAsOf asOf) => Return(context.View, asOf, withDividends: false);

    public static void OfPrice(EvaluationContext context, int security, int first, Span<double> days) =>
        Fill(context.View, security, first, days, withDividends: false);

    public static RuleValue WithDividends(EvaluationContext context, SecurityAsOf asOf) => Return(context.View, asOf, withDividends: true);

    public static void WithDividends(EvaluationContext context, int security, int first, Span<double> days) =>
        Fill(context.View, security, first, days, withDividends: true);

    private static void Fill(MarketView view, int security, int first, Span<double> days, bool withDividends)
    {
        view.Closes.Fill(security, first, days);
        Columns.ToReturns(days);
        days[0] = Return(view, SecurityAsOf.AtClose(security, first), withDividends);
        foreach (var move in view.Actions.Between(security, first, first + days.Length - 1))
        {
            days[move.Day - first] = Return(view, SecurityAsOf.AtClose(security, move.Day), withDividends);
        }
    }

    private static double Return(MarketView view, SecurityAsOf asOf, bool withDividends)
    {
        var security = asOf.Security;
        var start = Math.Max(asOf.First - 1, view.FirstPriced[security]);
        if (start > asOf.Last)
        {
            return double.NaN;
        }

        var growth = view.Closes.Carried(security, asOf.Last) / view.Closes.Carried(security, start);
        foreach (var move in view.Actions.Between(security, start, asOf.Last))
        {
            growth *= move.PriceBefore / move.Adjust(move.PriceBefore) * (1 + (withDividends ? move.DividendYield : 0));
        }

        return growth - 1;
    }
}
