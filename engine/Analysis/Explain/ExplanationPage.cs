using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>An explanation as a page.</summary>
internal static class ExplanationPage
{
    /// <param name="isBrief">A line for each index, with the rest folded away.</param>
    public static Page Of(Explanation explanation, string methodology, bool isMadeUp, bool isBrief)
    {
        explanation = explanation.InWords?.Value ?? explanation;
        var (security, indices) = (explanation.Security, explanation.Indices);
        List<Block> blocks = [.. Notes(explanation).Select(caveat => new Paragraph(caveat, IsAside: true))];
        if (isBrief)
        {
            blocks.AddRange(Overview([.. indices.Where(index => index.Series is null)], security));
            if (indices.Where(index => index.Series is not null).ToList() is [_, ..] series)
            {
                blocks.Add(SeriesBlocks.Overview(series));
                blocks.Add(new Paragraph("--index ID gives a series' formula with its figures.", IsAside: true));
            }

            blocks.AddRange(indices.Select(index => new Fold(index.Index.ToString(), Details(index, explanation))));
            blocks = [new PageSection("Every index", blocks)];
        }
        else
        {
            blocks.AddRange(
                WithSources(indices)
                    .DistinctBy(index => index.Index)
                    .Select(index => new PageSection(Title(index), Details(index, explanation)))
            );
        }

        var subject =
            indices.All(index => index.Series is not null) ? "The levels"
            : security is null ? "The lists"
            : security.Name is null ? security.Symbol
            : $"{security.Symbol} ({security.Name})";
        return new Page($"{subject} on {explanation.Date.Iso()}", blocks)
        {
            Kind = "Explanation",
            Subtitle = methodology,
            IsMadeUp = isMadeUp,
        };
    }

    private static Block[] Overview(List<IndexExplanation> indices, ExplainedSecurity? security) =>
        indices.Count == 0 ? []
        : security is null
            ? [FunnelOverview(indices), new Paragraph("--index ID gives the funnel, the members and the near misses.", IsAside: true)]
        : [MembershipOverview(indices), new Paragraph("--index ID gives every rule with its figures.", IsAside: true)];

    private static IEnumerable<IndexExplanation> WithSources(IReadOnlyList<IndexExplanation> indices) =>
        indices.Concat(indices.SelectMany(index => WithSources(index.Sources)));

    private static string Title(IndexExplanation index) =>
        (index.Name == index.Index.ToString() ? index.Name : $"{index.Index} ({index.Name})")
        + (index.Membership is { } membership ? $": {membership.Role.Word()}" : "");

    private static IEnumerable<string> Notes(Explanation explanation) =>
        new[]
        {
            explanation.Security?.Note,
            explanation.IsProForma ? "This is a pro forma: the review takes effect after the last price." : null,
        }
            .OfType<string>()
            .Concat(Caveats.Of(explanation.Run))
            .Concat(explanation.AbsentTables);

    private static PageTable MembershipOverview(IReadOnlyList<IndexExplanation> indices) =>
        PageTable
            .Of(indices)
            .Key("Index", index => index.Index.ToString())
            .Key("Role", index => index.Membership!.Role.Word())
            .Number("Weight", index =>
                (index.Membership!.Holding?.Weight ?? (index.Membership.Role == Role.Member ? index.Membership.Weight?.Weight : null))
                    is { } weight
                    ? Shown.Percent(weight, 2)
                    : ""
            )
            .Column("Clause", index => index.Membership!.Grounds.Rule?.Clause)
            .Column("Why", index => index.Membership!.Grounds.Reason)
            .Build();

    private static PageTable FunnelOverview(IReadOnlyList<IndexExplanation> indices) =>
        PageTable
            .Of(indices)
            .Key("Index", index => index.Index.ToString())
            .Key("Review", index => index.Review?.Date.Iso() ?? "daily")
            .Number("Candidates", index => Shown.Number(index.Funnel!.Candidates))
            .Number("Members", index => Shown.Number(index.Funnel!.Members))
            .Number("Reserves", index => index.Funnel!.Reserves == 0 ? "" : Shown.Number(index.Funnel.Reserves))
            .Column("Removed most", index =>
                index.Funnel!.Stages.MaxBy(stage => stage.Removed) is { Removed: > 0 } most
                    ? $"{most.Clause} {most.Name} ({Shown.Number(most.Removed)})".Trim()
                    : Origin(index)
            )
            .Build();

    private static string Origin(IndexExplanation index) =>
        index.Sources.Count > 0 ? $"follows {string.Join(", ", index.Sources.Select(source => source.Index))}"
        : index.Review?.IsGiven == true ? "the published list"
        : "";

