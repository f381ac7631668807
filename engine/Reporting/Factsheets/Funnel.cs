using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Reporting.Factsheets;

internal sealed record FunnelRow(string Clause, string Name, int Out, int WithoutData, int Left);

internal static class Funnel
{
    /// <summary>How many securities are left after each filter, and then how many become members.</summary>
    public static List<FunnelRow> Of(ReviewTrace review)
    {
        var failures = FailuresOf(review);
        var left = review.Verdicts.Count;
        List<FunnelRow> stages = [new("", "Securities considered", 0, 0, left)];
        foreach (var step in review.Steps.Concat(failures.Select(same => same.Rule)).Distinct())
        {
            if (failures.Find(same => same.Rule == step) is { } failed)
            {
                left -= failed.Count;
                stages.Add(new(step.Clause, step.Name, failed.Count, failed.WithoutData, left));
            }
        }

        var (members, reserves) = (review.Verdicts.With(Role.Member).Count, review.Verdicts.With(Role.Reserve).Count);
        stages.Add(
            new("", reserves == 0 ? "Members" : $"Members, with {Shown.Count(reserves, "reserve")} besides", left - members, 0, members)
        );
        return stages;
    }

    /// <summary>Each rule that put securities out, in the order in which they first did.</summary>
    private static List<Failures> FailuresOf(ReviewTrace review)
    {
        var all = new List<Failures>();
        foreach (var verdict in review.Verdicts.OfFailures())
        {
            if (verdict.Rule is not { } rule)
            {
                continue;
            }

            var position = 0;
            while (position < all.Count && all[position].Rule != rule)
            {
                position++;
            }

            if (position == all.Count)
            {
                all.Add(new Failures(rule));
            }

            all[position].Count++;
            all[position].WithoutData += verdict.Ground == Ground.NoData ? 1 : 0;
        }

        return all;
    }

    private sealed class Failures(RuleLabel rule)
    {
        public RuleLabel Rule => rule;

        public int Count { get; set; }

        public int WithoutData { get; set; }
    }
}
