using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>How one index differs, as blocks of a page.</summary>
internal static class IndexDifferenceBlocks
{
    private const int MostRows = 300,
        MostOpen = 12,
        MostNamed = 15,
        MostWeights = 10;

    /// <param name="isShort">In a terminal, groups the securities that share their rules.</param>
    public static IEnumerable<Block> Of(IndexDifference index, SeriesGap? gap, bool isReport, bool isShort)
    {
        if (!isReport)
        {
            yield return isShort ? Grouped(index.Roles) : Roles(index.Roles);
            yield return Changes(index.Changes.Take(isShort ? MostOpen : MostRows));
            if (isShort && index.Changes.Count > MostOpen)
            {
                yield return new Paragraph(
                    $"{Shown.Count(index.Changes.Count - MostOpen, "more change is", "more changes are")} in what --out and --json give.",
                    IsAside: true
                );
            }

            yield break;
        }

        if (gap is { Differs: true, Dates.Length: > 1 })
        {
            var series =
                gap.Variant == Variant.Derived
                    ? $"{index.Index}"
                    : $"{index.Index}, {RunTables.Word(gap.Variant)} return in {gap.Currency}";
            double[] ratios = [.. gap.B.Zip(gap.A).TakeWhile(day => day.Second > 0).Select(day => (day.First / day.Second) - 1)];
            yield return new SideBySide([
                new Chart($"Levels of {series} under A and B", [new("B", gap.Dates, gap.B), new("A", gap.Dates, gap.A, IsBenchmark: true)]),
                new Chart($"The gap between them, for {series}", [new($"B over A: {series}", gap.Dates[..ratios.Length], ratios)])
                {
                    IsPercent = true,
                },
            ]);
        }

        foreach (var kind in index.Roles.GroupBy(DifferencePage.IsMemberOnASide).OrderBy(kind => !kind.Key))
        {
            yield return Folded(
                kind.Key ? "Members at reviews" : "Reserves at reviews",
                kind.Count(),
                Roles(kind.Take(MostRows)),
                "differences.csv"
            );
        }

        if (index.Changes.Count > 0)
        {
            yield return Folded(
                "Changes between reviews",
                index.Changes.Count,
                Changes(index.Changes.Take(MostRows)),
                "change_differences.csv"
            );
        }

        if (index.Weights is [.., var last])
        {
            var widest = index
                .Weights.Where(weight => weight.Date == last.Date)
                .OrderByDescending(weight => Math.Abs(weight.B - weight.A))
                .Take(MostWeights);
            var table = PageTable
                .Of(widest)
                .Key("Symbol", weight => weight.Symbol)
                .Number("A", weight => Shown.Percent(weight.A, 2))
                .Number("B", weight => Shown.Percent(weight.B, 2))
                .Bars("Gap", weight => weight.B - weight.A, Shown.Points);
            yield return new Fold($"Widest gaps in weight on {last.Date.Iso()}", [table.Build()]);
        }
    }

    private static Fold Folded(string title, int count, PageTable table, string file) =>
        new(
            $"{title}: {Shown.Number(count)}",
            count > MostRows ? [table, new Paragraph($"The rest are in {file}.", IsAside: true)] : [table],
            IsOpen: count <= MostOpen
        );

    private static PageTable Roles(IEnumerable<RoleDifference> roles) =>
        PageTable
            .Of(roles)
            .Key("Review", role => role.Date.Iso())
            .Key("Symbol", role => role.Symbol)
            .Column("A", role => Side(role.RoleA, role.A))
            .Column("B", role => Side(role.RoleB, role.B))
            .Build();

    private static Cell Side(Role role, Grounds? grounds) => new(Ruled(role, grounds)) { Note = grounds?.Reason };

    private static string Ruled(Role role, Grounds? grounds) => grounds?.Rule is { } rule ? $"{role.Word()}: {rule}" : role.Word();

    private static PageTable Grouped(IReadOnlyList<RoleDifference> roles) =>
        PageTable
            .Of(
                roles
                    .OrderBy(role => role.Date)
                    .ThenBy(role => role.RoleB != Role.Member)
                    .ThenBy(role => role.RoleA != Role.Member)
                    .GroupBy(
                        role =>
                            (
                                role.Date,
                                A: Ruled(role.RoleA, role.A),
                                B: Ruled(role.RoleB, role.B),
                                IsMember: DifferencePage.IsMemberOnASide(role)
                            ),
                        role => role.Symbol
                    )
            )
            .Key("Review", same => same.Key.Date.Iso())
            .Column("A", same => same.Key.A)
            .Column("B", same => same.Key.B)
            .Column("Symbols", same =>
                same.Key.IsMember || same.Count() <= MostNamed
                    ? string.Join(", ", same)
                    : Shown.Count(same.Count(), "security", "securities")
            )
            .Build();

    private static PageTable Changes(IEnumerable<ChangeDifference> changes) =>
        PageTable
            .Of(changes)
            .Key("Date", change => change.Change.Date.Iso())
            .Key("Symbol", change => change.Change.Symbol)
            .Key("Between reviews", change => $"{(change.Change.IsAddition ? "joins" : "leaves")} only in {(change.IsInA ? "A" : "B")}")
            .Column("Clause", change => change.Change.Rule)
            .Column("Reason", change => change.Change.Reason)
            .Build();
}
