using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Wording;

internal static class VerdictWords
{
    /// <summary>Why a review let a security in or left it out, in a few words.</summary>
    public static string Reason(ReviewTrace review, Verdict verdict)
    {
        var (isMember, group) = (verdict.Role == Role.Member, verdict.Placing?.Group is { } name ? $" where {name}" : "");
        var joins = isMember && !verdict.WasMember;
        var rank = $"Rank {Shown.Number(verdict.Rank)}{group}{(verdict.Role == Role.Reserve ? ", now a reserve" : "")}";
        return verdict.Ground switch
        {
            Ground.Passed => "Passes every test",
            Ground.FailedFilter => "Fails a test",
            Ground.NoData => $"No data for {verdict.Note}",
            Ground.Rank => rank,
            Ground.Buffer => joins ? $"{rank}, within the buffer" : $"{rank}, outside the buffer",
            Ground.Tier => isMember ? $"{rank}, taken by a tier" : $"{rank}, in no tier",
            Ground.GaveWay => $"{rank}, but a tier goes first",
            Ground.Coverage => $"{rank}, {(isMember ? "within" : "beyond")} the coverage",
            Ground.Marginal => $"{rank}, {(isMember ? "taken" : "not taken")} at the margin of the coverage",
            Ground.MinCount => $"{rank}, to make up the fewest members",
            Ground.GroupLimit => $"{rank}, but its group is full",
            Ground.Event => verdict.Note ?? "An event after the cut-off",
            _ => review.Follows.Count > 0 ? $"Follows {string.Join(" and ", review.Follows)}"
            : joins ? "On the published list"
            : "Not on the published list",
        };
    }
}
