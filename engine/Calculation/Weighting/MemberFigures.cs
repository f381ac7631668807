using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>The figures that an index's weighting gives its members today. It only reads: the rebalancer applies them.</summary>
internal sealed class MemberFigures(IndexRun index, CommitteeOverrides overrides, TradingDay today, EvaluationContext context, RunLog log)
{
    /// <summary>The index's own, unless a breach has them taken again.</summary>
    public WeightingFigures Fixed { get; init; } = index.Figures;

    private MarketView View => today.View;

    private EvaluationContext ByMarketValue => field ??= context with { Rule = MarketValueRule(index.Plan.Definition) };

    private Field SharesField => field ??= index.Edition.Fields["shares"];

    /// <summary>How the weighting in force counts its members' shares.</summary>
    public ShareKind Kind { get; } =
        index.Plan.Weighting switch
        {
            { Weight: not null } => ShareKind.Target,
            { Shares.Value.Constant: not null } => ShareKind.Constant,
            { Shares: null } when today.View.Actions.HasShares => ShareKind.InForce,
            _ => ShareKind.Fixed,
        };

    /// <summary>Makes it quicker to ask for a figure of each of these securities, which the caller must then do.</summary>
    public void TakeInBulk(FixedFigure? figure, int[] securities) => figure?.TakeInBulk(securities, today, context, log);

    public double FactorOf(int security)
    {
        if (overrides.Factors.TryGetValue(security, out var decided))
        {
            return decided;
        }

        if (Fixed.Factor is not { } factor)
        {
            return 1;
        }

        // A company that took another's seat since the review may have no figure yet.
        if (
            index.Constituents.Predecessors.TryGetValue(security, out var predecessor) && factor.Of(security, today, context, log).IsUnknown
        )
        {
            var rule = factor.Plan.Rule;
            var message = $"rule '{rule}' has no data for new companies, and so they keep the figure of the member whose seat they took";
            log.Warnings.AddForSecurity(today.Symbol(security), rule.At, message);
            return factor.Require(predecessor, today, context, log);
        }

        return factor.Require(security, today, context, log);
    }

    /// <summary>The capping factor that it has before any cap acts.</summary>
    public double StartingFactorOf(int security) => Fixed.StartFrom?.Require(security, today, context, log) ?? 1;

    /// <summary>In an index with target weights, the figure that its weight is in proportion to.</summary>
    public double TargetFigureOf(int security) => Fixed.Weight!.Require(security, today, context, log);

    /// <summary>In an index that weights by market value, how many shares it counts.</summary>
    /// <param name="afresh">Takes a fixed count as it is now, and not as it was at the review.</param>
    public double SharesOf(int security, bool afresh = false)
    {
        var latest = today.FirstKnown(today.PreviousClose, security);
        if (Fixed.Shares is not { } figure)
        {
            return SharesInForce(latest);
        }

        if (figure.Plan.Value.Constant is { } constant)
        {
            return constant.Number;
        }

        if (afresh)
        {
            var count = figure.At(latest, context);
            return double.IsNaN(count) ? context.ReportUnknown(figure.Plan.Rule, figure.Plan.Value.Text, today, latest).Number : count;
        }

        var atReview = figure.Require(security, today, context, log);
        return atReview * View.Actions.SplitsBetween(security, figure.TakenAt(security, today).Last, latest.Last);
    }

    public double SharesInForce(SecurityAsOf asOf)
    {
        var shares = ByMarketValue.Read(SharesField, asOf);
        return (shares.IsUnknown ? context.ReportUnknown(ByMarketValue.Rule!, "shares", today, asOf) : shares).Number;
    }

    private static RuleLabel MarketValueRule(IndexDefinition index) =>
        new(index.Weighting.Rule ?? index.Rule ?? "", "Weighting by market value", index.At);
}
