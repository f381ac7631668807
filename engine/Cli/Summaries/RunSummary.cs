using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Cli.Summaries;

/// <summary>A run on one screen: a row for each index, and its latest joiners and leavers.</summary>
internal static class RunSummary
{
    /// <summary>With more indices than this, a family gets one line in place of a row for each of its indices.</summary>
    private const int MostRows = 25;

    public static void Show(CompletedRun run, Terminal terminal)
    {
        var result = run.Result;
        terminal.Say($"{Wording.Title(run)}, {result.From.Iso()} to {result.To.Iso()}");
        Wording.SayCaveats(run, terminal);
        terminal.Say();

        var series = result.Levels.Where(one => one.Dates.Length > 0).ToLookup(one => one.Index);
        var indices = result.Indices.Where(index => series.Contains(index.Id)).ToList();
        var shown = indices.Count <= MostRows ? indices : indices.Where(index => !index.Id.IsOfFamily).Take(MostRows).ToList();
        if (shown.Count > 0)
        {
            terminal.Show(Levels([.. shown.Select(index => series[index.Id].ToList())], result));
        }

        if (shown.Count < indices.Count)
        {
            var rest = indices
                .Except(shown)
                .GroupBy(index => index.Id.Declaration)
                .Select(family => family.Count() == 1 ? family.First().Id.ToString() : $"{family.Count()} of {family.Key}");
            terminal.Say($"In the files too: {Wording.Some([.. rest])}.");
        }

        var rebased = result.Levels.Where(one => one.Start == SeriesStart.Rebased).ToList();
        if (rebased.Count > 0)
        {
            var which =
                rebased.Count <= 4
                    ? string.Join(", ", rebased.Select(one => $"{one.Index} {RunTables.Word(one.Variant)} in {one.Currency}"))
                    : $"{rebased.Count} of {result.Levels.Count} series";
            terminal.Say(
                $"Rebased to the base value, as the run has no level on the base date and no published one to start from: {which}."
            );
        }

        ShowMoves(run, shown, terminal);
        if (result.Alerts.Count > 0)
        {
            var last = result.Alerts[^1];
            terminal.Say();
            terminal.Say(
                $"{Shown.Count(result.Alerts.Count, "alert")}. The latest, on {last.Date.Iso()}: "
                    + $"{last.Group} is {Decimals.Percent(last.Weight)} of {last.Index}, above {Decimals.Percent(last.Limit)}."
            );
        }
    }

    // Each row holds the series of one index, of which the first is the price in its own currency.
    private static ResultTable<List<LevelSeries>> Levels(List<List<LevelSeries>> rows, RunResult result)
    {
        var table = ResultTable
            .Of("levels", rows)
            .Text("index", row => row[0].Index)
            .Number("level", row => row[0].Exact[^1], row => row[0].Places)
            .Number(rows.Exists(row => row[0].Variant == Variant.Derived) ? "return %" : "price return %", row => Change(row[0]), _ => 2);
        if (rows.Exists(row => Total(row) is not null))
        {
            table = table.Number("total return %", row => Total(row) is { } total ? Change(total) : null, _ => 2);
        }

        return table.Text("start", row =>
            RunTables.Word(row[0].Start)
            + (row[0].Dates[0] > result.From ? $", on {row[0].Dates[0].Iso()}" : "")
            + (row[0].Dates[^1] < LastDay(row[0].Index) ? $"; {Ending(row[0].Index)} {row[0].Dates[^1].Iso()}" : "")
            + (
                Total(row) is { } total && total.Dates.Length != row[0].Dates.Length
                    ? $"; total return {total.Dates[0].Iso()} to {total.Dates[^1].Iso()}"
                    : ""
            )
        );

        DateOnly LastDay(IndexId id) => result.Indices.FirstOrDefault(index => index.Id == id)?.RunDays?.To ?? result.To;

        string Ending(IndexId index) => result.Stopped.Any(stop => stop.Index == index.Declaration) ? "stops after" : "ends";

        static LevelSeries? Total(List<LevelSeries> row) =>
            row.Find(one => one.Variant == Variant.Total && one.Currency == row[0].Currency);

        static double Change(LevelSeries one) => 100 * ((one.Exact[^1] / one.Exact[0]) - 1);
    }

    private static void ShowMoves(CompletedRun run, List<IndexSummary> indices, Terminal terminal)
    {
        var lines = indices.Select(index => (index.Id, Moves: LatestMoves(run, index.Id))).Where(line => line.Moves is not null).ToList();
        if (lines.Count == 0)
        {
            return;
        }

        terminal.Say();
        terminal.Say("Latest joiners and leavers:");
        terminal.Show(
            ResultTable
                .Of("moves", lines)
                .Text("index", line => line.Id)
                .Date("date", line => line.Moves!.Date)
                .Text("joined", line => Wording.Some(line.Moves!.Joined, 3))
                .Text("left", line => Wording.Some(line.Moves!.Left, 3))
        );
    }

    private static Moves? LatestMoves(CompletedRun run, IndexId index)
    {
        var result = run.Result;
        var atReview = result
            .Traces.Where(trace => trace.Index == index && trace.Date >= result.From)
            .Reverse()
            .Select(trace => Wording.MovesAt(trace, run.Market))
            .FirstOrDefault(moves => moves is { IsEmpty: false });
        if (result.Changes.LastOrDefault(change => change.Index == index) is not { } last || last.Date < atReview?.Date)
        {
            return atReview;
        }

        var changes = result
            .Changes.Where(change => change.Index == index && change.Date == last.Date)
            .ToLookup(change => change.IsAddition, change => change.Symbol);
        return new(last.Date, [.. changes[true]], [.. changes[false]]);
    }
}
