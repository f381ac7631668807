using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Reporting.Pages;

namespace MethodologyEngine;

/// <summary>What to calculate.</summary>
public sealed record RunOptions
{
    /// <summary>The first day of a run. Without it, the first for which the data has enough history.</summary>
    public DateOnly? From { get; init; }

    /// <summary>Calculates from the first possible day, and gives the results from <see cref="From"/>.</summary>
    public bool WarmUp { get; init; }

    /// <summary>Makes an error of each warning about the data, and of each index that is skipped or stops.</summary>
    public bool Strict { get; init; }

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

    /// <summary>Where <see cref="Methodology.Run"/> keeps the <see cref="DailyWeights"/>. Without it, in memory.</summary>
    public DailyWeightsFile? DailyWeightsFile { get; init; }

    /// <summary>Is told the share of the days that is done, from 0 to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Has a run record what report.html needs, so that its results can give and write that page. A review writes notice.html.</summary>
    public bool Report { get; init; }

    /// <summary>What the statistics and the report compare with: an index of the methodology, or one of the levels table.</summary>
    public string? Benchmark { get; init; }

    /// <summary>The fund whose days to trade the statistics and the report give, in each index's currency.</summary>
    public double? FundSize { get; init; }

    /// <summary>The series of the rates table that the report's Sharpe ratios are measured against. Without it, a rate of zero.</summary>
    public string? RiskFree { get; init; }

    /// <summary>Makes the report a client's version, without warnings, the reasons of reviews or the names of files.</summary>
    public bool ForClient { get; init; }

    /// <summary>The report's title. Without it, the methodology's name.</summary>
    public string? Title { get; init; }

    /// <summary>The path of a PNG, JPEG, GIF, WebP or SVG file of up to 1 MB, which the report carries inside itself.</summary>
    public string? Logo { get; init; }

    internal RowsKept Rows { get; init; }

    internal Presentation ToPresentation() =>
        !Report && (ForClient || Title is not null || Logo is not null)
            ? throw new ProblemException(null, "ForClient, Title and Logo are about the report, and this run has none", "set Report too")
        : Title is not null && string.IsNullOrWhiteSpace(Title)
            ? throw new ProblemException(null, "the report's title is empty", "give one, or leave it out for the methodology's name")
        : new(ForClient, Title?.Trim(), Logo is null ? null : LogoFile.Read(Logo));

    internal StatisticsSettings ToStatistics() =>
        FundSize is not { } size || (double.IsFinite(size) && size > 0)
            ? new(Benchmark is null ? null : IndexId.Parse(Benchmark), FundSize, RiskFree)
            : throw new ProblemException(null, FormattableString.Invariant($"the fund size is {size}"), "give an amount above 0");

    internal RunSettings ToSettings(CancellationToken cancellation) =>
        new()
        {
            From = From,
            To = To,
            Indices = [.. Indices.Select(IndexId.Parse)],
            Assumed = Assumed,
            GivenMembers = GivenMembers,
            DailyWeights = DailyWeights,
            Rows = Rows,
            WarmUp = WarmUp,
            WarnsOfEarlierHistory = true,
            Strict = Strict,
            Progress = Progress,
            Cancellation = cancellation,
        };
}
