using System.IO.Compression;
using System.Text;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Reporting.Pages;
using MethodologyEngine.Reporting.Rulebook;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

internal sealed record TablesQuestion : Question
{
    public OutputFormat Format { get; init; }

    /// <summary>One table by itself, such as levels or reviews. Without it, a zip file of all, with the manifest.</summary>
    public string? Table { get; init; }

    public bool DailyWeights { get; init; }
}

internal sealed record FactsheetQuestion : Question
{
    /// <summary>Without it, the report of every index.</summary>
    public string? Index { get; init; }

    /// <summary>As --client: without warnings, the reasons of reviews or the names of files.</summary>
    public bool ForClient { get; init; }
}

/// <summary>The commands' own files, of the edited text. A file's name says so when that text is not saved, or the data is made up.</summary>
internal static class DownloadRoutes
{
    private const string Bytes = "application/octet-stream";
    private const string RulebookName = "rulebook";

    public static void Map(IEndpointRouteBuilder api)
    {
        var downloads = api.MapGroup("download")
            .WithMetadata(new ProducesResponseTypeMetadata(StatusCodes.Status200OK, typeof(Stream), [Bytes]));
        downloads.MapPost("tables", Tables).WithSummary("The tables that `run` writes.");
        downloads.MapPost("factsheet", FactsheetAsync).WithSummary("The report that `run` writes.");
        downloads.MapPost("rulebook", Rulebook).WithSummary("The rules in sentences, as `doc` prints them.");
        downloads.MapPost("paper", Paper).WithSummary("The consultation paper that `diff` writes.");
        downloads.MapPost("comparison", Comparison).WithSummary("A zip file of all that `diff` writes.");
        downloads.MapPost("sweep", Sweep).WithSummary("A zip file of all that `sweep` writes.");
    }

    private static FileContentHttpResult Tables(TablesQuestion question, Workbench workbench, CancellationToken cancellation)
    {
        var subject = workbench.About(question);
        using var weights = new DailyWeightsFile();
        var options = subject.RunOptions with { Report = false, DailyWeights = question.DailyWeights, DailyWeightsFile = weights };
        var results = subject.LoadToRun().Run(subject.Data, options, cancellation);
        if (question.Table is null)
        {
            return Zip(subject, "tables", folder => results.WriteTo(folder, question.Format, cancellation));
        }

        return InTemporaryFolder(folder =>
        {
            var tables = results
                .WriteTo(folder, question.Format, cancellation)
                .ToDictionary(file => Path.GetFileNameWithoutExtension(file));
            return tables.TryGetValue(question.Table, out var name)
                ? Download(subject, name, File.ReadAllBytes(Path.Join(folder, name)))
                : throw new ProblemException(
                    null,
                    $"this run has no table called '{question.Table}'",
                    Spelling.Hint(question.Table, tables.Keys)
                );
        });
    }

    private static async Task<FileContentHttpResult> FactsheetAsync(
        FactsheetQuestion question,
        Workbench workbench,
        CancellationToken cancellation
    )
    {
        // By itself an index might start earlier than it does on the screen.
        var subject = workbench.About(question);
        var from = question.Index is null ? subject.RunOptions.From : subject.RunOptions.From ?? (await subject.RunAsync()).Edited.From;
        var options = subject.For(question.Index).RunOptions with
        {
            From = from,
            Report = true,
            Benchmark = question.Benchmark,
            ForClient = question.ForClient,
        };
        var name = question.Index is null ? "factsheet" : $"factsheet-{question.Index}";
        return Page(subject, name, subject.LoadToRun().Run(subject.Data, options, cancellation).ToHtml(cancellation));
    }

    private static FileContentHttpResult Rulebook(Question question, Workbench workbench)
    {
        var subject = workbench.About(question);
        return Page(subject, RulebookName, HtmlPage.Render(RulebookPage.Of(subject.Load().Loaded.Source.Editions, false)));
    }

    private static FileContentHttpResult Paper(CompareQuestion question, Workbench workbench, CancellationToken cancellation) =>
        Page(workbench.About(question), "consultation-paper", CompareRoutes.Differences(question, workbench, cancellation).ToHtml());

    private static FileContentHttpResult Comparison(CompareQuestion question, Workbench workbench, CancellationToken cancellation) =>
        Zip(workbench.About(question), "comparison", folder =>
            CompareRoutes.Differences(question, workbench, cancellation).WriteTo(folder, cancellation: cancellation)
        );

    private static FileContentHttpResult Sweep(SweepQuestion question, Workbench workbench, CancellationToken cancellation) =>
        Zip(workbench.About(question), "sweep", folder =>
            SweepRoutes.Run(question, workbench, cancellation).WriteTo(folder, cancellation: cancellation)
        );

    private static FileContentHttpResult Page(Subject subject, string name, string html) =>
        Download(subject, $"{name}.html", Encoding.UTF8.GetBytes(html));

    private static FileContentHttpResult Zip(Subject subject, string name, Action<string> writeTo) =>
        InTemporaryFolder(folder =>
        {
            writeTo(folder);
            using var zip = new MemoryStream();
            ZipFile.CreateFromDirectory(folder, zip);
            return Download(subject, $"{name}.zip", zip.ToArray());
        });

    private static FileContentHttpResult InTemporaryFolder(Func<string, FileContentHttpResult> work)
    {
        var temporary = Directory.CreateTempSubdirectory("methodology-");
        try
        {
            return work(Path.Join(temporary.FullName, "out"));
        }
        finally
        {
            temporary.Delete(recursive: true);
        }
    }

    private static FileContentHttpResult Download(Subject subject, string name, byte[] content)
    {
        var (editions, first) = (subject.Workspace.Editions, subject.Workspace.Editions[0]);
        var stem =
            editions.Count == 1
                ? Path.GetFileNameWithoutExtension(first.Path)
                : Path.GetFileName(Path.GetDirectoryName(first.IsBuiltIn ? first.Path : first.Identity));
        var isMadeUp = subject.OpenData.IsMadeUp && name != $"{RulebookName}.html";
        return TypedResults.File(content, Bytes, $"{stem}-{(subject.IsEdited ? "unsaved-" : "")}{(isMadeUp ? "made-up-" : "")}{name}");
    }
}
