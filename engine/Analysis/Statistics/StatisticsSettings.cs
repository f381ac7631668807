using MethodologyEngine.Model;

namespace MethodologyEngine.Analysis.Statistics;

/// <summary>What the statistics of a run are measured against.</summary>
/// <param name="Benchmark">An index of the methodology, or a published series.</param>
/// <param name="FundSize">The fund whose days to trade are given, in each index's currency.</param>
/// <param name="RiskFree">The series of the rates table that Sharpe ratios are measured against. Null for a rate of zero.</param>
internal sealed record StatisticsSettings(IndexId? Benchmark = null, double? FundSize = null, string? RiskFree = null);
