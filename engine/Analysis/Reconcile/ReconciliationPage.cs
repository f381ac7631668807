using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Reconcile;

/// <summary>What `reconcile` found, as a page.</summary>
internal static class ReconciliationPage
{
    /// <param name="mostLater">How many of the days on which a gap moves again are shown: those on which it moves most.</param>
    public static Page Of(Reconciliation found, string title, bool isMadeUp, IReadOnlyList<string> absentTables, int mostLater)
    {
        var caveats = Caveats.Of(found.Run).Concat(absentTables);
        List<Block> blocks = [new Paragraph(Verdict(found)), .. caveats.Select(caveat => new Paragraph(caveat, IsAside: true))];
        if (found.Series.Count > 0)
        {
            var departures = found.Series.Where(check => check.Breaks.Count > 0).Select(check => Departure(check, mostLater));
            blocks.Add(new PageSection("Levels", [Overview(found), .. departures]) { Id = "levels" });
        }

        if (found.Lists.Count > 0)
        {
            var wrong = found.Lists.Where(list => list.Wrong.Count > 0).Select(WrongNames);
            blocks.Add(new PageSection("Lists", [ListOverview(found), .. wrong]) { Id = "lists" });
        }

        return new Page(title, blocks)
        {
            Kind = "Reconciliation",
            IsMadeUp = isMadeUp,
            Subtitle = $"Calculated against published, {found.Run.From.Iso()} to {found.Run.To.Iso()}",
        };
    }

    private static string Verdict(Reconciliation found)
    {
        var (series, lists, points) = (
            found.Series.Count(check => check.Breaks.Count > 0),
            found.Lists.Count(list => list.Wrong.Count > 0),
            Decimals.Text(found.Tolerance)
        );
        return (found.IsOff ? "Off. " : "Reconciled. ")
            + (
                found.Series.Count == 0 ? "No levels are published. "
                : series == 0 ? $"Every published close is within {points} points. "
                : $"Series that depart by more than {points} points: {series} of {found.Series.Count}. "
            )
            + (
                found.Lists.Count == 0 ? "No calculated list is compared."
                : lists == 0 ? "Every published list matches."
                : $"Lists that differ: {lists} of {found.Lists.Count}."
            );
    }

    private static string Name(LevelSeries series) =>
        series.Variant == Variant.Derived
            ? series.Index.ToString()
            : $"{series.Index} {RunTables.Word(series.Variant)} in {series.Currency}";

    private static string Signed(double points, LevelSeries series) =>
        (Decimals.Round(points, series.Places) > 0 ? "+" : "") + Shown.Number(points, series.Places);

    private static PageTable Overview(Reconciliation found) =>
        PageTable
            .Of(found.Series)
            .Key("Series", check => Name(check.Series))
            .Number("Days", check => Shown.Number(check.Days.Count))
            .Number("Off", check => Shown.Number(check.DaysOff))
            .Number("Largest gap", check => Signed(check.LargestGap, check.Series))
            .Key("First departs", check => check.Breaks.Count == 0 ? "" : check.Breaks[0].Day.Date.Iso())
            .Build();

    private static PageSection Departure(SeriesCheck check, int mostLater)
    {
        var (series, first) = (check.Series, check.Breaks[0]);
        var later = check.Breaks.Skip(1).OrderByDescending(day => Math.Abs(day.Move)).Take(mostLater).OrderBy(day => day.Day.Date).ToList();
        List<Block> blocks =
        [
            new Paragraph(
                $"It first departs on {first.Day.Date.Iso()}: calculated {Shown.Number(first.Day.Exact, series.Places)}, "
                    + $"published {Shown.Number(first.Day.Published, series.Places)}, a gap of {Signed(first.Day.Gap, series)}."
                    + (first.Since is { } since ? $" It agreed on {since.Iso()}." : "")
                    + (
                        first is { IsBlip: true, Suspects.Count: > 0 }
                            ? " The gap lasts one day, so the published close may be what is wrong."
                            : ""
                    )
            ),
            first.Suspects.Count == 0
                ? new Paragraph($"No suspect: {ReconciliationTables.Unexplained(series, first)}.")
                : PageTable
                    .Of(first.Suspects)
                    .Key("Suspect", suspect => suspect.Symbol)
                    .Number("Points", suspect => Signed(suspect.Points, series))
                    .Column("Why", suspect => suspect.Reason)
                    .Build(),
            new Chart(
                $"The gap of {Name(series)}, in points",
                [
                    new ChartLine(
                        "Calculated less published",
                        [.. check.Days.Select(day => day.Date)],
                        [.. check.Days.Select(day => day.Gap)]
                    ),
                ]
            ),
        ];
        if (later.Count > 0)
        {
            var moves = check.Breaks.Count - 1;
            var some = later.Count < moves ? $". These are the largest {later.Count}" : "";
            blocks.Add(new Paragraph($"The gap moves again on {Shown.Count(moves, "day")}{some}:"));
            blocks.Add(
                PageTable
                    .Of(later)
                    .Key("Date", day => day.Day.Date.Iso())
                    .Number("Move", day => Signed(day.Move, series))
                    .Number("Gap", day => Signed(day.Day.Gap, series))
                    .Column("Likeliest suspect", day => day.Suspects is [var suspect, ..] ? $"{suspect.Symbol}: {suspect.Reason}" : "")
                    .Build()
            );
        }

        return new PageSection(Name(series), blocks);
    }

    private static PageTable ListOverview(Reconciliation found) =>
        PageTable
            .Of(found.Lists)
            .Key("Date", list => list.Date.Iso())
            .Key("Index", list => list.Index.ToString())
            .Number("Published", list => Shown.Number(list.Published))
            .Number("Matched", list => Shown.Number(list.Matched))
            .Build();

    private static PageSection WrongNames(PublishedListCheck list) =>
        new(
            $"{list.Index}, {list.Date.Iso()}",
            [
                PageTable
                    .Of(list.Wrong)
                    .Key("Symbol", name => name.Symbol)
                    .Column("Calculated", name => name.Calculated.Word())
                    .Column("Published", name => name.Published.Word())
                    .Column("Rule", name => name.Grounds?.Rule?.ToString())
                    .Column("Why", name => name.Grounds?.Reason)
                    .Build(),
            ]
        );
}