    private static List<Block> Details(IndexExplanation index, Explanation explanation)
    {
        if (index.Series is { } day)
        {
            return [.. SeriesBlocks.Of(day, explanation.Date)];
        }

        List<Block> blocks = [];
        if (index.Membership is { } membership)
        {
            blocks.Add(new Paragraph(Sentence(explanation.Security!.Symbol, membership.Role, membership.Grounds)));
            if (membership.GroundsAtReview is { } earlier && earlier != membership.Grounds)
            {
                blocks.Add(
                    new Paragraph(
                        $"At the review of {index.Review!.Date.Iso()}: {membership.RoleAtReview.Word()}. {English.Capital(earlier.Reason)}."
                    )
                );
            }
        }

        blocks.Add(new Paragraph(Timing(index) + Announcement(index.Review), IsAside: true));
        blocks.AddRange((index.Review?.Relaxations ?? []).Select(relaxation => new Paragraph(Relaxation(relaxation))));
        blocks.AddRange(index.Membership is null ? Funnel(index.Funnel!) : MembershipBlocks.Of(index.Membership));
        blocks.AddRange(PartBlocks.Of(index, explanation.Run));
        blocks.AddRange(ExplainedParameters.Blocks(index.Parameters));
        if ((index.Membership?.Events ?? index.Funnel!.Events) is { Count: > 0 } events)
        {
            var table = PageTable
                .Of(events)
                .Key("Date", item => item.Date.Iso())
                .Key("Symbol", item => item.Symbol)
                .Column("Event", item => item.What)
                .Column("Clause", item => item.Rule)
                .Column("Reason", item => item.Reason)
                .Key("Announced", item => item.Announced?.Iso());
            blocks.Add(new PageSection(index.Review is null ? "Events" : "Events since the review", [table.Build()]));
        }

        return blocks;
    }

    private static string Sentence(string symbol, Role role, Grounds grounds) =>
        $"{symbol} is {(role == Role.Out ? "out" : $"a {role.Word()}")}. {English.Capital(grounds.Reason)}"
        + (
            grounds.Rule is { Clause: { Length: > 0 } clause } && !grounds.Reason.Contains(clause, StringComparison.Ordinal)
                ? $" (clause {clause})."
                : "."
        );

    private static string Timing(IndexExplanation index) =>
        index.Review switch
        {
            null => index.Sources.Count > 0 && index.Membership?.Rules.Count is null or 0
                ? $"The index {Origin(index)} day by day."
                : "The index is tested day by day, at each opening.",
            { IsGiven: true } review => $"The list of {review.Date.Iso()} is from the members table, so no filter ran.",
            { Follows.Count: > 0 } review =>
                $"The index follows {string.Join(", ", review.Follows)}, last reviewed on {review.Date.Iso()}.",
            var review when review.DataDate < review.Cutoff =>
                $"The review of {review.Date.Iso()} uses the data of {review.DataDate.Iso()}, "
                    + $"the last there is. Its cut-off is {review.Cutoff.Iso()}.",
            var review => $"The review of {review.Date.Iso()} uses the data of {review.Cutoff.Iso()}, its cut-off.",
        };

    private static string Announcement(ReviewTrace? review) =>
        review?.Announcement.Date is { } date && date != review.Cutoff ? $" It is announced on {date.Iso()}." : "";

    private static string Relaxation(RelaxationTrace relaxation) =>
        $"{(relaxation.Rule.ToString() is "Relaxation" ? "" : "Relaxation ")}{relaxation.Rule}: {Shown.Number(relaxation.Needed)} must pass, and {Shown.Number(relaxation.Passed[0])} did"
        + (
            relaxation.Step == 0
                ? ", so nothing was loosened"
                : $" at first. Step {Shown.Number(relaxation.Step)} is in force, at which {Shown.Number(relaxation.Passed[^1])} pass"
        )
        + $": {string.Join(", ", relaxation.Settings.Select(setting => $"{setting.Parameter} = {setting.Value}"))}.";

    private static IEnumerable<Block> Funnel(ReviewFunnel funnel)
    {
        if (funnel.Stages.Count > 0)
        {
            yield return PageTable
                .Of(funnel.Stages.Prepend(new FunnelStage("", "Listed and priced", 0, 0, funnel.Candidates)))
                .Column("Clause", stage => stage.Clause)
                .Column("Rule", stage => stage.Name)
                .Number("Removed", stage => stage.Removed == 0 ? "" : Shown.Number(stage.Removed))
                .Number("Of which no data", stage => stage.NoData == 0 ? "" : Shown.Number(stage.NoData))
                .Bars("Left", stage => stage.Left, left => Shown.Number(left))
                .Build();
        }

        yield return new Paragraph($"{Shown.Count(funnel.Members, "member")} and {Shown.Count(funnel.Reserves, "reserve")}.");
        foreach (var changes in ReviewSeats.Changes(funnel.Seats))
        {
            yield return changes;
        }

        foreach (var side in funnel.NearMisses.GroupBy(miss => miss.Role == Role.Member))
        {
            var table = PageTable
                .Of(side)
                .Key("Symbol", miss => miss.Symbol)
                .Key("Role", miss => miss.Role.Word())
                .Number("Rank", miss => miss.Rank is { } rank ? Shown.Number(rank) : "")
                .Column("Clause", miss => miss.Rule?.Clause)
                .Column("Why", miss => miss.Reason);
            yield return new PageSection(side.Key ? "Near misses: just in" : "Near misses: just out", [table.Build()]);
        }

        foreach (var list in ReviewSeats.Lists(funnel.Seats))
        {
            yield return list;
        }
    }
}
