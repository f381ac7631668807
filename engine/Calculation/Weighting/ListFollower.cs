using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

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
    RunLog log
)
{
    private IndexPortfolio Portfolio => calculated.Portfolio;

    private OffListHoldings OffList => calculated.OffList;

    private BetweenRebalancesDefinition Between => index.Plan.Definition.Weighting.BetweenRebalances;

    public static bool HasWork(IndexRun index, CalculatedIndex calculated, TradingDay today) =>
        index.ChangedToday
        || calculated.Unpriced.Count > 0
        || calculated.OffList.ChangesOn(today)
        || (!calculated.OffList.IsEmpty && SpunOffAndNowListed(index, calculated, today).Length > 0);

    /// <param name="isRebalanced">Whether all the weights are about to be set, so that a joiner's first is of no account.</param>
    public void Run(bool isRebalanced)
    {
        OffList.ReleaseWhere((security, _) => today.IsDelisted(security), "no longer listed");
        OffList.ReleaseWhere((security, stay) => stay.IsLeaving && IsMember(security), "back on the list");
        var nowListed = SpunOffAndNowListed(index, calculated, today);
        OffList.ReleaseWhere((security, _) => Array.Exists(nowListed, holding => holding.Security == security), "on the list");
        var leavers = Portfolio.Holdings.FindAll(IsSold);
        var valuePerTarget = AverageValuePerTarget();
        foreach (var leaver in leavers)
        {
            NoteLeaving(leaver);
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

        var joiners = Portfolio.Add(Joiners(valuePerTarget), index.IsReviewDay ? "review" : "addition");
        calculated.Expected.Clear();
        if (!isRebalanced && !context.HasGap)
        {
            calculated.Expected.AddRange(calculated.Unpriced.Select(security => Estimate(security, valuePerTarget)).OfType<Holding>());
        }

        if (Between.Joiner == JoinerWeight.LeaversWeight && !isRebalanced && joiners.Count > 0 && !context.HasGap)
        {
            ShareOut(leavers.Where(leaver => !OffList.Released.ContainsKey(leaver.Security) || WasMember(leaver.Security)), joiners);
        }

        Portfolio.Remove(leavers, CauseOfLeaving);
        calculated.Unpriced.UnionWith(leavers.Select(leaver => leaver.Security).Where(IsMember));
        foreach (var security in OffList.Released.Keys)
        {
            calculated.Spread?.ForgetIfLeaver(security);
        }

        OffList.Released.Clear();
        foreach (var holding in nowListed.Where(_ => !context.HasGap))
        {
            holding.Kind = figures.Kind;
            Portfolio.Set(holding, "addition", shares: figures.SharesOf(holding.Security), factor: figures.FactorOf(holding.Security));
        }
    }

    /// <summary>An index without target weights counts a spun-off company as any member, once it is on the list and has a close.</summary>
    public static Holding[] SpunOffAndNowListed(IndexRun index, CalculatedIndex calculated, TradingDay today) =>
        calculated.OffList.IsEmpty || index.Plan.Weighting.Weight is not null
            ? []
            :
            [
                .. calculated.Portfolio.Holdings.Where(holding =>
                    holding.Kind != ShareKind.Target
                    && calculated.OffList.StayOf(holding.Security) is { IsLeaving: false }
                    && index.IsMemberOf(calculated, holding.Security)
                    && today.View.FirstPriced[holding.Security] <= today.PreviousClose.Last
                ),
            ];

    private bool IsMember(int security) => index.IsMemberOf(calculated, security);

    private bool WasMember(int security) => index.Constituents.WasMember(security);

    /// <summary>A spun-off company that has yet to trade cannot be weighted, so it waits as any member without a price does.</summary>
    private bool IsSold(Holding holding) =>
        !OffList.Has(holding.Security)
        && (
            !IsMember(holding.Security)
            || (OffList.Released.ContainsKey(holding.Security) && today.View.FirstPriced[holding.Security] > today.PreviousClose.Last)
        );

    private void NoteLeaving(Holding leaver)
    {
        var security = leaver.Security;
        calculated.Spread?.Forget(security);
        if (!OffList.Released.TryGetValue(security, out var cause) || WasMember(security))
        {
            calculated.Leavers[security] = new Leaver(leaver, today.Number);
        }
        else
        {
            OffListHoldings.Record(new ListMove(security, IsAddition: false, cause), calculated, today, log);
        }
    }

    /// <summary>Gives each joiner an equal part of what the leavers fetch. With nothing to share, they keep their own weights.</summary>
    private void ShareOut(IEnumerable<Holding> leavers, List<Holding> joiners)
    {
        var part = leavers.Sum(leaver => leaver.Value) / joiners.Count;
        foreach (var joiner in joiners)
        {
            if (part > 0)
            {
                // A target weight takes its part whatever its own figure. A count or a factor of 0 can be given none.
                joiner.Shares = joiner.Kind == ShareKind.Target ? 1 : joiner.Shares;
                joiner.ScaleCount(joiner.Value > 0 ? part / joiner.Value : 1);
                log.NoteRuleApplied(Between.At);
            }
            else
            {
                var message =
                    $"joiners of {calculated.Id} have no leaver's weight to take on their day, and are weighted by their own figures";
                log.Warnings.AboutRules.AddForSecurity(today.Symbol(joiner.Security), Between.At, message);
            }
        }
    }

    /// <summary>In the market's order. Those that have no price are left to wait.</summary>
    private IEnumerable<Holding> Joiners(ValuePerTarget valuePerTarget)
    {
        calculated.Unpriced.Clear();
        foreach (var security in index.MembersOf(calculated))
        {
            if (context.HasGap)
            {
                yield break;
            }

            if (Portfolio.Find(security) is not null || ArrivesToday(security))
            {
                continue;
            }

            if (terms.EntryPrices.Of(security, today) is { } price)
            {
                yield return NewHolding(security, price, valuePerTarget);
            }
            else
            {
                calculated.Unpriced.Add(security);
                log.Warnings.AddForSecurity(
                    today.Symbol(security),
                    null,
                    $"members of {calculated.Id} have no price yet, and are left out until they have"
                );
            }
        }
    }

    private bool ArrivesToday(int security) =>
        KeptSpinOffs.ArrivesToday(security, terms.Successions.Naming(security), index, Portfolio, today);

    /// <summary>What the members now have for each unit of their target figures.</summary>
    private ValuePerTarget AverageValuePerTarget()
    {
        var (capped, beforeCapping, targets) = (0.0, 0.0, 0.0);
        foreach (var holding in figures.Kind == ShareKind.Target ? Portfolio.Holdings : [])
        {
            capped += holding.Value;
            beforeCapping += holding.Price * holding.Rate * holding.Shares * holding.Factor;
            targets += holding.TargetFigure;
        }

        return new ValuePerTarget(OrOne(capped / targets), OrOne(beforeCapping / targets));

        static double OrOne(double average) => average > 0 && double.IsFinite(average) ? average : 1;
    }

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

    /// <summary>
    /// A spun-off company as it should join, before the data has its first day. Its count is what its parent hands out, and
    /// without a factor of its own it has its parent's. Null for any other, and when too little is known.
    /// </summary>
    private Holding? Estimate(int security, ValuePerTarget average)
    {
        if (terms.EntryPrices.ExpectedSpinOff(security, today) is not { } spinOff || Portfolio.Find(spinOff.Security) is not { } parent)
        {
            return null;
        }

        var (view, opening) = (today.View, today.Opening.For(security));
        var price = view.Actions.Amounts.In(view.Currencies.On(security, today.Number), spinOff, today.Number);
        var rate = price > 0 ? context.RateOf(opening) : double.NaN;
        var holding = new Holding(view, security, today.PreviousClose.Last)
        {
            Kind = figures.Kind,
            Shares = figures.Kind switch
            {
                ShareKind.Target => figures.Fixed.Weight!.OfNewListing(opening, context) * average.BeforeCapping / (price * rate),
                ShareKind.Constant => parent.Shares,
                _ => parent.Shares * spinOff.Ratio,
            },
            Factor = figures.Fixed.Factor?.OfNewListing(opening, context) is >= 0 and var own ? own : parent.Factor,
            Capping = parent.Capping,
            Price = price,
            Rate = rate,
        };
        return holding.Value > 0 ? holding : null;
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
