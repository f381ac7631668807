using MethodologyEngine.Analysis.Diff.Paper;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>A comparison's manifest, JSON, tables and pages.</summary>
internal static class DifferenceOutput
{
    public static AnalysisOutput Of(Difference difference, DiffSides sides, DiffRequest request)
    {
        var calculated = new[] { sides.A, sides.B }.OfType<CalculatedSide>().ToList();

        // An index that is skipped or stops comes first, since it is missing from the comparison.
        // Those of a revision's files are left out: their lines are not the ones on disk.
        var warnings = calculated
            .SelectMany(side => side.Result.LostIndexWarnings)
            .Concat(calculated.Skip(request.A.Revision is null ? 0 : 1).SelectMany(side => side.Methodology.Warnings))
            .Concat(sides.Market?.Warnings ?? [])
            .Concat(calculated.SelectMany(side => side.Result.Warnings))
            .Distinct()
            .ToList();
        var manifest = Manifest.Start("diff", difference.IsMadeUp);
        manifest["a"] = Describe(sides.A);
        manifest["b"] = Describe(sides.B);
        manifest["from"] = difference.Results.From;
        manifest["to"] = difference.Results.To;
        manifest["options"] = RunManifest.Describe(sides.Settings, request.Load);
        manifest["tolerance"] = Decimals.Text(request.Tolerance.Size) + (request.Tolerance.IsRelative ? "%" : "");
        manifest["differs"] = difference.Results.Differs;
        manifest["pro_forma"] = difference
            .Results.ProForma.OrderBy(review => review.Date)
            .ThenBy(review => review.Index, StringComparer.Ordinal)
            .Select(review => new JsonMap { ["index"] = review.Index, ["date"] = review.Date });
        (manifest["notes"], manifest["not_compared"]) = (difference.Notes, difference.NotCompared);
        manifest["only_in_a"] = difference.Results.OnlyInA;
        manifest["only_in_b"] = difference.Results.OnlyInB;
        manifest["changed"] = difference
            .Inputs.Where(input => input.Differs)
            .Select(input => new JsonMap { ["what"] = input.What, ["detail"] = input.Detail });
        List<JsonMap> portable = sides.Market is null
            ? []
            : [.. RunManifest.Warnings(warnings, sides.Market, [.. calculated.Select(side => side.Methodology)])];
        (manifest["skipped"], manifest["warnings"]) = (difference.Skipped, portable);
        RunManifest.AddStopped(manifest, difference.Stopped);

        var paper = new PaperFacts(difference, sides, request);
        var tables = DifferenceTables
            .All(difference, sides.Keys, paper.Moves)
            .Select(table => table.Labelled(difference.IsMadeUp))
            .ToList();
        var findings = new JsonMap();
        tables.ForEach(table => findings[table.Name] = table);
        return new AnalysisOutput
        {
            Manifest = manifest,
            Findings = findings,
            Summary = () => ConsultationPaper.Brief(paper),
            Report = () => ConsultationPaper.Full(paper, [.. portable.Select(warning => $"{warning["message"]}").Distinct()]),
            Tables = tables,
            Warnings = warnings,
            IsMadeUp = difference.IsMadeUp,
        };
    }

    private static JsonMap Describe(DiffSide side) =>
        new()
        {
            ["name"] = side.Name,
            ["saved"] = side is SavedSide,
            ["inputs"] = side
                .Manifest.Inputs.Select(input => new JsonMap
                {
                    ["kind"] = input.Kind,
                    ["name"] = input.File.Name,
                    ["xxhash128"] = input.File.Hash,
                })
                .ToList(),
        };
}
