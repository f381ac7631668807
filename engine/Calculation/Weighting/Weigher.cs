using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>The weights that a rebalance set, on the prices that it used.</summary>
internal sealed record Rebalancing(int Day, DateOnly PricedOn, Dictionary<int, double> Weights, IReadOnlyList<RuleLabel> BindingCaps);

/// <summary>Keeps one index's holdings in step with its list, its factors and its caps.</summary>
internal sealed class Weigher(RunContext run, IndexRun index, IndexPortfolio book)
{
    // An index with target weights holds what this sum would buy.
    private const double Notional = 1e9;
    private readonly Dictionary<int, double> setFactors = [];
    private readonly Dictionary<int, double> setLimits = [];
    private readonly HashSet<int> waiting = [];
    private bool mustRecap;

    public Rebalancing? Latest { get; private set; }

    private WeightingPlan Plan => index.Plan.Weighting;

    private bool HasListChanged => index.ConstituentList.ChangedOn == run.Today || index.FamilyChangedOn == run.Today || waiting.Count > 0;

    private bool IsRebalanceDue => index.IsRebalanceDay || Latest is null || mustRecap;

    /// <summary>Whether a member is left out because it has no price yet.</summary>
    public bool IsWaiting(int security) => waiting.Contains(security);

    /// <summary>Makes the day's changes at the previous close.</summary>
    public void Open(List<Decision> decisions)
    {
        if (index.HasStarted && (decisions.Count > 0 || HasListChanged || index.Figures.ChangedOn == run.Today || IsRebalanceDue))
        {
            Change(decisions);
        }
    }

    private void Change(List<Decision> decisions)
    {
        var roster = index.ConstituentList;
        if (index.IsReviewDay)
        {
            setFactors.Clear();
            setLimits.Clear();
        }

        // A joiner whose factor is decided needs no figures of its own.
        foreach (var decision in decisions.Where(d => d.Kind == DecisionKind.Factor))
        {
            setFactors[decision.Security] = decision.Value!.Value;
        }

        if (HasListChanged)
        {
            FollowList();
        }

        if (book.Holdings.Count == 0)
        {
            return;
        }

        decisions.ForEach(Obey);
        if (index.IsReviewDay || index.Figures.ChangedOn == run.Today)
        {
            book.Holdings.ForEach(TakeFigures);
        }

        if (IsRebalanceDue)
        {
            Rebalance();
        }
        else if (roster.ListedOn == run.Today)
        {
            book.Holdings.ForEach(holding =>
                book.Set(holding, "capping", capping: roster.PublishedCapping.GetValueOrDefault(holding.Security, holding.Capping))
            );
        }

        foreach (var decision in decisions.Where(d => d.Kind == DecisionKind.Capping && book.Find(d.Security) is not null))
        {
            book.Set(book.Find(decision.Security)!, "decision", capping: decision.Value);
        }
    }

    private void FollowList()
    {
        var leavers = book.Holdings.FindAll(holding => !index.Holds(book, holding.Security));
        var valuePerWeight =
            Plan.Weight is null || book.Holdings.Count == 0 ? 0 : book.SumValues() / book.Holdings.Sum(h => h.TargetFigure);
        var cause = index.IsReviewDay ? "review" : null;
        waiting.Clear();
        for (var security = 0; security < run.View.Count; security++)
        {
            if (!index.Holds(book, security) || book.Find(security) is not null)
            {
                continue;
            }

            if (run.EntryPrice(security) is { } price)
            {
                book.Add(Enter(security, price, valuePerWeight), cause ?? "addition");
            }
            else
            {
                waiting.Add(security);
                run.Log.WarnOf(null, $"members of {book.Id} have no price yet, and are left out until they have", security);
            }
        }

        book.Remove(leavers, holding => cause ?? (run.View.DelistedDay[holding.Security] <= run.Today ? "delisting" : "removal"));
    }

    private Holding Enter(int security, double price, double valuePerWeight)
    {
        var holding = new Holding(run, security, price)
        {
            Factor = FactorOf(security),
            Capping = index.ConstituentList.PublishedCapping.TryGetValue(security, out var published)
                ? published
                : index.Figures.StartFrom?.Of(security) ?? 1,
        };
        if (index.Figures.Weight is { } weight)
        {
            holding.TargetFigure = weight.Of(security);
            (holding.Kind, holding.Shares) = (
                ShareKind.Target,
                holding.TargetFigure * (valuePerWeight > 0 ? valuePerWeight : 1) / (price * holding.Rate)
            );
        }
        else
        {
            (holding.Kind, holding.Shares) = SharesOf(security);
        }

        return holding;
    }

