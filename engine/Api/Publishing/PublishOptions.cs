using MethodologyEngine.Publication.Closing;

namespace MethodologyEngine;

/// <summary>How days are published, by a close or a restatement.</summary>
public sealed record PublishOptions
{
    /// <summary>
    /// The first close fixes its From, WarmUp, Indices, Assumed and GivenMembers: later calls may repeat them or leave them out.
    /// Its To is the last day that a close publishes. Strict and Progress hold for this call.
    /// </summary>
    public RunOptions Run { get; init; } = new();

    /// <summary>Publishes a day on which too much of the weight has no price, with the status "indicative".</summary>
    public bool Indicative { get; init; }

    /// <summary>For a close: publishes the days after a gap that looks like a lost day or a mistyped date.</summary>
    public bool AllowGaps { get; init; }

    /// <summary>For a close: records, with this reason, that what was published stands despite the open corrections.</summary>
    public string? LetStand { get; init; }

    /// <summary>For a restatement: takes back all published days from its date on, which the data must no longer have.</summary>
    public bool Withdraw { get; init; }

    /// <summary>Where the files go. If they cannot be written, nothing is published.</summary>
    public string? Folder { get; init; }

    /// <summary>The format of the tables in <see cref="Folder"/>.</summary>
    public OutputFormat Format { get; init; }

    internal PublishRequest ToRequest(Methodology methodology, MarketData market, CancellationToken cancellation) =>
        new(methodology.Loaded, market.Source, Run.ToSettings(cancellation)) { Indicative = Indicative, AllowsGaps = AllowGaps };
}
