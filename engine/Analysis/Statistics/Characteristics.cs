using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Statistics;

/// <summary>The size and the yield of an index's members. A figure that one member lacks is NaN for the whole.</summary>
/// <param name="Total">The members' full market values, summed. The four after it are of the same values.</param>
/// <param name="Yield">The weighted mean of the members' dividend yields.</param>
internal sealed record Characteristics(double Total, double Mean, double Median, double Largest, double Smallest, double Yield)
{
    /// <summary>Null without members.</summary>
    public static Characteristics? Of(IReadOnlyList<WeightRow> members, SecurityFacts facts, string currency)
    {
        if (members.Count == 0)
        {
            return null;
        }

        var yield = members.Where(member => member.Weight > 0).Sum(member => member.Weight * facts.DividendYield(member, currency));
        var values = members.Select(member => facts.MarketValue(member, currency)).Order().ToArray();
        return Array.TrueForAll(values, double.IsFinite)
            ? new(
                values.Sum(),
                values.Average(),
                (values[(values.Length - 1) / 2] + values[values.Length / 2]) / 2,
                values[^1],
                values[0],
                yield
            )
            : new(double.NaN, double.NaN, double.NaN, double.NaN, double.NaN, yield);
    }
}
