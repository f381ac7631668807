using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine;

/// <summary>What to calculate.</summary>
public sealed record RunOptions
{
    /// <summary>The first day of a run. Without it, the first for which the data has enough history.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last day of a run. Without it, the last with prices.</summary>
    public DateOnly? To { get; init; }

    /// <summary>The ids of the indices or families to give. Empty for all.</summary>
    public IReadOnlyList<string> Indices { get; init; } = [];

    /// <summary>Values that stand in for columns which the data lacks, by field.</summary>
    public IReadOnlyDictionary<string, string> Assumed { get; init; } = new Dictionary<string, string>();

    /// <summary>Takes each list from the members table, in place of reviews and the changes between them.</summary>
    public bool GivenMembers { get; init; }

    /// <summary>Gives the weights of every day, and not only those of each rebalance and the last day.</summary>
    public bool DailyWeights { get; init; }

    /// <summary>Is told the share of the days that is done, from 0 to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Whether the output folder gets report.html, which needs more to be recorded.</summary>
    internal bool Report { get; init; }

    /// <summary>What the report compares with: an index of the methodology, or a published series.</summary>
    internal string? Benchmark { get; init; }

    /// <summary>The fund whose days to trade the report gives, in each index's currency.</summary>
    internal double? FundSize { get; init; }

    internal RunSettings ToSettings(CancellationToken cancellation) =>
        new()
        {
            From = From,
            To = To,
            Indices = Indices,
            Assumed = Assumed,
            GivenMembers = GivenMembers,
            DailyWeights = DailyWeights,
            Attribution = Report,
            Progress = Progress,
            Cancellation = cancellation,
        };
}
