using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>Takes the members that a `drop` step left with no weight out of the list and the portfolio.</summary>
internal static class DroppedMembers
{
    public static void Remove(IReadOnlyDictionary<int, RuleLabel> dropped, IndexRun index, CalculatedIndex calculated)
    {
        if (dropped.Count == 0)
        {
            return;
        }

        var leavers = calculated.Portfolio.Holdings.FindAll(holding => dropped.ContainsKey(holding.Security));
        foreach (var leaver in leavers)
        {
            index.Constituents.Set(leaver.Security, Role.Out, new Cause(dropped[leaver.Security], "dropped when the weights were set"));
        }

        // A rebalance in steps holds its leavers until the last.
        leavers.RemoveAll(leaver => calculated.OffList.Has(leaver.Security));
        calculated.Portfolio.Remove(leavers, _ => index.IsReviewDay ? "review" : "removal");
    }

    /// <summary>Between reviews they are changes of the list. The day's other changes are on record already.</summary>
    /// <param name="movesBefore">How many moves the list had before the rebalance.</param>
    public static void Record(int movesBefore, IndexRun index, CalculatedIndex calculated, TradingDay today, RunLog log)
    {
        foreach (
            var (security, _, cause) in today.IsWritten && index.TodaysReview is null ? index.Constituents.Moves.Skip(movesBefore) : []
        )
        {
            log.Changes.Add(
                new ChangeRow(today.Date, calculated.Id, today.Symbol(security), IsAddition: false, cause.Rule.Clause, cause.Reason)
            );
        }
    }
}
