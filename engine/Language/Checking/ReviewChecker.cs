using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Checking;

/// <summary>Checks and binds an index's `review`.</summary>
internal sealed class ReviewChecker(EditionChecker edition, ReviewDefinition review)
{
    private Scope Scope => edition.Scope;

    private ProblemList Problems => edition.Problems;

    public ReviewPlan? Check()
    {
        var candidates = edition.RefuseMisplacedWords(UniverseBinder.Bind(Scope, review), review.At, NeedKind.Standing);
        RefuseWordsOfRanks(candidates, review.At);
        if (review.Select is not null && review.Ranking is null)
        {
            Problems.Error(review.Select.At, "`select` needs an order to select from", "add a `ranking`");
        }

        if (review.Reserves is not null && review.Select is null)
        {
            Problems.Error(
                review.Reserves.At,
                "without `select`, all that pass are members, and none is left to be a reserve",
                "add `select`, or remove `reserves`"
            );
        }

        var (ranking, select) = (
            review.Ranking is null ? null : Ranking(review.Ranking),
            review.Select is null ? null : new SelectChecker(edition, review.Select).Check()
        );
        var reserves = review.Reserves is not { } waiting
            ? null
            : new ReservesPlan(
                RuleLabel.Of(waiting, "Reserves"),
                waiting.Count.Text == "all" ? int.MaxValue : Scope.Count(waiting.Count, 0) ?? 0,
                waiting.Order
            );
        var plan = candidates is null
            ? null
            : new ReviewPlan(RuleLabel.Of(review, "Passes every filter"), candidates, ranking, select, reserves);
        if (review.Ranking is null && plan is { ReadsPreviousRank: true })
        {
            Problems.Error(review.At, $"this review reads '{SelectionWords.PreviousRank}', but ranks nothing", "add a `ranking`");
        }

        return plan;
    }

    private RankingPlan? Ranking(RankingDefinition ranking)
    {
        var keys = ranking.Ties.Prepend(ranking).Select(Key).ToArray();
        if (ranking.LinesFrom is not null && ranking.Per is null)
        {
            Problems.Error(ranking.LinesFrom.At, "`lines_from` needs `per`", "add `per: issuer`, or remove it");
        }

        var (per, lines) = (edition.Bind(ranking.Per), ranking.LinesFrom is null ? null : Scope.Group(ranking.LinesFrom));
        return keys.Contains(null) ? null : new RankingPlan(keys!, per, lines);
    }

    private SortKey? Key(SortKeyDefinition key)
    {
        if (edition.Bind(key.By, allowed: NeedKind.Standing) is not { } by)
        {
            return null;
        }

        RefuseWordsOfRanks(by, key.By.At);
        if (key is RankingDefinition && by.Type is FieldType.Text or FieldType.Date)
        {
            // For its error: only a tie can be settled by a text or a date.
            Scope.Bind(key.By, FieldType.Number);
            return null;
        }

        if (by.Type == FieldType.Text && key.Order == SortOrder.LargestFirst)
        {
            Problems.Error(
                key.By.At,
                "this gives a text, and no text is the largest",
                $"for A to Z, write {{ by: {by.Text}, order: smallest_first }}; for another order, turn it into a number under `lookups`"
            );
        }

        return new SortKey(RuleLabel.Of(key, $"Rank by {by.Text}"), by, key.Order == SortOrder.LargestFirst ? 1 : -1);
    }

    private void RefuseWordsOfRanks(Term? term, Location at)
    {
        if (term?.Needs.Named(NeedKind.Standing).FirstOrDefault(word => word != SelectionWords.PreviousRank) is { } word)
        {
            Problems.Error(
                at,
                $"this reads '{word}', which is not known until the securities are filtered and ranked",
                "move the condition to the `tiers` of `select`, or use Rank(figure, group) or Coverage(figure, group)"
            );
        }
    }
}
