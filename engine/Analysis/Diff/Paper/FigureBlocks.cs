using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Diff.Paper;

/// <summary>The turnover of the switch, and return and risk on each side.</summary>
internal static class FigureBlocks
{
    /// <summary>Less would be shown as 0.0%.</summary>
    public const double LeastTurnover = 0.0005;

    private const int MostCharts = 2,
        MostNamed = 12;

    public static IEnumerable<Block> Full(PaperFacts facts) =>
        facts.Principal.Count == 0
            ? []
            :
            [
                .. Tables(facts.Principal, facts.Results),
                new Paragraph(
                    "The switch is the share of a fund that would be sold, and bought, to go from the current weights to the proposed, "
                        + "at the latest review, or else at the last close. Turnover is one-way. The gap in level is the proposed less the "
                        + "current, in index points. Return is over the whole period, and volatility and tracking error are yearly. "
                        + "Both sides are calculated after the fact, and say nothing of future returns.",
                    IsAside: true
                ),
                .. Unchanged(facts.Results),
                .. facts.Principal.Where(index => index.Leading is { Differs: true, Dates.Length: > 1 }).Take(MostCharts).Select(Charts),
            ];

    public static IEnumerable<Block> Brief(PaperFacts facts) =>
        facts.Principal.Count == 0 ? [] : [.. Tables(facts.Principal, facts.Results), .. Unchanged(facts.Results)];

    public static IEnumerable<Block> Tables(IReadOnlyList<IndexDifference> indices, ResultDifference results)
    {
        PageTable[] tables =
        [
            PageTable
                .Of(indices)
                .Key("Index", index => index.Index.ToString())
                .Number("Turnover of the switch", index => Known(index.Latest?.SwitchTurnover))
                .Number("Yearly turnover", index =>
                    double.IsNaN(index.Turnover.A) && double.IsNaN(index.Turnover.B)
                        ? ""
                        : $"{Shown.Percent(index.Turnover.A)} → {Shown.Percent(index.Turnover.B)}"
                )
                .Number("Last gap in level", index => index.Leading is { } gap ? Points(gap, gap.Dates.Length - 1) : "")
                .Number("Widest gap", index => index.Leading is { } gap ? Points(gap, gap.Largest) : "")
                .Number("Tracking error", index => Known(index.Leading?.TrackingError, 2))
                .Build(),
            PageTable
                .Of(indices.Select(index => index.Leading).OfType<SeriesGap>().Where(gap => gap.Dates.Length > 1))
                .Key("Index", gap => new(gap.Index.ToString()) { Note = Kind(gap) })
                .Number("Return", gap => Both(gap, levels => Shown.Change(Performance.Return(levels))))
                .Number("Volatility", gap => Both(gap, levels => Shown.Percent(Performance.Volatility(levels))))
                .Number("Worst fall", gap => Both(gap, levels => Shown.Percent(Performance.WorstDrawdown(levels).Depth)))
                .Build(),
        ];
        var shown = Array.FindAll(tables, table => table.Headers.Count > 1);
        var hasPairs = indices.Any(index => index.Leading is not null);
        Block[] key = hasPairs ? [new Paragraph("Pairs of figures read current → proposed.", IsAside: true)] : [];
        return [.. key, .. shown, .. UnequalPeriods.OfIndices(indices, results)];

        static string Both(SeriesGap gap, Func<double[], string> figure) => $"{figure(gap.A)} → {figure(gap.B)}";
    }

    /// <summary>Null for a price return, or a series.</summary>
    public static string? Kind(SeriesGap gap) =>
        gap.Variant is Variant.Price or Variant.Derived ? null : $"{RunTables.Word(gap.Variant)} return";

    public static Block Charts(IndexDifference index)
    {
        var gap = index.Leading!;
        var series =
            gap.Variant == Variant.Derived ? $"{index.Index}" : $"{index.Index}, {RunTables.Word(gap.Variant)} return in {gap.Currency}";
        double[] ratios = [.. gap.B.Zip(gap.A).TakeWhile(day => day.Second > 0).Select(day => (day.First / day.Second) - 1)];
        var levels = new Chart(
            $"Levels of {series} under the current and the proposed rules",
            [new("Proposed", gap.Dates, gap.B), new("Current", gap.Dates, gap.A, IsBenchmark: true)]
        );
        var ratio = new Chart($"The gap between them, for {series}", [new("Proposed over current", gap.Dates[..ratios.Length], ratios)])
        {
            IsPercent = true,
        };
        return new PageSection(series, [new SideBySide([levels, ratio])]);
    }

    private static IEnumerable<Block> Unchanged(ResultDifference results)
    {
        var same = results
            .Indices.GroupBy(index => index.Index.Declaration)
            .Where(all => !all.Any(index => index.Differs))
            .Select(all => all.Key)
            .ToList();
        return same.Count == 0 ? [] : [new Paragraph($"The same on both sides: {Prose.Listed(same, MostNamed)}.")];
    }

    private static string Points(SeriesGap gap, int day) =>
        (gap.B[day] - gap.A[day] >= 0.005 ? "+" : "") + Shown.Number(gap.B[day] - gap.A[day], 2);

    private static string Known(double? fraction, int places = 1) =>
        fraction is { } known && double.IsFinite(known) ? Shown.Percent(known, places) : "";
}
