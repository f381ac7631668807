using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>
/// The weights that a rebalance set, on the prices that it used. Each table is by security, and is made when it is first read.
/// </summary>
/// <param name="announced">With any member that was delisted after the cut-off and then dropped.</param>
internal sealed class Rebalance(int day, DateOnly pricedOn, int stepsDueOn, Weights final, Weights announced)
{
    private readonly double total = final.Total();

    public int Day => day;

    public DateOnly PricedOn => pricedOn;

    /// <summary>The day whose scheduled steps it ran. A recapping has that of the rebalance before it.</summary>
    public int StepsDueOn => stepsDueOn;

    public IReadOnlyList<RuleLabel> BindingRules => final.BindingRules;

    public IReadOnlyList<StepTrace> Trace => final.Trace;

    public Dictionary<int, double> Weights => field ??= final.BySecurity();

    /// <summary>The weights with any member that was delisted after the cut-off and then dropped.</summary>
    public Dictionary<int, double> Announced
    {
        get => field ??= announced.BySecurity();
        private init;
    }

    /// <summary>The announced weight for each unit of a member's capping factor.</summary>
    public Dictionary<int, double> WeightPerFactor => field ??= announced.PerCappingFactor();

    /// <summary>The value that the announced weights are parts of.</summary>
    public double AnnouncedTotal => announced.Total();

    /// <summary>One of the <see cref="Weights"/>, without making their table. Null for a security that it did not weight.</summary>
    public double? WeightOf(int security) =>
        final.PositionOf(security) is >= 0 and var member ? final.Members[member].Value * final.CappingFactors[member] / total : null;

    /// <summary>With the announced weights that follow when some members are given other capping factors.</summary>
    public Rebalance AnnouncedWith(IReadOnlyDictionary<int, double> factors)
    {
        var values = Announced.ToDictionary(
            entry => entry.Key,
            entry => factors.TryGetValue(entry.Key, out var factor) ? factor * WeightPerFactor[entry.Key] : entry.Value
        );
        var total = values.Values.Sum();
        return new(day, pricedOn, stepsDueOn, final, announced)
        {
            Announced = values.ToDictionary(entry => entry.Key, entry => total > 0 ? entry.Value / total : 0),
        };
    }
}
