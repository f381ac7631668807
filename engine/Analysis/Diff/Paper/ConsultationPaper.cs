using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Diff.Paper;

/// <summary>A comparison as a paper for a committee: a summary, the wording, who joins and leaves, the figures, and an appendix.</summary>
internal static class ConsultationPaper
{
    public static Page Full(PaperFacts facts, IReadOnlyList<string> warnings) =>
        Of(
            facts,
            [
                new PageSection("Summary", [.. SummaryBlocks.Of(facts)]) { Id = "summary" },
                .. Section("Inputs", "inputs", InputBlocks.Of(facts.Difference)),
                .. Section("The changes", "rules", AmendmentBlocks.Leading(facts)),
                .. Section("Who joins and who leaves", "members", MemberBlocks.Latest(facts)),
                .. Section("Turnover, return and risk", "results", FigureBlocks.Full(facts)),
                .. Section("Sectors", "sectors", SectorBlocks.Leading(facts)),
                .. Section("Appendix", "appendix", AppendixBlocks.Of(facts, warnings)),
            ]
        );

    /// <summary>For a terminal.</summary>
    public static Page Brief(PaperFacts facts) =>
        Of(
            facts,
            [
                .. SummaryBlocks.Of(facts),
                .. Section("Inputs", "inputs", InputBlocks.Of(facts.Difference)),
                .. Section("The changes", "rules", AmendmentBlocks.Brief(facts)),
                .. Section("Who joins and who leaves", "members", MemberBlocks.Brief(facts)),
                .. Section("Turnover, return and risk", "results", FigureBlocks.Brief(facts)),
            ]
        );

    private static Page Of(PaperFacts facts, IReadOnlyList<Block> blocks)
    {
        var hasChanges = facts.Difference.Amendments.Count > 0;
        var (from, to) = (Shown.Date(facts.Results.From), Shown.Date(facts.Results.To));
        return new(hasChanges ? $"{facts.Name}: proposed changes" : $"{facts.Name}: current and proposed", blocks)
        {
            Kind = hasChanges ? "Consultation paper" : "Comparison",
            Subtitle = from == to ? $"Both sides are calculated for {from}." : $"Both sides are calculated from {from} to {to}.",
            IsMadeUp = facts.Difference.IsMadeUp,
        };
    }

    private static Block[] Section(string title, string id, IEnumerable<Block> blocks) =>
        blocks.ToList() is [_, ..] content ? [new PageSection(title, content) { Id = id }] : [];
}
