using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Publication.Notices;

/// <summary>An announcement of additions, deletions and reserves.</summary>
/// <param name="Title">The methodology's name.</param>
/// <param name="Date">The day after whose close it goes out. Null when that is not known, or not the same for all its changes.</param>
internal sealed record Notice(string Title, DateOnly? Date, IReadOnlyList<ListChange> Changes)
{
    public bool IsMadeUp { get; init; }

    /// <summary>What a record keeps of it.</summary>
    public IReadOnlyList<NoticeRow> Rows { get; init; } = [];

    /// <summary>Of changes that it announces with less notice than their rules ask for.</summary>
    public IReadOnlyList<Problem> Warnings { get; init; } = [];

    /// <summary>What stood in for data that the lists were chosen on.</summary>
    public IReadOnlyList<string> Caveats { get; init; } = [];

    public static Notice OfReview(CompletedRun run)
    {
        var changes = new ListChanges(run.Methodology.Plan, run.Market, run.Result).OfReviews(run.ReviewsAskedFor);
        var dates = changes.Select(change => ReleaseOf(change.Review!)).Distinct().ToList();

        // A past review has weights that were not known when it was announced.
        changes = changes.ConvertAll(change => change.Review!.WeightsDate > ReleaseOf(change.Review) ? WithoutWeights(change) : change);
        return new(NameOn(run.To, run.Methodology.Plan), dates is [var only] ? only : null, InOrder(changes, run.Methodology.Plan))
        {
            IsMadeUp = run.IsMadeUp,
            Caveats = [.. Analysis.Runs.Caveats.Of([.. run.Result.StandIns.Where(standIn => standIn.IsAssumed)], [], [])],
        };
    }

    /// <summary>What is due by an evening, and differs from what has been announced. Null when nothing does.</summary>
    /// <param name="ahead">Covers the days after the previous evening, and the coming ones.</param>
    /// <param name="previousEvening">The last day that was published before. Null when a record starts.</param>
    /// <param name="earlier">The rows of all earlier notices.</param>
    public static Notice? OfEvening(
        Plan plan,
        Market market,
        RunResult ahead,
        DateOnly evening,
        DateOnly? previousEvening,
        IReadOnlyList<NoticeRow> earlier
    )
    {
        var (lists, after) = (new ListChanges(plan, market, ahead), previousEvening ?? evening);
        var news = new StandingChanges(earlier, after).News(lists, evening);
        var firstNewDay = previousEvening is { } previous
            ? market.Calendar[market.Calendar.OnOrAfter(previous.AddDays(1))]
            : (DateOnly?)null;
        return Of(
            news,
            plan,
            market,
            evening,
            [.. NoticeWarnings.OfShortNotice(news, firstNewDay), .. NoticeWarnings.OfDelay(news, after, evening)]
        );
    }

    /// <summary>What a restatement alters of the changes that were made or announced. Null when it alters none.</summary>
    /// <param name="ahead">Covers the restated days, and the coming ones.</param>
    /// <param name="evening">The last published day.</param>
    public static Notice? OfRestatement(Plan plan, Market market, RunResult ahead, DateOnly evening, StandingChanges standing)
    {
        var news = standing.News(new ListChanges(plan, market, ahead), evening);
        return Of(news, plan, market, evening, NoticeWarnings.OfShortNotice(news.Where(one => one.Change.Effective > evening), evening));
    }

    private static Notice? Of(List<NewsItem> news, Plan plan, Market market, DateOnly evening, IReadOnlyList<Problem> warnings)
    {
        var changes = InOrder(news.ConvertAll(one => one.Change), plan);
        return changes.Count == 0
            ? null
            : new(NameOn(evening, plan), evening, changes)
            {
                IsMadeUp = market.IsMadeUp,
                Rows = [.. changes.SelectMany(change => NoticeRow.Of(change, evening))],
                Warnings = warnings,
            };
    }

    /// <summary>A list that is announced before its cut-off is final only then.</summary>
    private static DateOnly? ReleaseOf(ReviewTrace review) =>
        review.Announcement.Date < review.DataDate && !review.IsGiven ? review.DataDate : review.Announcement.Date;

    private static ListChange WithoutWeights(ListChange change) =>
        change with
        {
            Lines = [.. change.Lines.Select(line => line with { Weight = null })],
        };

    private static string NameOn(DateOnly date, Plan plan) => plan.EditionOn(date).Definition.Name;

    /// <summary>By date, and then as the methodology lists its indices.</summary>
    private static List<ListChange> InOrder(List<ListChange> changes, Plan plan)
    {
        var ids = plan.Editions.Reverse().SelectMany(edition => edition.Definition.Indices).Select(index => index.Id).ToList();
        return
        [
            .. changes
                .OrderBy(change => change.Effective)
                .ThenBy(change => ids.IndexOf(change.Index.Declaration))
                .ThenBy(change => change.Index),
        ];
    }
}
