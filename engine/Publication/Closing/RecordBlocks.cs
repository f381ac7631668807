using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Closing;

/// <summary>Levels, corrections and moves, in the short form of a summary.</summary>
internal static class RecordBlocks
{
    private const int MostRows = 10;

    /// <summary>Each index's first series. A family's indices are left out, unless there are no others.</summary>
    public static PageTable LastLevels(IReadOnlyList<KeptSeries> all)
    {
        var firsts = all.DistinctBy(series => series.Key.Index).ToList();
        var single = firsts.FindAll(series => !IndexId.Parse(series.Key.Index).IsOfFamily);
        return PageTable
            .Of(single.Count > 0 ? single : firsts)
            .Key("Index", series => series.Key.Index)
            .Key("Date", series => series.Levels[^1].Date.Iso())
            .Number("Level", series => Level(series.Levels[^1]))
            .Number("Change", series => series.Levels is [.., var before, var last] ? Change(last.Exact / before.Exact) : "")
            .Column("Status", series => PublishedTables.Word(series.Levels[^1].Status))
            .Build();
    }

    public static IEnumerable<Block> Corrections(IReadOnlyList<ListedCorrection> corrections)
    {
        var open = corrections.Where(listed => listed.IsOpen).ToList();
        var standing = corrections.Count(listed => listed.Stands is not null);
        if (standing > 0)
        {
            yield return new Paragraph($"{Shown.Count(standing, "correction has", "corrections have")} been let stand.");
        }

        if (corrections.Count - open.Count - standing is > 0 and var negligible)
        {
            var count = Shown.Count(negligible, "difference is", "differences are");
            yield return new Paragraph($"{count} too small to show in a level. What was published stands.");
        }

        if (open.Count == 0)
        {
            yield break;
        }

        yield return new Paragraph($"{Shown.Count(open.Count, "correction is", "corrections are")} open{FirstOf(open.Count)}:");
        yield return PageTable
            .Of(open.Take(MostRows))
            .Key("Date", r => r.Correction.Date.Iso())
            .Key("Table", r => r.Correction.Table)
            .Column("Of", r => r.Correction.Subject)
            .Column("Column", r => r.Correction.Column)
            .Column("Used", r => r.Correction.Used ?? "nothing")
            .Column("Now", r => r.Correction.Now ?? "nothing")
            .Key("Counts from", r => r.Correction.CountsFrom?.Iso())
            .Column("Why", r => r.Cause)
            .Build();
    }

    /// <summary>The corrections, what the open ones would move, and what can be done.</summary>
    public static IEnumerable<Block> Of(Findings findings)
    {
        if (findings.RestateFrom is null)
        {
            return Corrections(findings.Corrections);
        }

        var moves = findings.WouldMove;
        return
        [
            .. Corrections(findings.Corrections),
            new Paragraph(moves.Count == 0 ? "No level would move." : $"{Shown.Count(moves.Count, "level")} would move:"),
            .. Moves(moves),
            new Paragraph($"What was published stands. {findings.Advice}"),
        ];
    }

    /// <summary>A row for each series, those with the largest moves first.</summary>
    public static IEnumerable<Block> Moves(IReadOnlyList<LevelChange> moves, int mostRows = MostRows)
    {
        var bySeries = moves.GroupBy(move => move.Series, (_, own) => (Days: own.ToList(), Largest: own.MaxBy(SizeOf)!)).ToList();
        if (bySeries.Count == 0)
        {
            yield break;
        }

        yield return PageTable
            .Of(bySeries.Count > mostRows ? bySeries.OrderByDescending(series => SizeOf(series.Largest)).Take(mostRows) : bySeries)
            .Key("Index", r => r.Largest.Series.Index)
            .Key("Series", r => Series(r.Largest.Series))
            .Number("Days", r => Shown.Number(r.Days.Count))
            .Key("From", r => r.Days[0].Date.Iso())
            .Key("To", r => r.Days[^1].Date.Iso())
            .Key("Most on", r => r.Largest.Date.Iso())
            .Number("Before", r => Level(r.Largest.Before))
            .Number("After", r => Level(r.Largest.After))
            .Build();
        if (bySeries.Count > mostRows)
        {
            yield return new Paragraph(
                $"And {Shown.Count(bySeries.Count - mostRows, "more series", "more series")}, with smaller moves.",
                IsAside: true
            );
        }
    }

    public static string Series(SeriesKey series) => $"{RunTables.Word(series.Variant)}, {series.Currency}";

    public static string Level(KeptLevel? level) => level is { } known ? Shown.Number(known.Exact, known.Places) : "none";

    public static string Change(double growth) => (Decimals.Round(growth - 1, 4) > 0 ? "+" : "") + Shown.Percent(growth - 1, 2);

    // A level that comes or goes outweighs any move.
    private static double SizeOf(LevelChange move) => Math.Abs(move.Points / move.Before?.Exact ?? double.MaxValue);

    private static string FirstOf(int count) => count > MostRows ? $". The first {MostRows}" : "";
}
