using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>Replaces the holdings' prices that a price rule or rounding changes.</summary>
internal sealed class PriceRules(IndexRun index, IndexPortfolio portfolio, IndexRegistry indices, TradingDay today, RunLog log)
{
    /// <summary>Whether a holding's price can differ from the market's.</summary>
    public static bool MayApplyTo(IndexRun index) =>
        index.Plan.PriceRules.Length > 0 || index.Edition.Definition.Rounding.Price is not null;

    /// <param name="trades">During a day, what its ticks have shown so far.</param>
    public void Apply(SecurityAsOf moment, EvaluationContext context, IIntradayTrades? trades = null)
    {
        // Every rule reads the market's prices, so none is replaced until all have run.
        var inputs = new RuleInputs { Holdings = new HoldingFigures(index, portfolio, indices, today, trades), Trades = trades };
        foreach (var (holding, price) in PricesByRule(moment, context with { Inputs = inputs }))
        {
            (holding.Price, holding.PricedByRuleOn) = (price, today.Number);
        }

        var places = index.Edition.Definition.Rounding.Price;
        foreach (var holding in portfolio.Holdings)
        {
            var rounded = places is null ? holding.Price : Decimals.Round(holding.Price, places.Value);
            (holding.Price, holding.PriceRemainder) = (rounded, holding.Price - rounded);
        }
    }

    private List<(Holding Holding, double Price)> PricesByRule(SecurityAsOf moment, EvaluationContext context)
    {
        var rules = index.Plan.PriceRules;

        // Nothing says ahead of time when a list, a state or an event will change.
        var readsRun = Array.Exists(rules, rule => rule.When.Needs.ReadsState);
        var (prices, stability) = (new List<(Holding, double)>(), new Stability());
        var watched = context with { Stability = stability };
        foreach (var holding in portfolio.Holdings.Where(holding => holding.PriceRulesFrom <= today.Number && !holding.IsLocked))
        {
            stability.Reset();
            var asOf = moment.For(holding.Security);
            var applying = Array.Find(rules, rule => watched.Evaluate(rule.Rule, rule.When, asOf).IsTrue);
            holding.PriceRulesFrom = readsRun || applying is not null ? today.Number : stability.Until;
            if (applying is not null && PriceBy(applying, asOf, context) is { } price)
            {
                prices.Add((holding, price));
            }
        }

        return prices;
    }

    /// <summary>Null after a gap in the data.</summary>
    private double? PriceBy(PriceRulePlan rule, SecurityAsOf asOf, EvaluationContext context)
    {
        var price = context.Evaluate(rule.Rule, rule.Use, asOf);
        RuleChecks.NoteParts(rule.Rule, rule.When, asOf, today.Date, context);
        RuleChecks.NoteParts(rule.Rule, rule.Use, asOf, today.Date, context);
        if (price.Missing is { } missing)
        {
            context.ReportUnknown(rule.Rule, missing, today, asOf);
        }

        if (context.HasGap)
        {
            return null;
        }

        if (price.Number is not > 0)
        {
            throw new ProblemException(
                rule.Rule.At,
                $"rule '{rule.Rule}' gives {today.Symbol(asOf.Security)} no usable price on {today.Date.Iso()}",
                price.IsUnknown ? $"there is no data for {price.Missing}" : "a price must be above 0"
            );
        }

        log.NoteRuleApplied(rule.Rule);
        return price.Number;
    }
}
