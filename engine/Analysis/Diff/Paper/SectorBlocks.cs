using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Diff.Paper;

/// <summary>Weights by sector on each side, for the indices in which the switch moves some weight.</summary>
internal static class SectorBlocks
{
    private const int MostIndices = 4,
        MostSectors = 8;

    /// <summary>The sectors that change most.</summary>
    public static IEnumerable<Block> Leading(PaperFacts facts) =>
        Of(facts)
            .Take(MostIndices)
            .Select(item => Section(item.Index, item.Sectors, MostSectors))
            .Chunk(2)
            .Select(pair => new SideBySide(pair));

    /// <summary>Every sector, of each index that <see cref="Leading"/> does not give in full.</summary>
    public static IEnumerable<Block> Others(PaperFacts facts) =>
        Of(facts)
            .Where((item, i) => i >= MostIndices || item.Sectors.Groups.Count > MostSectors + 1)
            .Select(item => Section(item.Index, item.Sectors, item.Sectors.Groups.Count));

    private static IEnumerable<(IndexDifference Index, WeightsByGroup Sectors)> Of(PaperFacts facts) =>
        from index in facts.Principal
        where index.Latest?.SwitchTurnover >= FigureBlocks.LeastTurnover
        let sectors = facts.SectorsOf(index.Latest!)
        where sectors?.Groups.Count > 1
        select (index, sectors);

    private static PageSection Section(IndexDifference index, WeightsByGroup sectors, int most)
    {
        var groups = sectors.Groups.OrderByDescending(group => Math.Round(Math.Abs(group.Weight - group.Benchmark), 9)).ToList();
        if (groups.Count > most + 1)
        {
            var rest = groups[most..];
            groups =
            [
                .. groups[..most],
                new($"{Shown.Number(rest.Count)} others", 0, rest.Sum(group => group.Weight), rest.Sum(group => group.Benchmark)),
            ];
        }

        var table = PageTable
            .Of(groups)
            .Column((sectors.Column == "icb" ? "ICB" : English.Capital(sectors.Column)) + ", by size of change", group =>
                group.Name ?? "Not given"
            )
            .Number("Current", group => Shown.Percent(group.Benchmark))
            .Number("Proposed", group => Shown.Percent(group.Weight))
            .Bars("Change", group => group.Weight - group.Benchmark, Shown.Points);
        return new($"{index.Index}, {MemberBlocks.When(index.Latest!)}", [table.Build()]);
    }
}
