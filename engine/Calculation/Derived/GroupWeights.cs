using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Series;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Calculation.Derived;

/// <summary>An index's weight in each group at one close, in order of name; or else what kept it from being known.</summary>
internal sealed record ClosingGroups(IReadOnlyList<KeyValuePair<string, double>> Weights, DataGap? Gap);

/// <summary>Keeps, for each close, the weights by currency or group that some series reads.</summary>
internal sealed class GroupWeights
{
    private readonly List<(EditionPlan Edition, WeightSource Source, EvaluationContext Context)> reads = [];
    private readonly Dictionary<(WeightSource Source, DateOnly Date), ClosingGroups> closes = [];

    /// <param name="contextOf">A figure is read as the edition of its series declares it, whichever is in force.</param>
    public GroupWeights(Plan plan, Func<EditionPlan, EvaluationContext> contextOf)
    {
        foreach (var edition in plan.Editions)
        {
            var sources = edition.Series.SelectMany(one => one.Weights);
            reads.AddRange(sources.Select(source => (edition, source, contextOf(edition))));
        }
    }

    /// <summary>Null when the index had no close on that date.</summary>
    public ClosingGroups? On(WeightSource source, DateOnly date) => closes.GetValueOrDefault((source, date));

    public void KeepClose(CalculatedIndex calculated, TradingDay today)
    {
        foreach (var (edition, source, context) in reads)
        {
            var earlierName = edition.Index(source.Index.Declaration)?.Definition.Continues?.Text;
            var isRead = calculated.Id == source.Index || (earlierName is not null && calculated.Id == source.Index.Under(earlierName));
            if (isRead && calculated.Portfolio.Holdings.Count > 0)
            {
                closes[(source, today.Date)] = Sum(source, calculated, today, context with { Gaps = new() }, edition.Definition.Currency);
            }
        }
    }

    private static ClosingGroups Sum(
        WeightSource source,
        CalculatedIndex index,
        TradingDay today,
        EvaluationContext context,
        string currency
    )
    {
        var weights = new SortedDictionary<string, double>(StringComparer.Ordinal);
        foreach (var holding in index.Portfolio.Holdings.Where(holding => holding.Value > 0))
        {
            var key = source.Key is null
                ? RuleValue.Of(holding.Rates?.From ?? currency)
                : context.Evaluate(source.Key, today.View.AtClose(today.Number).For(holding.Security));
            if (key.IsUnknown)
            {
                var (missing, symbol) = (key.Missing ?? source.Key!.Text, today.Symbol(holding.Security));
                var reason = $"there is no data for {missing} of {symbol}, a member of {index.Id} on {today.Date.Iso()}";
                return new([], context.Gaps.First ?? new DataGap(missing, reason, "add the figure, or give the field a `default`"));
            }

            var name = source.Key?.Type == FieldType.Boolean ? (key.IsTrue ? GroupWords.Met : "") : key.Text;
            weights[name] = weights.GetValueOrDefault(name) + (holding.Value / index.Portfolio.Value);
        }

        return new([.. weights], null);
    }
}
