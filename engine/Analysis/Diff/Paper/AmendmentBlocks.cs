using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Diff.Paper;

/// <summary>Each changed rule, with its current wording beside the proposed.</summary>
internal static class AmendmentBlocks
{
    /// <summary>Where there are more, those that move no member at the latest reviews are left to the appendix.</summary>
    private const int MostLeading = 6;

    private const int MostInBrief = 4;

    public static IEnumerable<Block> Leading(PaperFacts facts) => First(facts, LeadingCount(facts), "The appendix has");

    public static IEnumerable<Block> Brief(PaperFacts facts) =>
        First(facts, facts.Amendments.Count <= MostLeading ? MostLeading : MostInBrief, "The report of --out has");

    public static IEnumerable<Block> Others(PaperFacts facts) =>
        facts.Amendments.Skip(LeadingCount(facts)).Select(amendment => Of(amendment, facts));

    public static string Anchor(Amendment amendment, PaperFacts facts) => $"change-{Number(amendment, facts)}";

    private static string Number(Amendment amendment, PaperFacts facts) =>
        Shown.Number(facts.Amendments.TakeWhile(other => other != amendment).Count() + 1);

    private static int LeadingCount(PaperFacts facts) =>
        facts.Amendments.Count <= MostLeading
            ? MostLeading
            : Math.Max(facts.Amendments.Count(amendment => PaperFacts.MovedBy(amendment, facts.Latest) > 0), MostInBrief);

    private static IEnumerable<Block> First(PaperFacts facts, int count, string where)
    {
        foreach (var amendment in facts.Amendments.Take(count))
        {
            yield return Of(amendment, facts);
        }

        if (
            facts
                .Amendments.SelectMany(amendment => amendment.Wording)
                .Any(passage => $"{passage}".Contains("reference date", StringComparison.Ordinal))
        )
        {
            yield return new Paragraph("The reference date is the cut-off at a review, and otherwise the day in question.", IsAside: true);
        }

        if (facts.Amendments.Skip(count).ToList() is [_, ..] rest)
        {
            var titles = string.Join("; ", rest.Select(amendment => amendment.Title).Distinct());
            yield return new Paragraph($"{where} {Shown.Count(rest.Count, "more change")}: {titles}.");
        }
    }

    private static PageSection Of(Amendment amendment, PaperFacts facts)
    {
        var (hasOld, hasNew) = (
            amendment.Wording.Any(passage => passage.A is not null),
            amendment.Wording.Any(passage => passage.B is not null)
        );
        var rows = amendment.Wording.Select(
            (passage, i) =>
                new Cell[] { passage.A ?? (i == 0 && !hasOld ? "None." : ""), passage.B ?? (i == 0 && !hasNew ? "Removed." : "") }
        );
        var table = new PageTable([Header("Current", amendment.Clauses.A), Header("Proposed", amendment.Clauses.B)], [.. rows])
        {
            IsEven = true,
        };
        string?[] sentences =
        [
            amendment.Also.Count == 0 ? null : $"The same change alters {Prose.Listed(amendment.Also.Select(title => $"“{title}”"), 4)}.",
            Scope(amendment, facts),
            amendment.Rules[0].Editions is not { } editions ? null
            : amendment.Pairs.Count == 0 ? $"In the edition {editions}."
            : $"The sides differ in it {editions}.",
            Effect(amendment, facts),
        ];
        var note = string.Join(' ', sentences.OfType<string>());
        return new($"{Number(amendment, facts)}. {amendment.Title}", note.Length == 0 ? [table] : [new Paragraph(note), table])
        {
            Id = Anchor(amendment, facts),
        };

        static Cell Header(string side, string clause) =>
            clause.Length == 0 ? side : $"{side} ({(clause.Contains(',', StringComparison.Ordinal) ? "clauses" : "clause")} {clause})";
    }

    private static string? Scope(Amendment amendment, PaperFacts facts)
    {
        var all = facts.Results.Indices.Select(index => index.Index.Declaration).Distinct().ToList();

        // An index may ask who is in another, and so be moved by a rule that is not its own.
        var indirect = facts
            .Latest.Concat(facts.Earlier)
            .Where(mover => mover.Story.Amendments.Contains(amendment))
            .Select(mover => mover.Index.Index.Declaration)
            .Except(amendment.Indices)
            .ToList();
        var further = indirect.Count == 0 ? "" : $", and indirectly {Prose.Listed(indirect)}";
        return amendment.Pairs.Count == 0 ? null
            : amendment.Indices.Count == 0 ? "No index reads it."
            : all.Count > 3 && all.TrueForAll(amendment.Indices.Contains) ? "It touches every index."
            : $"It touches {Prose.Listed(amendment.Indices)}{further}.";
    }

    private static string? Effect(Amendment amendment, PaperFacts facts) =>
        (PaperFacts.MovedBy(amendment, facts.Latest), PaperFacts.MovedBy(amendment, facts.Earlier)) switch
        {
            (> 0 and var moved, _) => $"It has a part in {Shown.Count(moved, "move")} on the latest lists.",
            (_, > 0 and var moved) => $"It has a part in {Shown.Count(moved, "move")} at earlier reviews.",
            _ => EffectAlone([.. facts.EffectsOf(amendment)]),
        };

    private static string? EffectAlone(List<RuleEffect> effects) =>
        effects.Count == 0 || effects.Exists(effect => effect.Failure is not null || effect.Roles + effect.Changes > 0) ? null
        : effects.Exists(effect => effect.OtherRoles > 0) ? "By itself it would change the lists, but the other changes offset that."
        : effects.Exists(effect => effect.HasEffect) ? "By itself it changes weights or levels, and no review's list."
        : "By itself it changes no result in this period.";
}
