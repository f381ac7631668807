using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;

namespace MethodologyEngine.Calculation.Running;

/// <summary>The indices' weights as expressions read them, by security. In a family, each has the weight in its own index.</summary>
internal sealed class IndexWeights(IReadOnlyList<EditionPlan> editions, IndexRegistry indices, StateVersion version)
{
    // More than a year, which covers any cut-off.
    private const int ClosesKept = 300;

    private readonly HashSet<string> readAtCloses = NamedIn(editions, NeedKind.ClosingWeight);
    private readonly bool areOpeningsRead = NamedIn(editions, NeedKind.IndexWeight).Count > 0;
    private readonly Dictionary<IndexRun, List<(int Day, double[] Weights)>> closes = [];
    private readonly Dictionary<(IndexRun Index, int Day), double[]?> openings = [];

    /// <summary>Each day's weights differ from the last, whether or not a list has changed.</summary>
    public void BeginDay()
    {
        if (areOpeningsRead)
        {
            openings.Clear();
            version.ListChanged();
        }
    }

    public void KeepClose(IndexRun index, TradingDay today)
    {
        if (!readAtCloses.Contains(index.Plan.Id) || index.Calculated.TrueForAll(one => one.Portfolio.Holdings.Count == 0))
        {
            return;
        }

        var weights = new double[today.View.Count];
        index.Calculated.ForEach(calculated => Fill(weights, calculated.Portfolio.Holdings, holding => holding.Value));
        closes.TryAdd(index, []);
        closes[index].Add((today.Number, weights));
        closes[index].RemoveRange(0, Math.Max(closes[index].Count - ClosesKept, 0));
    }

    /// <summary>At the index's last close up to the day.</summary>
    public double[]? AtClose(string id, int day) =>
        indices.Find(id) is { } index ? closes.GetValueOrDefault(index)?.FindLast(close => close.Day <= day).Weights : null;

    /// <summary>As the index opens today, on the closes of an earlier day.</summary>
    public double[]? AtOpening(string id, int pricingDay, int today, EvaluationContext context)
    {
        if (indices.Find(id) is not { } index || index.Calculated.TrueForAll(one => one.Portfolio.Holdings.Count == 0))
        {
            return null;
        }

        if (!openings.TryGetValue((index, pricingDay), out var weights))
        {
            openings[(index, pricingDay)] = weights = new double[context.View.Count];
            foreach (var calculated in index.Calculated)
            {
                if (calculated.LatestRebalance is { } set && set.Day == today && set.PricedOn == context.View.Calendar[pricingDay])
                {
                    foreach (var (security, weight) in set.Announced)
                    {
                        weights[security] = weight;
                    }
                }
                else
                {
                    Fill(weights, calculated.Portfolio.Holdings, holding => ValueOn(pricingDay, holding, index, today, context));
                }
            }
        }

        return weights;
    }

    private static HashSet<string> NamedIn(IReadOnlyList<EditionPlan> editions, NeedKind kind) =>
        [.. editions.SelectMany(edition => edition.Indices.SelectMany(index => edition.NeedsOf(index, givenMembers: false).Named(kind)))];

    private static void Fill(double[] weights, List<Holding> holdings, Func<Holding, double> valueOf)
    {
        var values = holdings.ConvertAll(holding => valueOf(holding));
        var total = values.Sum();
        foreach (var (position, holding) in holdings.Index())
        {
            weights[holding.Security] = total > 0 ? values[position] / total : 0;
        }
    }

    /// <summary>What a holding's shares were worth on an earlier day, at a close adjusted for the actions that it has had since.</summary>
    private static double ValueOn(int day, Holding holding, IndexRun index, int today, EvaluationContext context)
    {
        var (view, security) = (context.View, holding.Security);
        if (holding.Price == 0 || view.FirstPriced[security] > day)
        {
            return holding.Value;
        }

        var price = view.Closes.Carried(security, day) * context.RateOf(view.AtClose(day).For(security));
        foreach (var move in view.Actions.Between(security, day, Math.Min(today, holding.NextMoveDay - 1)))
        {
            price /= CorporateActions.GrowthOfTarget(
                move,
                index.Edition.Definition.Actions,
                index.Plan.Definition.Weighting.BetweenRebalances
            );
        }

        return price * holding.Held;
    }
}
