using System.Collections.Concurrent;
using System.Net;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;

namespace MethodologyEngine.Studio.Server;

/// <summary>What lasts from one request to the next: the folders that were named, the data in memory, and each tab's last run.</summary>
internal sealed class Workbench
{
    private readonly ConcurrentDictionary<string, Workspace> workspaces = new();
    private readonly Tabs tabs = new();
    private readonly OpenData data;
    private volatile Workspace atStart;

    /// <summary>Reads the market, which then stays in memory.</summary>
    /// <exception cref="Model.Diagnostics.ProblemException">There is no such methodology, or the data has errors.</exception>
    public Workbench(StudioSettings settings, CancellationToken cancellation)
    {
        Settings = settings;
        Sandbox = new PathSandbox([.. settings.Folders, .. Workspace.PlacesOf(settings.Reference, settings.WorkingFolder)]);
        atStart = new Workspace(settings.Reference, Sandbox);
        data = new OpenData(settings.Data);
        _ = About(new Question()).ReadMarket(cancellation);
    }

    public StudioSettings Settings { get; }

    public PathSandbox Sandbox { get; }

    /// <summary>Held while files are checked and written, so that two tabs cannot save over each other.</summary>
    public Lock Saving { get; } = new();

    /// <exception cref="RefusalException">It is about something outside the folders that were named.</exception>
    public Subject About(Question question) =>
        new(
            question.Methodology is { } reference ? workspaces.GetOrAdd(reference, Open) : atStart,
            question.Edits,
            data,
            Settings.Load,
            Settings.Run,
            tabs.Of(question.Tab)
        );

    /// <summary>Lists a methodology's editions again, for later requests.</summary>
    public void Refresh(string reference) => workspaces[reference] = Open(reference);

    /// <summary>Requests that name no methodology are about the copy from now on.</summary>
    public void FollowCopy(Workspace copy) => atStart = copy;

    public void Stop() => tabs.Stop();

    private Workspace Open(string reference) =>
        YamlFile.IsValidPath(reference) && (Sandbox.Holds(reference) || BuiltIns.Editions(reference).Count > 0)
            ? new Workspace(reference, Sandbox)
            : throw new RefusalException(HttpStatusCode.Forbidden, $"'{reference}' is not in the folders that the studio was given.");
}
