using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Reporting.Factsheets;

/// <summary>The last sections of a run's report: what looked doubtful, what the committee decided, and what was assumed.</summary>
internal static class RunNotes
{
    private const int MostRows = 100;

    public static IEnumerable<Block> Sections(CompletedRun run, List<MethodologyDefinition> editions)
    {
        yield return new PageSection("Warnings", [.. Warnings(run)]) { Id = "warnings", StartsSheet = true };
        if (run.Result.Decisions.Count > 0)
        {
            yield return new PageSection(
                "Committee decisions",
                Limited(run.Result.Decisions, "decisions.csv", table =>
                    table
                        .Key("Date", row => Shown.Date(row.Date))
                        .Key("Index", row => row.Index.ToString())
                        .Key("Symbol", row => row.Symbol)
                        .Column("Decision", row =>
                            $"{LanguageDescription.SnakeCase(row.Kind.ToString())} {(row.Value is { } value ? Decimals.Text(value) : "")}"
                        )
                        .Column("Reason", row => row.Reason)
                        .Column("Outcome", row => row.Outcome)
                )
            )
            {
                Id = "decisions",
            };
        }

        yield return new PageSection("Assumptions", [.. Assumptions(run, editions)]) { Id = "assumptions" };
    }

    /// <summary>Only what a client must know to read the figures: where something stood in for data.</summary>
    public static IEnumerable<Block> ForClient(CompletedRun run) =>
        run.Result.StandIns.Count == 0 ? [] : [new PageSection("Assumptions", [PageTable.OfPairs(StandIns(run))]) { Id = "assumptions" }];

    private static IEnumerable<(string, Cell)> StandIns(CompletedRun run) =>
        run.Result.StandIns.Select(standIn =>
            (
                standIn.Field,
                (Cell)(
                    standIn.IsAssumed
                        ? $"Assumed to be {standIn.Value}, as the data lacks it."
                        : $"The default of {standIn.Value} stood in where the data has no value."
                )
            )
        );

    private static List<Block> Limited<T>(IReadOnlyList<T> rows, string file, Func<PageTableBuilder<T>, PageTableBuilder<T>> columns)
    {
        var table = columns(PageTable.Of(rows.Take(MostRows))).Build();
        return rows.Count <= MostRows
            ? [table]
            : [table, new Paragraph($"And {Shown.Number(rows.Count - MostRows)} more, in {file}.", IsAside: true)];
    }

    private static List<Block> Warnings(CompletedRun run)
    {
        // The calculation's own come first: a skipped index must not be lost among doubts about the data.
        List<Problem> problems =
        [
            .. RunManifest.Portable(run.Result.Warnings.Concat(run.Warnings).Distinct(), run.Market, run.Methodology),
        ];
        var blocks = problems.Count == 0 ? [new Paragraph("None.")] : Limited(problems, Manifest.FileName, WarningBlocks.Columns);
        if (run.Result.Alerts.Count > 0)
        {
            blocks.Add(
                new PageSection(
                    "Alerts",
                    Limited(run.Result.Alerts, Manifest.FileName, table =>
                        table
                            .Key("Date", alert => Shown.Date(alert.Date))
                            .Key("Index", alert => alert.Index.ToString())
                            .Key("Of", alert => alert.Group)
                            .Column("Rule", alert => $"{alert.Rule} {alert.Name}")
                            .Number("Weight", alert => Shown.Percent(alert.Weight, 2))
                            .Number("Above", alert => Decimals.Percent(alert.Limit))
                    )
                )
            );
        }

        return blocks;
    }

    private static IEnumerable<Block> Assumptions(CompletedRun run, List<MethodologyDefinition> editions)
    {
        List<(string, Cell)> settings =
        [
            (
                "Data",
                run.IsMadeUp ? "The built-in market, which is made up."
                : !run.Market.HasSecurities ? $"Published levels; {Manifest.FileName} has a hash of each file."
                : $"{Shown.Count(run.Market.Securities.Count, "security", "securities")}; {Manifest.FileName} has a hash of each file."
            ),
        ];
        settings.AddRange(
            run.Methodology.Settings.Parameters.OrderBy(set => set.Key, StringComparer.Ordinal)
                .Select(set => (set.Key, (Cell)$"Set to {set.Value} for this run."))
        );
        settings.AddRange(StandIns(run));
        if (run.Result.WarmedUpFrom is { } first)
        {
            settings.Add(("Warm-up", $"Calculated from {Shown.Date(first)}, and shown from {Shown.Date(run.From)}."));
        }

        if (run.Settings.GivenMembers)
        {
            settings.Add(("Members", "Taken from the members table, in place of reviews and changes."));
        }

        yield return PageTable.OfPairs(settings);

        var stated = editions
            .SelectMany(edition => StatedAssumptions.Of(edition).Select(assumption => new { Assumption = assumption, edition.Edition }))
            .GroupBy(item => item.Assumption.Text)
            .ToList();
        if (stated.Count > 0)
        {
            yield return new PageSection(
                "How the rulebook was read",
                [
                    PageTable
                        .Of(stated)
                        .Column("Clause", same => same.Last().Assumption.Rule)
                        .Column("About", same => same.Last().Assumption.About)
                        .Column("Reading", same => same.Key)
                        .Column("Editions", same => editions.Count == 1 ? ""
                            : same.DistinctBy(item => item.Edition).Count() == editions.Count ? "all"
                            : string.Join(", ", same.Select(item => item.Edition).Distinct()))
                        .Build(),
                ]
            );
        }

        if (editions[^1].NotModelled.Count > 0)
        {
            yield return new Fold(
                $"Clauses that are not modelled{(editions.Count > 1 ? ", in the latest edition" : "")}",
                [
                    PageTable
                        .Of(editions[^1].NotModelled)
                        .Column("Clause", clause => clause.Rule)
                        .Column("Reason", clause => clause.Reason)
                        .Build(),
                ]
            );
        }
    }
}
