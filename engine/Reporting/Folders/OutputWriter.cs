using System.IO.Hashing;
using MethodologyEngine.Analysis.Live;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Publication.Notices;
using MethodologyEngine.Reporting.Factsheets;
using MethodologyEngine.Reporting.Pages;
using MethodologyEngine.Reporting.Tables;

namespace MethodologyEngine.Reporting.Folders;

/// <summary>Writes each kind of result into an output folder. Each method gives the names of the files.</summary>
internal static class OutputWriter
{
    public static IReadOnlyList<string> Write(CompletedRun run, OutputFolder folder, TableFormat format, CancellationToken cancellation)
    {
        var files = run.Tables.Select(table => OutputFile.Of(table, format)).ToList();
        if (run.HasReport)
        {
            files.Add(HtmlPage.Report(RunReport.Of(run, cancellation)));
        }

        if (run.HasNotice)
        {
            files.Add(OutputFile.Text(NoticePage.FileName, writer => writer.Write(HtmlPage.Render(NoticePage.Of(Notice.OfReview(run))))));
        }

        return folder.Write(RunManifest.Of(run), files, cancellation);
    }

    public static IReadOnlyList<string> Write(
        AnalysisOutput output,
        OutputFolder folder,
        TableFormat format,
        bool withReport,
        CancellationToken cancellation,
        Action? whenStaged = null
    )
    {
        var files = output.Tables.Select(table => OutputFile.Of(table, format)).ToList();
        files.AddRange(output.JsonFiles.Select(file => OutputFile.Json(file.Name, file.Content)));
        files.AddRange(output.Pages.Select(file => OutputFile.Text(file.Name, writer => writer.Write(HtmlPage.Render(file.Page)))));
        if (withReport)
        {
            files.Add(HtmlPage.Report(output.Report()));
        }

        // A copy, since the folder adds its list of files.
        return folder.Write(JsonMap.Of(output.Manifest), files, whenStaged, cancellation);
    }

    /// <summary>Follows the ticks to their end. The levels go to live.csv as well as to the listeners.</summary>
    public static IReadOnlyList<string> Write(
        LiveRun live,
        Stream ticks,
        IReadOnlyList<ILevelListener> listeners,
        OutputFolder folder,
        CancellationToken cancellation
    )
    {
        var manifest = Manifest.Start("live", live.IsMadeUp);
        return folder.Write(manifest, [new OutputFile("live.csv", Follow)], cancellation);

        void Follow(Stream file)
        {
            var hash = new XxHash128();
            live.Follow(ticks, [.. listeners, new LiveWriter(file, live.IsMadeUp, asJson: false)], hash.Append);
            live.Describe(manifest, Convert.ToHexStringLower(hash.GetCurrentHash()));
        }
    }
}
