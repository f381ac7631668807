using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>A comparison as a page: the rules, then the results, then the causes.</summary>
internal static class DifferencePage
{
    private const int MostNamed = 12;

    /// <param name="isReport">With charts and each security's reason, where a terminal gets the short form.</param>
    public static Page Of(Difference difference, bool isReport)
    {
        var results = difference.Results;
        List<Block> blocks = [PageTable.OfPairs([("A", difference.NameA), ("B", difference.NameB)])];
        blocks.Add(new Paragraph(Outcome(difference)));
        blocks.AddRange(UnequalPeriods.OfRuns(results).Select(note => new Paragraph(note)));
        blocks.AddRange(
            Caveats.Of(difference.StandIns, difference.Skipped, difference.Stopped).Select(caveat => new Paragraph(caveat, IsAside: true))
        );
        if (isReport)
        {
            blocks.Add(
                new Tiles([
                    new(
                        "Rules that differ",
                        difference.Inputs.Count > 0
                            ? (difference.Inputs[0].Differs ? "changed" : "same")
                            : Shown.Number(difference.Rules.Count)
                    ),
                    new(
                        "Indices that differ",
                        Shown.Number(results.Indices.Count(index => index.Differs)),
                        $"of {Shown.Number(results.Indices.Count)} on both sides"
                    ),
                    new("Roles at reviews", Shown.Number(results.Roles.Count()), "that differ"),
                    new("Changes between reviews", Shown.Number(results.Changes.Count()), "on one side only"),
                ])
            );
            blocks = [new PageSection("Summary", blocks)];
        }

        if (difference.Inputs.Count > 0)
        {
            var inputs = PageTable.OfPairs(
                difference.Inputs.Select(input => (input.What, (Cell)(input.Differs ? $"changed: {input.Detail}" : "same")))
            );
            blocks.Add(
                new PageSection(
                    "Inputs",
                    [
                        inputs,
                        new Paragraph(
                            "A saved run holds its parameters and a hash of each file, so other rules cannot be compared one by one.",
                            IsAside: true
                        ),
                    ]
                )
                {
                    Id = "inputs",
                }
            );
        }

        if (difference.Rules.Count > 0)
        {
            blocks.Add(new PageSection("Rules", [Rules(difference.Rules)]) { Id = "rules" });
        }

        // A report gives each index a part of its own, after the causes.
        var parts = results.Differs ? Results(results, isReport).ToLookup(block => isReport && block is PageSection) : null;
        if (parts is not null)
        {
            blocks.Add(new PageSection("Results", [.. parts[false]]) { Id = "results" });
        }

        if (difference.Causes is { Count: > 0 } causes)
        {
            blocks.Add(new PageSection("Causes", [.. Causes(causes, difference)]) { Id = "causes" });
        }

        blocks.AddRange(parts?[true] ?? []);
        return new Page("What changes from A to B", blocks)
        {
            Kind = "Comparison",
            Subtitle = $"{results.From.Iso()} to {results.To.Iso()}",
            IsMadeUp = difference.IsMadeUp,
        };
    }

    public static Page Report(Difference difference, IReadOnlyList<string> warnings)
    {
        var page = Of(difference, isReport: true);
        var fold = new Fold(Shown.Count(warnings.Count, "warning"), [.. warnings.Select(warning => new Paragraph(warning))]);
        return warnings.Count == 0
            ? page
            : page with
            {
                Blocks = [.. page.Blocks, new PageSection("Warnings", [fold]) { Id = "warnings" }],
            };
    }

    private static string Outcome(Difference difference)
    {
        var rules =
            difference.Inputs.Count > 0 ? ""
            : difference.Rules.Count == 0 ? "The rules are the same. "
            : $"{Shown.Count(difference.Rules.Count, "rule differs", "rules differ")}. ";
        return rules
            + (
                difference.Results.Differs
                    ? "The results differ."
                    : $"The results are the same, for {Shown.Count(difference.Results.Indices.Count, "index", "indices")}."
            );
    }

