using MethodologyEngine.Analysis.Explain;

namespace MethodologyEngine;

/// <summary>How a review went from its candidates to its members.</summary>
public sealed class ExplainedFunnel
{
    private readonly ReviewFunnel funnel;

    internal ExplainedFunnel(ReviewFunnel funnel) => this.funnel = funnel;

    /// <summary>How many securities were listed and priced.</summary>
    public int Candidates => funnel.Candidates;

    /// <summary>Each rule in order. Empty when the list was given or copied.</summary>
    public IReadOnlyList<ExplainedStage> Stages => field ??= [.. funnel.Stages.Select(item => new ExplainedStage(item))];

    /// <summary>How many became members.</summary>
    public int Members => funnel.Members;

    /// <summary>How many became reserves.</summary>
    public int Reserves => funnel.Reserves;

    /// <summary>Those just in, and then those just out.</summary>
    public IReadOnlyList<ExplainedNearMiss> NearMisses => field ??= [.. funnel.NearMisses.Select(item => new ExplainedNearMiss(item))];
}

/// <summary>What one rule of a review removed.</summary>
public sealed class ExplainedStage
{
    private readonly FunnelStage stage;

    internal ExplainedStage(FunnelStage stage) => this.stage = stage;

    /// <summary>The clause of the rulebook, if the rule cites one.</summary>
    public string Rule => stage.Clause;

    /// <summary>The rule's name.</summary>
    public string Name => stage.Name;

    /// <summary>How many it removed. Below 0 when events added more than they removed.</summary>
    public int Removed => stage.Removed;

    /// <summary>How many of those it removed for want of data.</summary>
    public int NoData => stage.NoData;

    /// <summary>How many are left after it.</summary>
    public int Left => stage.Left;
}

/// <summary>A security that came close to another role.</summary>
public sealed class ExplainedNearMiss
{
    private readonly NearMiss miss;

    internal ExplainedNearMiss(NearMiss miss) => this.miss = miss;

    /// <summary>The security's symbol at the review.</summary>
    public string Symbol => miss.Symbol;

    /// <summary>The role that it got.</summary>
    public IndexRole Role => miss.Role.ToPublic();

    /// <summary>Its rank, if it was ranked.</summary>
    public int? Rank => miss.Rank;

    /// <summary>The clause by which it came close, if the rule cites one.</summary>
    public string Rule => miss.Rule?.Clause ?? "";

    /// <summary>How close, in words.</summary>
    public string Reason => miss.Reason;
}
