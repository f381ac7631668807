using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>Places today's review among the index's others: what the one before ranked, and which tiers count at this one.</summary>
internal sealed class ReviewHistory(IndexRun index, RunDates dates, TradingDay today, EvaluationContext context, RunLog log)
{
    private IndexPlan Plan => index.Plan;

    private ReviewPlan Review => Plan.Review!;

    private Timetable Reviews => dates.TimetableOf(Plan.Schedule!);

    /// <summary>By security, as <see cref="VerdictColumns.Ranks"/> has them. Ask before the list is renewed.</summary>
    public int[] PreviousRanks()
    {
        var sitting = index.Constituents;
        var followsPublishedList = sitting is { Cutoff: null, HadMembers: true };
        if (!followsPublishedList || !Review.ReadsPreviousRank)
        {
            return sitting.Verdicts.Ranks;
        }

        if (RankAgain() is { } ranks)
        {
            return ranks;
        }

        log.Warnings.AboutRules.AddForDay(
            today.Date,
            Review.Rule.At,
            $"'{SelectionWords.PreviousRank}' is unknown to {Plan.Id}, since a published list has no ranks "
                + "and the review before cannot be ranked again",
            "start the run a review earlier"
        );
        return sitting.Verdicts.Ranks;
    }

    public List<TierPlan> TiersDue() => [.. Review.Select?.Tiers.Where(IsDue) ?? []];

    private bool IsDue(TierPlan tier)
    {
        if (tier.Schedule is null || dates.TimetableOf(tier.Schedule).Latest(today.Number) is not { } latest)
        {
            return tier.Schedule is null;
        }

        if (Reviews.On(latest.Day) is null)
        {
            log.Warnings.AboutRules.AddForDay(
                today.View.Calendar[latest.Day],
                tier.Rule.At,
                $"the schedule of rule '{tier.Rule}' has dates on which {Plan.Id} has no review, so it does nothing then",
                "give it the `day` of the review's schedule, and some of its `months`"
            );
        }

        return latest.Day == today.Number;
    }

    /// <summary>The ranks at the cut-off of the review before. Null unless the data alone settles them, under the same rules.</summary>
    private int[]? RankAgain()
    {
        if (
            Reviews.Latest(today.Number - 1) is not { } before
            || !dates.HasHistoryFor(Plan, before)
            || dates.EditionOn(before.Day) != dates.EditionOn(today.Number)
            || Needs.Of(Review.RankingTerms).ReadsState
        )
        {
            return null;
        }

        // That review is no part of the run, and neither are its gaps and warnings.
        var (cutoff, apart) = (Plan.Schedule!.Cutoff.MomentFor(today.View, before), context with { Gaps = new GapLog() });
        var standings = new Standings(cutoff.Day, previousRanks: []);
        var ranks = new Review(Plan, index.Constituents.NewVerdicts(), standings, cutoff, today, apart, new RunLog()).Rank();
        return apart.HasGap ? null : ranks;
    }
}
