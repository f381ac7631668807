using System.Collections.Concurrent;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Studio.Server;

/// <summary>What lasts from one request to the next: the folders that were named, the data in memory, and each tab's last run.</summary>
internal sealed class Workbench
{
    private readonly ConcurrentDictionary<string, Workspace> workspaces = new();

    // A tab holds two runs, and a market may take gigabytes.
    private readonly Recent<Tab> tabs = new(most: 4);
    private readonly Recent<OpenData> markets = new(most: 3);
    private volatile Workspace? atStart;

    /// <summary>Reads the market, which then stays in memory.</summary>
    /// <exception cref="ProblemException">There is no such methodology, or the data has errors.</exception>
    public Workbench(StudioSettings settings, CancellationToken cancellation)
    {
        Settings = settings;
        var places =
            settings.Reference is not null ? Workspace.PlacesOf(settings.Reference, settings.WorkingFolder)
            : settings.HasChosenFolder ? [settings.WorkingFolder]
            : [];
        Sandbox = new PathSandbox([.. settings.Folders, .. places]);
        atStart = settings.Reference is null ? null : new Workspace(settings.Reference, Sandbox);
        if (settings.DataFolder is not null)
        {
            DataOf(new Question()).Read(cancellation);
        }
    }

    public StudioSettings Settings { get; }

    public PathSandbox Sandbox { get; }

    /// <summary>Held while files are checked and written, so that two tabs cannot save over each other.</summary>
    public Lock Saving { get; } = new();

    /// <summary>Where a new file goes unless the request says. Null until a folder has been named.</summary>
    public string? UsualFolder => Sandbox.Holds(Settings.WorkingFolder) ? Settings.WorkingFolder : Sandbox.Folders.LastOrDefault();

    /// <exception cref="RefusalException">It is about something outside the folders that were named.</exception>
    /// <exception cref="ProblemException">It is about no methodology, or one that is not there.</exception>
    public Subject About(Question question) =>
        new(
            question.Methodology is { } reference
                ? workspaces.GetOrAdd(reference, Open)
                : atStart ?? throw new ProblemException(null, "no methodology is open", "start from a template, an example or a file"),
            question.Edits,
            DataOf(question),
            Settings.Load,
            Settings.Run with
            {
                From = question.PeriodFrom ?? Settings.Run.From,
                To = question.PeriodTo ?? Settings.Run.To,
                WarmUp = question.WarmUp ?? Settings.Run.WarmUp,
            },
            Settings.Run.WarmUp,
            () => tabs.Of(question.Tab, () => new Tab())
        );

    public bool HasMethodology(Question question) => question.Methodology is not null || atStart is not null;

    /// <exception cref="RefusalException">It is outside the folders that were named.</exception>
    public OpenData DataOf(Question question)
    {
        var folder = DataFolderOf(question);
        return markets.Of(KeyOf(folder), () => new OpenData(folder));
    }

    /// <summary>The data is read again when it is next needed, by any tab.</summary>
    public void ForgetData(Question question) => markets.Forget(KeyOf(DataFolderOf(question)));

    /// <summary>A methodology with the editions that it has now.</summary>
    public Workspace Open(string reference) =>
        workspaces[reference] = new Workspace(BuiltIns.Editions(reference).Count > 0 ? reference : Sandbox.Admit(reference), Sandbox);

    /// <summary>Requests that name no methodology are about the copy from now on.</summary>
    public void FollowCopy(Workspace copy) => atStart = copy;

    public void Stop()
    {
        foreach (var tab in tabs.All)
        {
            tab.Stop();
        }
    }

    private static string KeyOf(string? folder) =>
        string.IsNullOrWhiteSpace(folder) ? OpenData.MadeUp : Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));

    // --data names a folder for its tables alone, so it is not in the sandbox.
    private string? DataFolderOf(Question question) =>
        question.Data is null || question.Data == Settings.DataFolder ? Settings.DataFolder
        : question.Data == OpenData.MadeUp ? null
        : Sandbox.Admit(question.Data);
}
