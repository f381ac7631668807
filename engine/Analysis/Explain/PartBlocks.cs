using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>A table for each table of cases and list of conditions that some rules read, with the outcome of each part.</summary>
internal static class PartBlocks
{
    /// <summary>The latest test of each event, weighting step and price rule that has parts, from the index's latest review on.</summary>
    public static List<DatedCheck> SinceReview(IndexExplanation index, RunResult run) =>
        [.. run.DatedChecks.Where(dated => dated.Indices.Contains(index.Index.Declaration) && !(dated.Date < index.Review?.Date))];

    public static IEnumerable<Block> Of(IndexExplanation index, RunResult run)
    {
        if (index.Membership is not { } membership)
        {
            return [];
        }

        var atReview = membership
            .Rules.Select(rule => rule.Check)
            .Concat(membership.RankPosition?.Placing?.Checks ?? [])
            .Concat(membership.Weight?.Figures ?? [])
            .Select(check => (Reader: $"{check.Rule}", check.Workings, Date: (DateOnly?)null));
        var since = SinceReview(index, run)
            .Select(dated => (Reader: $"{dated.Check.Rule}, on {dated.Date.Iso()}", dated.Check.Workings, Date: (DateOnly?)dated.Date));
        return atReview
            .Concat(since)
            .SelectMany(read => Tabled(read.Workings).Select(compound => (read.Reader, read.Date, Compound: compound)))
            .GroupBy(read => (read.Date, read.Compound.Rule, Outcomes: Outcomes(read.Compound)))
            .Select(same => Section(same.First().Compound, [.. same.Select(read => read.Reader).Distinct()]));
    }

    public static IEnumerable<Block> Of(Workings workings) => Tabled(workings).Select(compound => Section(compound, []));

    public static string Outcome(CompoundCheck compound, PartCheck part) =>
        (compound.Form, part.Holds) switch
        {
            (CompoundForm.Cases, _) when !part.IsReached => "not reached",
            (_, null) => "unknown",
            (CompoundForm.Cases, true) => "applies",
            (CompoundForm.Cases, false) => "does not apply",

            // Under `none`, "passed" could be read either way.
            (CompoundForm.None, var holds) => holds.Value ? "met" : "not met",
            (_, var holds) => holds.Value ? "passed" : "failed",
        };

    /// <summary>For a failed filter that is itself an `all` or a `none`, the condition that failed it. Otherwise null.</summary>
    public static string? Culprit(RuleCheck check)
    {
        var list = check.Workings.Compounds.FirstOrDefault(compound => compound.Rule.At == check.Rule.At);
        if (list is not { Form: CompoundForm.All or CompoundForm.None } || list.Parts.LastOrDefault(part => part.IsReached) is not { } last)
        {
            return null;
        }

        var margin = Margins.Of(new RuleCheck(last.Rule, last.Expression, CheckOutcomeOf(last), last.Workings));
        return list.Form == CompoundForm.None
            ? $"'{last.Rule}' is met"
            : $"'{last.Rule}' is not met{(margin is null ? "" : $", as {margin.Words}")}";
    }

    // An event's steps may each test the same measure. It is shown again only if it came out otherwise.
    private static string Outcomes(CompoundCheck compound) =>
        string.Join(',', compound.Parts.Where(part => part.IsReached).Select(part => part.Holds));

    // A list inside a list is shown in place. A measure has a table of its own, after that of the part that reads it.
    private static IEnumerable<CompoundCheck> Tabled(Workings workings) =>
        workings.Compounds.SelectMany(compound =>
            compound.Parts.SelectMany(part => Tabled(part.Workings)).Prepend(compound).Where(found => !found.IsInsideAnother)
        );

    private static PageSection Section(CompoundCheck compound, List<string> readers)
    {
        var result = compound.Result switch
        {
            { Type: FieldType.Boolean, Shown: "true" } => "yes",
            { Type: FieldType.Boolean, Shown: "false" } => "no",
            var figure => figure.Shown,
        };
        var others = readers.Where(reader => reader != $"{compound.Rule}").ToList();
        var about = $"{Demand(compound.Form)}.{(others.Count == 0 ? "" : $" Read by {string.Join("; ", others)}.")}";
        var table = PageTable
            .Of(Rows(compound, 0).ToList())
            .Column("Clause", row => row.Clause)
            .Column(compound.Form == CompoundForm.Cases ? "Case" : "Condition", row => row.Name)
            .Key("Outcome", row => row.Outcome)
            .Column("Figures", row => row.Figures);
        return new PageSection($"{compound.Rule}: {result}", [new Paragraph(about, IsAside: true), table.Build()]);
    }

    private static string Demand(CompoundForm form) =>
        form switch
        {
            CompoundForm.All => "All of these must be met",
            CompoundForm.Any => "One of these must be met",
            CompoundForm.None => "None of these may be met",
            _ => "The first case that applies decides",
        };

    private static IEnumerable<Row> Rows(CompoundCheck compound, int depth)
    {
        foreach (var part in compound.Parts)
        {
            var inner = part.Workings.Compounds.FirstOrDefault(other => other.IsInsideAnother);
            var check = new RuleCheck(part.Rule, part.Expression, CheckOutcomeOf(part), part.Workings);
            var name = string.Concat(Enumerable.Repeat("· ", depth)) + part.Rule.Name;
            var isNeedless = !part.IsReached && compound.Form != CompoundForm.Cases;
            yield return new Row(
                part.Rule.Clause,
                new Cell(name) { Note = inner is not null || part.Expression.Trim() == part.Rule.Name ? null : part.Expression },
                Outcome(compound, part) + (isNeedless ? " (not needed)" : ""),
                inner is null ? MembershipBlocks.Figures(check, Margins.Of(check)) : $"{Demand(inner.Form)}:"
            );
            foreach (var row in inner is null ? [] : Rows(inner, depth + 1))
            {
                yield return row;
            }
        }
    }

    private static CheckOutcome CheckOutcomeOf(PartCheck part) =>
        part.Holds switch
        {
            true => CheckOutcome.Passed,
            false => CheckOutcome.Failed,
            null => CheckOutcome.NoData,
        };

    private sealed record Row(string Clause, Cell Name, string Outcome, Cell Figures);
}
