using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>Puts a selection by groups, tiers, a share or coverage into words.</summary>
internal static class PlacingWords
{
    public static string Rank(Verdict verdict) => $"ranks {verdict.Rank}{(verdict.Placing?.Group is { } group ? $" where {group}" : "")}";

    public static string Reason(Verdict verdict, Placing placing)
    {
        var (isMember, coverage) = (verdict.Role == Role.Member, placing.Coverage);
        var tier =
            !placing.HasTiers ? ""
            : placing.Tier is { } met ? $", meets the tier '{met}'"
            : ", meets no tier";
        var outcome = (verdict.Ground, isMember) switch
        {
            (Ground.Tier, true) => $", and is taken by the tier '{verdict.Rule}'",
            (Ground.Tier, false) => ", and meets no tier",
            (Ground.GaveWay, _) => $"{tier}, and gives way to worse ranks, which the tier '{verdict.Rule}' takes first",
            (Ground.Coverage, true) => $"{tier}, and brings the coverage to {Percent(coverage!.With)}, of a target of {Target(coverage)}",
            (Ground.Coverage, false) => $"{tier}, and comes after the last that was looked at for a coverage of {Target(coverage!)}; "
                + $"the members cover {Percent(coverage!.Reached)}",
            (Ground.Marginal, _) => $"{tier}, and is {(isMember ? "taken" : "not taken")} as the marginal security: "
                + $"the coverage is {Percent(coverage!.Without)} without it and {Percent(coverage.With)} with it, "
                + $"for a target of {Target(coverage)}",
            (Ground.MinCount, _) => $"{tier}, and is taken to make up the fewest members, {placing.Members}",
            (_, true) => $"{tier}, and takes one of the {placing.Seats} seats",
            _ => $"{tier}, and misses the {placing.Seats} seats",
        };
        return Rank(verdict) + outcome + (verdict.Role == Role.Reserve ? "; it is a reserve" : "");
    }

    public static IEnumerable<(string Label, string Text)> Facts(Placing placing)
    {
        if (placing.Group is { } group)
        {
            yield return ("Group", $"{group}, with {Shown.Count(placing.Members, "member")}");
        }

        if (placing.PreviousRank is { } previous)
        {
            yield return ("Rank at the review before", Shown.Number(previous));
        }

        if (placing.HasTiers)
        {
            yield return ("First tier that it meets", placing.Tier?.ToString() ?? "none");
        }

        if (placing.Coverage is { } coverage)
        {
            var target = coverage.Target is null ? "" : $", for a target of {Target(coverage)}";
            yield return ("Coverage down to its rank", $"{Percent(coverage.ByRank)} of {coverage.Of}");
            yield return ("Coverage of the members", Percent(coverage.Reached) + target);
        }
    }

    public static string Outcome(RuleCheck condition) =>
        condition.Outcome switch
        {
            CheckOutcome.Passed => "met",
            CheckOutcome.Failed => "not met",
            CheckOutcome.NotApplicable => "not at this review",
            _ => "unknown, so not met",
        };

    private static string Percent(double share) => Shown.Percent(share, 2);

    private static string Target(CoveragePlacing coverage) => Decimals.Percent(coverage.Target!.Value);
}
