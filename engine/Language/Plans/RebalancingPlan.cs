using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Plans;

/// <summary>What an index's weighting says of when it rebalances, beside its schedules.</summary>
internal sealed record RebalancingPlan
{
    /// <summary>Whether a published list that is no review only adds and removes members.</summary>
    public bool ListsOnlyChangeMembers { get; init; }

    /// <summary>Whether an index without target weights may hold more or less than its members' counts until a rebalance.</summary>
    public bool DepartsFromCounts { get; init; }

    public BreachPlan[] Breaches { get; init; } = [];

    /// <summary>Null when a rebalance is made at once.</summary>
    public SpreadPlan? Spread { get; init; }

    public IEnumerable<Term?> Terms => Breaches.SelectMany(breach => new[] { breach.Per, breach.Those, breach.Any, breach.If });
}

/// <param name="Schedule">Null when every close is tested.</param>
internal sealed record BreachPlan(RuleLabel Rule, Node? Per, Node? Those, Node? Any, Node? If, Schedule? Schedule, Duration After);

/// <summary>A rebalance takes so many closes.</summary>
internal sealed record SpreadPlan(RuleLabel Rule, int Steps);
