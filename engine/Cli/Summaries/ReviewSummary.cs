using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Cli.Summaries;

/// <summary>A review on one screen: when it holds, whose data it used, and who joins and leaves each index.</summary>
internal static class ReviewSummary
{
    public static void Show(CompletedRun run, Terminal terminal)
    {
        var reviews = run.ReviewsAskedFor;
        terminal.Say(Wording.Title(run));
        Wording.SayCaveats(run, terminal);
        foreach (var timing in reviews.Select(review => Timing(review, run)).Distinct())
        {
            terminal.Say(timing);
        }

        terminal.Say();
        var lists = run
            .Result.Reviews.GroupBy(row => (row.Date, row.Index))
            .Select(list => (list.Key.Index, Rows: list, Moves: MovesOf(list.Key.Index, list.Key.Date)))
            .ToList();
        var table = ResultTable
            .Of("lists", lists)
            .Text("index", list => list.Index)
            .Date("date", list => list.Rows.Key.Date)
            .Integer("members", list => list.Rows.Count(row => !row.IsReserve))
            .Integer("reserves", list => list.Rows.Count(row => row.IsReserve));
        terminal.Show(
            lists.TrueForAll(list => list.Moves is null)
                ? table
                : table
                    .Text("joining", list => Wording.Some(list.Moves?.Joined ?? [], 4))
                    .Text("leaving", list => Wording.Some(list.Moves?.Left ?? [], 4))
        );

        Moves? MovesOf(IndexId index, DateOnly date) =>
            reviews.FirstOrDefault(review => review.Index == index && review.Date == date) is { } trace
                ? Wording.MovesAt(trace, run.Market)
                : null;
    }

    private static string Timing(ReviewTrace review, CompletedRun run) =>
        review.IsGiven ? $"The list of {review.Date.Iso()} is from the members table."
        : review.DataDate < review.Cutoff
            ? $"The review of {review.Date.Iso()} is a pro forma: it uses the data of {review.DataDate.Iso()}, "
                + $"the last there is, and its cut-off is {review.Cutoff.Iso()}."
        : $"The review of {review.Date.Iso()} {(run.IsProForma(review) ? "is a pro forma: it " : "")}uses "
            + $"the data of {review.DataDate.Iso()}, its cut-off.";
}