    private static PageTable Rules(IReadOnlyList<RuleDifference> rules) =>
        PageTable
            .Of(rules)
            .Column("Rule", Titled)
            .Column("A", rule => Side(rule.A, rule.ClauseA))
            .Column("B", rule => Side(rule.B, rule.ClauseB))
            .Build();

    private static Cell Titled(RuleDifference rule) => new(rule.Title) { Note = rule.Editions };

    private static Cell Side(string? text, string clause) =>
        text is null ? "(none)" : Cell.Of([new(text, IsCode: true)]) with { Note = clause.Length == 0 ? null : $"clause {clause}" };

    private static IEnumerable<Block> Results(ResultDifference results, bool isReport)
    {
        var differing = results.Indices.Where(index => index.Differs).OrderBy(index => index.Roles.Count == 0).ToList();

        // Where there are many, a family's indices repeat their parent's story.
        var minor = differing.Count > MostNamed ? differing.FindAll(index => index.Index.IsOfFamily) : [];
        var major = differing.FindAll(index => !minor.Contains(index));
        (string Label, IReadOnlyList<string> Names)[] lists =
        [
            ("Only in A", results.OnlyInA),
            ("Only in B", results.OnlyInB),
            (
                "Renamed",
                [.. results.Indices.Where(index => index.Index != index.IndexA).Select(index => $"{index.IndexA} is {index.Index} in B")]
            ),
            (
                "Families that differ",
                [.. minor.GroupBy(index => index.Index.Declaration).Select(family => $"{family.Key} ({Shown.Number(family.Count())})")]
            ),
            ("The same", [.. results.Indices.Where(index => !index.Differs).Select(index => index.Index.ToString())]),
        ];
        if (major.Count > 0)
        {
            yield return Overview(major, index => isReport ? Anchor(index) : null);
        }

        foreach (var note in UnequalPeriods.OfIndices(major, results))
        {
            yield return note;
        }

        if (minor.Count > 0)
        {
            yield return new Fold(
                $"{Shown.Count(minor.Count, "index", "indices")} of families",
                [Overview(minor, _ => null), .. UnequalPeriods.OfIndices(minor, results)]
            );
        }

        if (differing.Count > 0)
        {
            yield return new Paragraph(
                "Members, reserves and changes count what differs. Gaps are B less A: the widest in any weight, "
                    + "and in index points for the level. Turnover is one-way, and it and tracking error are yearly.",
                IsAside: true
            );
        }

        if (Array.Exists(lists, list => list.Names.Count > 0))
        {
            yield return PageTable.OfPairs(
                lists
                    .Where(list => list.Names.Count > 0)
                    .Select(list => (list.Label, (Cell)Some(list.Names, list.Label == "The same" ? MostNamed : int.MaxValue)))
            );
        }

        foreach (var index in major.Where(index => isReport || index.Roles.Count + index.Changes.Count > 0))
        {
            yield return new PageSection(
                index.Index.ToString(),
                [
                    .. IndexDifferenceBlocks.Of(
                        index,
                        Leading(index),
                        isReport,
                        isShort: results.Roles.Count() + results.Changes.Count() > 60
                    ),
                ]
            )
            {
                Id = Anchor(index),
            };
        }

        string Anchor(IndexDifference index) => $"index-{Shown.Number(differing.IndexOf(index))}";
    }

    private static PageTable Overview(List<IndexDifference> indices, Func<IndexDifference, string?> link) =>
        PageTable
            .Of(indices)
            .Key("Index", index => new Cell(index.Index.ToString()) { Link = link(index) })
            .Number("Members", index => Count(index.Roles.Count(IsMemberOnASide)))
            .Number("Reserves", index => Count(index.Roles.Count(role => !IsMemberOnASide(role))))
            .Number("Changes", index => Count(index.Changes.Count))
            .Number("Weight gap", index =>
                index.Weights.MaxBy(weight => Math.Abs(weight.B - weight.A)) is { } widest ? Shown.Points(widest.B - widest.A) : ""
            )
            .Number("Turnover A", index => Known(index.Turnover.A, 1))
            .Number("Turnover B", index => Known(index.Turnover.B, 1))
            .Number("Last gap", index => Leading(index) is { } gap ? Points(gap, gap.Dates.Length - 1) : "")
            .Number("Widest gap", index => Leading(index) is { } gap ? Points(gap, gap.Largest) : "")
            .Number("Tracking error", index => Known(Leading(index)?.TrackingError ?? double.NaN, 2))
            .Build();

