using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>The terms on which securities join and leave the indices of a run.</summary>
internal sealed record TermsOfChanges(EntryPrices EntryPrices, ExitPrices ExitPrices, Successions Successions);

/// <summary>Buys an index's joiners and sells its leavers, at the previous close.</summary>
internal sealed class ListFollower(
    IndexRun index,
    CalculatedIndex calculated,
    MemberFigures figures,
    TermsOfChanges terms,
    TradingDay today,
    EvaluationContext context,
    WarningLog warnings
)
{
    private IndexPortfolio Portfolio => calculated.Portfolio;

    public void Run()
    {
        var leavers = Portfolio.Holdings.FindAll(holding => !IsMember(holding.Security));
        var valuePerTarget = new ValuePerTarget(AverageOf(holding => holding.Value), AverageOf(ValueWithoutCapping));
        foreach (var leaver in leavers)
        {
            calculated.Leavers[leaver.Security] = new Leaver(leaver, today.Number);
            if (terms.ExitPrices.Of(leaver, index, calculated, today, context) is { } exitPrice)
            {
                Portfolio.Reprice(leaver, exitPrice, today);
            }
        }

        if (Portfolio.ExitGains.Count > 0 && Portfolio.Holdings.Count > 0 && Portfolio.SumValues() == 0)
        {
            context.Report(
                new DataGap(null, $"its members leave at a price of 0 on {today.Date.Iso()}, so nothing is left", "check their exit prices")
            );
            return;
        }

        AddJoiners(valuePerTarget);
        Portfolio.Remove(leavers, CauseOfLeaving);
    }

    private bool IsMember(int security) => index.IsMemberOf(calculated, security);

    private void AddJoiners(ValuePerTarget valuePerTarget)
    {
        calculated.Unpriced.Clear();
        for (var security = 0; security < today.View.Count && !context.HasGap; security++)
        {
            if (!IsMember(security) || Portfolio.Find(security) is not null)
            {
                continue;
            }

            if (terms.EntryPrices.Of(security, today) is { } price)
            {
                Portfolio.Add(NewHolding(security, price, valuePerTarget), index.IsReviewDay ? "review" : "addition");
            }
            else
            {
                calculated.Unpriced.Add(security);
                warnings.AddForSecurity(
                    today.Symbol(security),
                    null,
                    $"members of {calculated.Id} have no price yet, and are left out until they have"
                );
            }
        }
    }

    /// <summary>What the members now have for each unit of their target figures.</summary>
    private double AverageOf(Func<Holding, double> valueOf)
    {
        var holdings = Portfolio.Holdings;
        var average = figures.Kind == ShareKind.Target ? holdings.Sum(valueOf) / holdings.Sum(holding => holding.TargetFigure) : 0;
        return average > 0 && double.IsFinite(average) ? average : 1;
    }

    private static double ValueWithoutCapping(Holding holding) => holding.Price * holding.Rate * holding.Shares * holding.Factor;

    private string CauseOfLeaving(Holding holding) =>
        index.IsReviewDay ? "review"
        : today.IsDelisted(holding.Security) ? "delisting"
        : "removal";

    private Holding NewHolding(int security, double price, ValuePerTarget average)
    {
        var rates = context.Evaluator.Currencies.RatesOf(context, today.Opening.For(security));
        var rate = context.RateOf(today.PreviousClose.For(security));
        var factor = figures.FactorOf(security);
        var predecessor = terms.Successions.PredecessorOf(security, index, calculated, today);
        var (capping, uncapped) = CappingOf(security, predecessor);
        var valuePerTarget = predecessor is null ? average.Capped : average.BeforeCapping;
        var hasTarget = figures.Kind == ShareKind.Target;
        var targetFigure = hasTarget ? figures.TargetFigureOf(security) : 0;
        return new Holding(today.View, security, today.PreviousClose.Last)
        {
            Kind = figures.Kind,
            Shares = hasTarget ? targetFigure * valuePerTarget / (price * rate) : figures.SharesOf(security),
            Factor = factor,
            Capping = capping,
            UncappedFactor = uncapped,
            TargetFigure = targetFigure,
            Price = price,
            Rates = rates,
            Rate = rate,
        };
    }

    /// <summary>A joiner's capping factor, and the one that it would have if no cap acted.</summary>
    private (double Capping, double Uncapped) CappingOf(int security, Holding? predecessor)
    {
        if (index.Constituents.PublishedCapping.TryGetValue(security, out var published))
        {
            return (published, 1);
        }

        if (predecessor is not null)
        {
            return (predecessor.Capping, predecessor.UncappedFactor);
        }

        var starting = figures.StartingFactorOf(security);
        return (starting, starting);
    }

    /// <summary>Between rebalances, a joiner gets as much for each unit of its target figure as the members have on average.</summary>
    /// <param name="BeforeCapping">For a joiner that brings a capping factor with it.</param>
    private readonly record struct ValuePerTarget(double Capped, double BeforeCapping);
}
