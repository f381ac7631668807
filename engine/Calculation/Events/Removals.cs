using MethodologyEngine.Calculation.Running;

namespace MethodologyEngine.Calculation.Events;

/// <summary>What an index has removed today, those that follow it do not sell in the steps of `over` either.</summary>
internal static class Removals
{
    public static void PassOn(IndexRegistry indices, TradingDay today)
    {
        foreach (var follower in indices.InForce)
        {
            foreach (var source in follower.Plan.Follows)
            {
                if (indices.Find(source) is { SoldAtOnce.Count: > 0 } index)
                {
                    PassOn(index, follower, today);
                }
            }
        }
    }

    private static void PassOn(IndexRun source, IndexRun follower, TradingDay today)
    {
        foreach (var (security, cause) in source.SoldAtOnce)
        {
            // One that is delisted goes anyway, and for that reason.
            if (!follower.Constituents.IsMember(security) && !today.IsDelisted(security))
            {
                follower.SellAtOnce(security, cause);
            }
        }
    }
}