    private double FactorOf(int security) =>
        setFactors.TryGetValue(security, out var set) ? set : index.Figures.Factor?.OwnOrInherited(security, index.ConstituentList) ?? 1;

    private (ShareKind Kind, double Shares) SharesOf(int security, bool afresh = false)
    {
        var latest = run.FirstKnown(run.PreviousClose, security);
        if (index.Figures.Shares is not { } figure)
        {
            return (run.View.Actions.HasShares ? ShareKind.InForce : ShareKind.Fixed, run.SharesAt(latest, index.Plan));
        }

        return figure.Plan.Value.Constant is { } constant
            ? (ShareKind.Constant, constant)
            : (
                ShareKind.Fixed,
                afresh
                    ? figure.At(latest)
                    : figure.Of(security) * run.View.Actions.SplitsBetween(security, figure.SubjectOf(security).Last, latest.Last)
            );
    }

    private void TakeFigures(Holding holding)
    {
        if (
            Plan.Weight is null
            && (index.Figures.Shares?.ChangedOn ?? (index.IsReviewDay && holding.Kind != ShareKind.InForce ? run.Today : 0)) == run.Today
            && !holding.IsLocked
        )
        {
            (holding.Kind, var shares) = SharesOf(holding.Security);
            book.Set(holding, "shares", shares: shares);
        }

        if (index.Figures.Factor is not null || index.IsReviewDay)
        {
            book.Set(holding, "factor", factor: FactorOf(holding.Security));
        }
    }

    private void Obey(Decision decision)
    {
        var holding = book.Find(decision.Security);
        switch (decision.Kind)
        {
            case DecisionKind.Factor when holding is not null:
                book.Set(holding, "decision", factor: decision.Value);
                break;
            case DecisionKind.Cap when holding is not null || decision.Security < 0:
                (setLimits[decision.Security], mustRecap) = (decision.Value!.Value, true);
                break;
            case DecisionKind.Recap:
                mustRecap = true;
                break;
            case DecisionKind.Lock when holding is not null:
                (holding.IsLocked, holding.LockedAt) = (true, decision.Value);
                break;
            case DecisionKind.Unlock when holding is { IsLocked: true }:
                (holding.IsLocked, holding.LockedAt) = (false, null);
                book.Set(
                    holding,
                    "unlock",
                    shares: Plan.Weight is null ? SharesOf(holding.Security, afresh: true).Shares : null,
                    price: run.EntryPrice(holding.Security)
                );
                break;
            default:
                break;
        }
    }

    private void Rebalance()
    {
        var holdings = book.Holdings;
        var isDecided = mustRecap;
        mustRecap = false;
        var hasTargets = Plan.Caps.Count > 0 || Plan.Weight is not null;
        var pricing =
            hasTargets && Plan.Rebalance is { } schedule && (index.IsRebalanceDay || !isDecided)
                ? run.MomentFor(schedule.Cutoff, run.OccasionOf(schedule))
                : run.PreviousClose;
        if (index.Figures.Weight is { } weight && (index.IsRebalanceDay || !isDecided))
        {
            holdings.ForEach(holding => holding.TargetFigure = weight.Of(holding.Security));
            var total = holdings.Sum(holding => holding.TargetFigure);
            holdings.ForEach(h => book.Set(h, "weights", shares: total > 0 ? h.TargetFigure / total * Notional / PriceAt(h, pricing) : 0));
        }

        var starts = holdings.ConvertAll(holding => index.Figures.StartFrom?.Of(holding.Security) ?? 1);
        var values = holdings.ConvertAll(holding => ValueAt(holding, pricing));
        if (!(values.Zip(starts, (value, start) => value * start).Sum() > 0))
        {
            throw new ProblemException(
                index.Plan.Definition.At,
                $"every member of {book.Id} has a weight of 0 on {run.Date.Iso()}",
                "check its factor and share counts"
            );
        }

        var published = isDecided ? [] : index.ConstituentList.PublishedCapping;
        var caps = holdings.TrueForAll(holding => published.ContainsKey(holding.Security)) ? [] : Caps();
        var solution =
            caps.Count == 0
                ? null
                : CapSolver.Solve([.. values.Zip(starts, (value, start) => value * start)], caps.ConvertAll(cap => cap.Cap));
        var binding = caps.Where((_, i) => solution!.Binding[i]).Select(cap => cap.Rule).ToList();
        binding.ForEach(run.Log.Exercise);
        if (solution is { IsMet: false })
        {
            var rules = binding.Count > 0 ? binding : caps.ConvertAll(cap => cap.Rule);
            run.Log.WarnOn(
                rules[0].At,
                $"the cap of {book.Id} ({string.Join("; ", rules)}) cannot be met by its members, so their weights are equal",
                "loosen the cap, or let more securities in"
            );
        }

        for (var i = 0; i < holdings.Count; i++)
        {
            var derived = starts[i] * (solution?.Factors[i] ?? 1);
            holdings[i].UncappedFactor = starts[i];
            book.Set(
                holdings[i],
                "capping",
                capping: published.TryGetValue(holdings[i].Security, out var given) ? given
                    : Plan.Round is { } places ? Decimals.Round(derived, places)
                    : derived
            );
            values[i] *= holdings[i].Capping;
        }

        var sum = values.Sum();
        Latest = new Rebalancing(
            run.Today,
            run.Calendar[pricing.Last],
            holdings.Select((h, i) => (h.Security, Weight: values[i] / sum)).ToDictionary(),
            binding
        );
    }

