using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Which indices' earlier levels an index reads, as for a beta, and from which close.</summary>
internal static class LevelReads
{
    /// <summary>In a circle one index has to go first, and finds the other's levels unknown.</summary>
    public static IEnumerable<IndexPlan> SourcesOf(EditionPlan edition, IndexPlan index, IndexReads reads) =>
        reads
            .OfRules(index)
            .Named(NeedKind.Levels)
            .Select(edition.Index)
            .OfType<IndexPlan>()
            .Where(other => other.Id != index.Id && !reads.Reaches(edition, other, index.Id));

    /// <summary>The earliest that its rules can read from a cut-off: the close before their longest window.</summary>
    public static int FirstClose(MarketView view, IndexPlan index, int cutoff)
    {
        var first = index.Lookback.FirstDay(view, cutoff);
        return Math.Max(index.Calendar.EachExchangeIn(view.Market).Min(sessions => sessions.Before(first)), 0);
    }
}
