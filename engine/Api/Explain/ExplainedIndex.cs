using MethodologyEngine.Analysis.Explain;

namespace MethodologyEngine;

/// <summary>One index of an explanation. It has a <see cref="Security"/>, a <see cref="Funnel"/> or a <see cref="Series"/>.</summary>
public sealed class ExplainedIndex
{
    private readonly IndexExplanation index;

    internal ExplainedIndex(IndexExplanation index) => this.index = index;

    /// <summary>The index's id.</summary>
    public string Index => index.Index.ToString();

    /// <summary>Its latest review. Null for an index that is tested day by day, or has had none.</summary>
    public DateOnly? ReviewDate => index.Review?.Date;

    /// <summary>Where the security stands, when one was asked about.</summary>
    public ExplainedMembership? Security => index.Membership is { } membership ? new(membership) : null;

    /// <summary>What the review did, when no security was asked about.</summary>
    public ExplainedFunnel? Funnel => index.Funnel is { } funnel ? new(funnel) : null;

    /// <summary>How its level came about, when it is a series.</summary>
    public ExplainedSeries? Series => index.Series is { } day ? new(day) : null;

    /// <summary>What has happened since the review, in order.</summary>
    public IReadOnlyList<ExplainedEvent> Events =>
        field ??= [.. (index.Membership?.Events ?? index.Funnel?.Events ?? []).Select(item => new ExplainedEvent(item))];

    /// <summary>The indices whose lists decided this one's.</summary>
    public IReadOnlyList<ExplainedIndex> Sources => field ??= [.. index.Sources.Select(item => new ExplainedIndex(item))];
}

/// <summary>A change to a list, or a decision of the committee.</summary>
public sealed class ExplainedEvent
{
    private readonly ListEvent listEvent;

    internal ExplainedEvent(ListEvent listEvent) => this.listEvent = listEvent;

    /// <summary>The day from whose opening it holds.</summary>
    public DateOnly Date => listEvent.Date;

    /// <summary>The security's symbol on that date. Empty for a decision about the whole index.</summary>
    public string Symbol => listEvent.Symbol;

    /// <summary>What happened, in words such as "joins" or "becomes a reserve".</summary>
    public string What => listEvent.What;

    /// <summary>The clause of the rulebook, if the rule cites one.</summary>
    public string Rule => listEvent.Rule;

    /// <summary>Why it happened.</summary>
    public string Reason => listEvent.Reason;
}
