using MethodologyEngine.Analysis.Diff;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Publication.Notices;
using MethodologyEngine.Reporting.Folders;

namespace MethodologyEngine;

/// <summary>Replaces a saved run with a methodology's, under the saved run's own options.</summary>
internal static class Approval
{
    public static DiffResults Approve(
        string saved,
        string reference,
        MarketData? market,
        DiffOptions options,
        CancellationToken cancellation
    )
    {
        if (!SavedRun.IsAt(saved) || SavedRun.IsAt(reference))
        {
            throw new ProblemException(
                null,
                SavedRun.IsAt(saved)
                    ? $"'{reference}' is a saved run, and only a methodology can be approved"
                    : $"'{saved}' is no saved run",
                "name a folder that `run --out` wrote, and then the methodology"
            );
        }

        var folder = OutputFolder.Claim(saved, keepsOthers: true, cancellation);
        var manifest = SavedRun.ManifestIn(saved);
        RefuseOtherOptions(options, manifest);
        var difference = Methodology.Diff(saved, reference, market, options, cancellation);

        var methodology = Methodology.Load(reference, options.Load with { Parameters = manifest.Set });
        var (own, data) = (manifest.Settings, market ?? MarketData.MadeUp());
        var run = new RunOptions
        {
            From = own.From,
            To = own.To,
            Indices = [.. own.Indices.Select(index => index.ToString())],
            Assumed = own.Assumed,
            GivenMembers = own.GivenMembers,
            WarmUp = own.WarmUp,
            DailyWeights = own.DailyWeights,
            Strict = own.Strict,
            Report = Manifest.FilesIn(saved).Any(file => file is "report.html" or NoticePage.FileName),
        };
        var results = manifest.IsReview
            ? methodology.Review(data, manifest.From, manifest.To, run, cancellation)
            : methodology.Run(data, run, cancellation);
        var format = Enum.Parse<TableFormat>(SavedRun.FormatIn(saved), ignoreCase: true);
        difference.Output.Manifest["approved"] = difference.Approved = OutputWriter.Write(results.Run, folder, format, cancellation);
        return difference;
    }

    // What is shown must be all that is approved, so the comparison may not be narrowed or altered.
    private static void RefuseOtherOptions(DiffOptions options, SavedManifest manifest)
    {
        var (given, own) = (options.Run, manifest.Settings);
        (string Name, bool Differs)[] checks =
        [
            ("--from", given.From is not null && given.From != own.From),
            ("--to", given.To is not null && given.To != own.To),
            ("--index", given.Indices.Count > 0 && !given.Indices.Select(IndexId.Parse).ToHashSet().SetEquals(own.Indices)),
            ("--set", options.Load.Parameters.Except(manifest.Set).Any()),
            ("--set-b", options.ParametersB.Except(manifest.Set).Any()),
            ("--assume", given.Assumed.Except(own.Assumed).Any()),
            ("--given-members", given.GivenMembers && !own.GivenMembers),
            ("--warm-up", given.WarmUp && !own.WarmUp),
        ];
        if (Array.Find(checks, check => check.Differs).Name is { } name)
        {
            throw new ProblemException(
                null,
                $"--approve keeps the saved run's own options, and {name} is not as it was saved",
                "leave it out, or save a new run with `run --out`"
            );
        }
    }
}
