using MethodologyEngine.Import;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Studio.Starters;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

/// <summary>How a data folder was read, and what is wrong with it.</summary>
/// <param name="Folder">Null for the made-up market.</param>
/// <param name="Version">As in <see cref="DataVersions.InMemory"/>.</param>
/// <param name="Span">Null when the data has errors, and so cannot be run.</param>
/// <param name="Notices">Errors first. They include each column that the methodology needs and the data lacks.</param>
/// <param name="Dataset">Null for the made-up market, and when it cannot be edited.</param>
internal sealed record DataReport(
    string? Folder,
    string Version,
    DataSpan? Span,
    IReadOnlyList<FileReading> Files,
    IReadOnlyList<string> UnusedFiles,
    IReadOnlyList<Notice> Notices,
    DatasetFile? Dataset,
    IReadOnlyList<DatasetOffer> Offers
);

/// <param name="Dataset">The new text, and the version that it started from.</param>
internal sealed record DatasetQuestion(DatasetFile Dataset) : Question;

internal sealed record DataSpan(int Securities, int TradingDays, DateOnly From, DateOnly To)
{
    public static DataSpan Of(Market market) =>
        new(market.Securities.Count, market.Calendar.LastDay + 1, market.Calendar[0], market.Calendar[market.Calendar.LastDay]);
}

/// <summary>A result is of the files as they are only while its own data version equals <paramref name="OnDisk"/>.</summary>
internal sealed record DataVersions(string InMemory, string OnDisk);

/// <param name="Name">Of the new folder.</param>
internal sealed record NewDataQuestion(string Name) : Question
{
    /// <summary>The folder to make it in.</summary>
    public string? Folder { get; init; }
}

internal sealed record NewData(string Folder, IReadOnlyList<string> Files);

/// <summary>The data that a request names.</summary>
internal static class DataRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost("data", Read).WithSummary("How the data was read, and what is wrong. Files that have changed are read again.");
        api.MapPost("reload-data", Reload).WithSummary("The same, after reading the files again whether or not they seem changed.");
        api.MapPost("data-version", Versions).WithSummary("Whether the data's files have changed since they were read. It reads none.");
        api.MapPost("save-dataset", SaveDataset).WithSummary("Writes the folder's dataset.yaml, and reads the data again.");
        api.MapPost("create-data", Create).WithSummary("Makes an empty data folder, with the headers that the methodology needs.");
    }

    private static DataVersions Versions(Question question, Workbench workbench)
    {
        var data = workbench.DataOf(question);
        return new(data.Version, OpenData.VersionOf(data.Folder));
    }

    // The report is of the files as they are, so the runs must be too.
    private static DataReport Read(Question question, Workbench workbench) =>
        Versions(question, workbench) is var versions && versions.InMemory == versions.OnDisk
            ? Report(question, workbench)
            : Reload(question, workbench);

    private static DataReport Reload(Question question, Workbench workbench)
    {
        workbench.ForgetData(question);
        return Report(question, workbench);
    }

    private static DataReport Report(Question question, Workbench workbench)
    {
        var (data, subject) = (workbench.DataOf(question), workbench.HasMethodology(question) ? workbench.About(question) : null);
        var inspection = data.Folder is null ? null : MarketReader.Inspect(data.Folder);
        var market = subject is null ? data.TryRead() : subject.TryReadMarket();
        var needs = market is null ? null : subject?.TryLoad(new ProblemList())?.Check(data.Data, subject.RunOptions);
        var problems = (inspection?.Problems ?? []).Union(needs?.Select(finding => finding.Problem) ?? []).ToList();
        var dataset = data.Folder is null ? null : DatasetFile.In(data.Folder);
        return new(
            data.Folder,
            data.Version,
            market is null ? null : DataSpan.Of(market),
            inspection?.Files ?? [],
            inspection?.UnusedFiles ?? [],
            [.. problems.Select(Notice.Of).OrderByDescending(notice => notice.IsError)],
            dataset,
            dataset is null ? [] : DatasetOffer.Of(problems, inspection?.Files ?? [], dataset.Text)
        );
    }

    private static DataReport SaveDataset(DatasetQuestion question, Workbench workbench)
    {
        var folder = workbench.DataOf(question).Folder ?? throw new ProblemException(null, "the made-up market has no dataset.yaml");
        lock (workbench.Saving)
        {
            // A folder that --data named is not in the sandbox.
            var own = new PathSandbox([folder]);
            NamedData.AdmitDataset(question.Dataset.Text, folder, path => own.Holds(path) || workbench.Sandbox.Holds(path));
            question.Dataset.WriteTo(folder);
        }

        return Reload(question, workbench);
    }

    private static NewData Create(NewDataQuestion question, Workbench workbench)
    {
        var folder = NewPlace.Called(question.Name, NewPlace.In(question.Folder, workbench), extension: "");
        var files = DataStarter.Files(folder, workbench.About(question).Load().Loaded.Plan);
        NewFile.CreateAll(files);
        return new(folder, [.. files.Select(file => Path.GetFileName(file.Path))]);
    }
}
