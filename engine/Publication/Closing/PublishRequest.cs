using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Publication.Closing;

/// <summary>Today's rules, data and options, as a close or a restatement is given them.</summary>
internal sealed record PublishRequest(LoadedMethodology Methodology, MarketSource Data, RunSettings Settings)
{
    /// <summary>Publishes thin days as indicative, where they would be refused.</summary>
    public bool Indicative { get; init; }

    /// <summary>Publishes the days after a gap in the prices, where they would be refused.</summary>
    public bool AllowsGaps { get; init; }
}