    /// <summary>The price on the pricing day, for one of today's shares.</summary>
    private double PriceAt(Holding holding, SecurityAsOf pricing)
    {
        var subject = run.FirstKnown(pricing, holding.Security);
        if (subject.Last >= run.PreviousClose.Last)
        {
            return holding.Price * holding.Rate;
        }

        var price = run.View.Closes.Carried(holding.Security, subject.Last) * run.RateOf(subject);
        foreach (var move in run.View.Actions.Between(holding.Security, subject.Last, run.PreviousClose.Last))
        {
            var previous = run.View.Closes.Carried(holding.Security, move.Day - 1);
            price /= holding.Kind == ShareKind.Target ? previous / move.Adjust(previous) : move.SplitRatio;
        }

        return price;
    }

    private double ValueAt(Holding holding, SecurityAsOf pricing)
    {
        var subject = run.FirstKnown(pricing, holding.Security);
        return holding.Kind == ShareKind.InForce && subject.Last < run.PreviousClose.Last
            ? run.View.Closes.Carried(holding.Security, subject.Last)
                * run.RateOf(subject)
                * run.SharesAt(subject, index.Plan)
                * holding.Factor
            : PriceAt(holding, pricing) * holding.Shares * holding.Factor;
    }

    private List<(RuleLabel Rule, Cap Cap)> Caps()
    {
        var caps = Plan.Caps.Select(cap => (cap.Rule, Cap: new Cap(cap.Bounds, GroupsOf(cap)))).ToList();
        var decided = new RuleLabel("decision", "The committee's cap", index.Plan.Definition.At);
        var own = book.Holdings.ConvertAll(holding => setLimits.ContainsKey(holding.Security));

        // The committee's limit replaces the methodology's first plain one, for the index or for one member.
        var plain = caps.FindIndex(cap => cap.Cap.Bounds is { IsJoint: false, Most: < 1 });
        if (setLimits.TryGetValue(-1, out var limit))
        {
            var replaced = (
                decided,
                new Cap(
                    new CapBounds(plain < 0 ? 0 : caps[plain].Cap.Bounds.Least, limit),
                    plain < 0 ? [.. Enumerable.Range(0, own.Count)] : caps[plain].Cap.GroupOf
                )
            );
            caps = plain < 0 ? [replaced, .. caps] : [.. caps[..plain], replaced, .. caps[(plain + 1)..]];
            plain = Math.Max(plain, 0);
        }

        for (var i = own.IndexOf(true); i >= 0; i = own.IndexOf(true, i + 1))
        {
            if (
                plain >= 0
                && caps[plain].Cap.GroupOf is var groups
                && Array.IndexOf(groups, groups[i]) == Array.LastIndexOf(groups, groups[i])
            )
            {
                groups[i] = -1;
            }

            caps.Add(
                (decided, new Cap(new CapBounds(0, setLimits[book.Holdings[i].Security]), [.. own.Select((_, j) => j == i ? 0 : -1)]))
            );
        }

        return caps;
    }

    private int[] GroupsOf(CapPlan cap)
    {
        var numbers = new Dictionary<double, int>();
        return
        [
            .. book.Holdings.Select(holding =>
            {
                if (cap.Where is not null && run.Require(cap.Rule, cap.Where, holding.Security) == 0)
                {
                    return -1;
                }

                var key = cap.Per is null ? holding.Security : run.Require(cap.Rule, cap.Per, holding.Security);
                return numbers.TryAdd(key, numbers.Count) ? numbers.Count - 1 : numbers[key];
            }),
        ];
    }
}
