using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>
/// Finds who would be in but for one filter, by selecting again with each let through. A rank alone cannot tell, since buffers,
/// tiers and limits on groups also decide.
/// </summary>
internal static class NearMissTrials
{
    private const int MostFound = 10;
    private const int MostTried = 100;

    /// <param name="selectAmong">Gives the verdicts of the same review among other securities, and leaves no trace in the run.</param>
    public static List<OneRuleShort> Run(ReviewOutcome review, Func<IEnumerable<int>, VerdictColumns> selectAmong)
    {
        var failures = review.Checks.ToLookup(
            explained => explained.Value.Count(check => check.Outcome is CheckOutcome.Failed or CheckOutcome.NoData),
            explained => explained.Key
        );
        try
        {
            var ranksAmongAll = selectAmong(failures[0].Concat(failures[1]));
            var bestFirst = failures[1].Where(security => ranksAmongAll.RankOf(security) > 0).OrderBy(ranksAmongAll.RankOf);
            return
            [
                .. bestFirst
                    .Take(MostTried)
                    .Select(security => selectAmong(failures[0].Append(security))[security]!.Value)
                    .Where(verdict => verdict.Role == Role.Member)
                    .Take(MostFound)
                    .Select(verdict => new OneRuleShort(verdict.Security, verdict.Rank)),
            ];
        }
        catch (ProblemException)
        {
            // A filter may be all that guards a later rule against a figure that it cannot take. The run itself is sound.
            return [];
        }
    }
}