    private static IEnumerable<Block> Causes(IReadOnlyList<RuleEffect> causes, Difference difference)
    {
        var (roles, changes) = (difference.Results.Roles.Count(), difference.Results.Changes.Count());
        var effective = causes.Where(cause => cause.HasEffect).ToList();
        yield return new Paragraph(
            effective is [var only]
            && difference.Unexplained == 0
            && !(Math.Abs(only.LevelShare - 1) > 1e-6)
            && causes.All(cause => cause.Failure is null)
                ? $"The one cause is {only.Rule.Title}."
                : "Each rule was applied to A alone. The table says how much of the difference it gives, "
                    + "and how many other roles it moves that B does not. "
                    + "Rules interact, so the parts need not add up to the whole."
        );
        var table = PageTable
            .Of(effective)
            .Column("Rule", cause =>
                Titled(cause.Rule) with
                {
                    Note = cause.With.Count == 0 ? cause.Rule.Editions : $"with {Some([.. cause.With.Select(rule => rule.Title)], 3)}",
                }
            )
            .Column("Moves", cause => Some(cause.Indices, 3))
            .Number("Roles", cause => cause.Roles == 0 ? "" : $"{Shown.Number(cause.Roles)} of {Shown.Number(roles)}")
            .Number("Other roles", cause => Count(cause.OtherRoles))
            .Number("Changes", cause => cause.Changes == 0 ? "" : $"{Shown.Number(cause.Changes)} of {Shown.Number(changes)}")
            .Number("Level gap", cause =>
                double.IsNaN(cause.LevelShare) ? "" : new Cell(Shown.Percent(cause.LevelShare)) { Bar = Math.Round(cause.LevelShare, 3) }
            )
            .Build();
        if (effective.Count > 0)
        {
            yield return table;
        }

        if (difference.Unexplained > 0)
        {
            yield return new Paragraph(
                $"{Shown.Count(difference.Unexplained, "role differs", "roles differ")} only when several rules act together."
            );
        }

        if (causes.Where(cause => !cause.HasEffect && cause.Failure is null).Select(cause => cause.Rule.Title).ToList() is [_, ..] idle)
        {
            yield return new Paragraph($"No effect alone: {string.Join("; ", idle)}.", IsAside: true);
        }

        foreach (var cause in causes.Where(cause => cause.Failure is not null))
        {
            yield return new Paragraph($"Could not be tried alone: {cause.Rule.Title}, because {cause.Failure}.");
        }
    }

    /// <summary>The price return, unless only another series differs.</summary>
    public static SeriesGap? Leading(IndexDifference index) =>
        index.Series.Where(series => series.Dates.Length > 0).OrderBy(series => !series.Differs).FirstOrDefault();

    private static Cell Points(SeriesGap gap, int day) =>
        new((gap.B[day] - gap.A[day] >= 0.005 ? "+" : "") + Shown.Number(gap.B[day] - gap.A[day], 2))
        {
            Note = gap.Variant is Variant.Price or Variant.Derived ? null : RunTables.Word(gap.Variant),
        };

    public static bool IsMemberOnASide(RoleDifference role) => role.RoleA == Role.Member || role.RoleB == Role.Member;

    private static string Count(int count) => count == 0 ? "" : Shown.Number(count);

    private static string Known(double fraction, int places) => double.IsNaN(fraction) ? "" : Shown.Percent(fraction, places);

    private static string Some(IReadOnlyList<string> names, int most) =>
        string.Join(", ", names.Take(most)) + (names.Count > most ? $" and {Shown.Number(names.Count - most)} more" : "");
}
