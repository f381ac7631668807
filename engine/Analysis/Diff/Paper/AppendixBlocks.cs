using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Diff.Paper;

/// <summary>The lesser changes, and the detail behind the paper.</summary>
internal static class AppendixBlocks
{
    private const int MostRows = 300,
        MostOpen = 12;

    public static IEnumerable<Block> Of(PaperFacts facts, IReadOnlyList<string> warnings)
    {
        var changes = facts.Principal.SelectMany(index => index.Changes).ToList();
        var reserves = facts.Results.Roles.Count(role => !role.IsMemberOnASide);
        Block[] rest = changes.Count > MostRows ? [new Paragraph("The rest are in change_differences.csv.", IsAside: true)] : [];
        List<Block> detail =
        [
            .. Folded(
                $"Joiners and leavers at earlier reviews: {Shown.Number(facts.Earlier.Count)}",
                facts
                    .Earlier.GroupBy(mover => mover.Index)
                    .Select(movers => new PageSection(
                        movers.Key.Index.ToString(),
                        [MemberBlocks.Grouped(movers.Take(MostRows), withHow: true)]
                    )),
                isOpen: facts.Earlier.Count <= MostOpen
            ),
            .. Folded(
                $"Changes between reviews, on one side only: {Shown.Number(changes.Count)}",
                changes.Count == 0 ? [] : [MemberBlocks.Changes(changes.Take(MostRows)), .. rest],
                isOpen: changes.Count <= MostOpen
            ),
            .. Folded($"Reserves that differ: {Shown.Number(reserves)}", reserves == 0 ? [] : [Reserves(facts.Results)]),
            .. Folded("Each change by itself", facts.Difference.Causes?.Count > 1 ? Causes(facts) : []),
            .. Folded("All sectors", SectorBlocks.Others(facts)),
            .. Folded(
                $"Indices of families that differ: {Shown.Number(facts.Minor.Count)}",
                facts.Minor.Count == 0 ? [] : FigureBlocks.Tables(facts.Minor, facts.Results)
            ),
            .. Folded(Shown.Count(warnings.Count, "warning"), warnings.Select(warning => new Paragraph(warning))),
        ];
        return
        [
            .. Section("Other changes of rule", "other-rules", AmendmentBlocks.Others(facts)),
            .. Section("Changes that alter no rule", "editorial", Editorial(facts.Difference.Editorial)),
            .. Section("Detail", "detail", detail),
        ];
    }

    private static Block[] Section(string title, string id, IEnumerable<Block> blocks) =>
        blocks.ToList() is [_, ..] content ? [new PageSection(title, content) { Id = id }] : [];

    private static Block[] Folded(string title, IEnumerable<Block> blocks, bool isOpen = false) =>
        blocks.ToList() is [_, ..] content ? [new Fold(title, content, isOpen)] : [];

    private static IEnumerable<Block> Editorial(IReadOnlyList<EditorialChange> changes)
    {
        foreach (var moved in changes.Where(change => change.Kind == EditorialKind.Moved).DistinctBy(change => (change.Rule, change.B)))
        {
            yield return new Paragraph($"“{moved.Rule}” moves from {moved.A} to {moved.B}. Every index applies it as before.");
        }

        foreach (
            var kind in changes.Where(change => change.Kind != EditorialKind.Moved).GroupBy(change => change.Kind).OrderBy(kind => kind.Key)
        )
        {
            var title = kind.Key switch
            {
                EditorialKind.Renamed => "Renamed",
                EditorialKind.Renumbered => "Renumbered",
                _ => "Notes and assumptions",
            };
            var table = PageTable
                .Of(kind)
                .Column("Rule", change => change.Rule)
                .Column("Current", change => change.A ?? "None")
                .Column("Proposed", change => change.B ?? "None");
            yield return new Fold($"{title}: {Shown.Number(kind.Count())}", [table.Build()], IsOpen: kind.Count() <= 3);
        }
    }

    private static PageTable Reserves(ResultDifference results) =>
        PageTable
            .Of(results.Roles.Where(role => !role.IsMemberOnASide).GroupBy(role => (role.Index, role.Date, IsNew: role.RoleA == Role.Out)))
            .Key("Index", same => same.Key.Index.ToString())
            .Key("Review", same => Shown.Date(same.Key.Date))
            .Column("A reserve under", same => same.Key.IsNew ? "the proposed rules only" : "the current rules only")
            .Column("Symbols", same => Prose.Listed(same.Select(role => role.Symbol), MostOpen))
            .Build();

    private static IEnumerable<Block> Causes(PaperFacts facts)
    {
        var causes = facts.Difference.Causes!;
        var (roles, changes) = (facts.Results.Roles.Count(), facts.Results.Changes.Count());
        yield return new Paragraph(
            "Each change was made alone to the current rules. The table says how much of the whole difference it gives: in members and "
                + "reserves at all reviews, in changes between them, and in level. "
                + "Rules interact, so the parts need not add up to the whole."
        );
        if (causes.Any(cause => cause.HasEffect))
        {
            yield return PageTable
                .Of(causes.Where(cause => cause.HasEffect))
                .Column("Change", cause => new(facts.Moves.Label(cause.Rule)) { Note = cause.Rule.Editions })
                .Column("Indices", cause => Prose.Listed(cause.Indices, 3))
                .Number("At reviews", cause => Part(cause.Roles, roles))
                .Number("Moves that the whole lacks", cause => cause.OtherRoles == 0 ? "" : Shown.Number(cause.OtherRoles))
                .Number("Between reviews", cause => Part(cause.Changes, changes))
                .Number("Gap in level", cause =>
                    double.IsNaN(cause.LevelShare)
                        ? ""
                        : new Cell(Shown.Percent(cause.LevelShare)) { Bar = Math.Round(cause.LevelShare, 3) }
                )
                .Build();
        }

        foreach (var cause in causes.Where(cause => cause.Failure is not null))
        {
            yield return new Paragraph($"Could not be tried alone: {facts.Moves.Label(cause.Rule)}.");
        }

        static string Part(int count, int whole) => count == 0 ? "" : $"{Shown.Number(count)} of {Shown.Number(whole)}";
    }
}
