namespace MethodologyEngine.Studio.Server;

/// <summary>What the studio is started with.</summary>
/// <param name="Reference">A file, a folder of editions or a built-in name. Null to let the page choose.</param>
/// <param name="DataFolder">Null for the made-up market.</param>
internal sealed record StudioSettings(string? Reference, string? DataFolder)
{
    public LoadOptions Load { get; init; } = new();

    public RunOptions Run { get; init; } = new();

    /// <summary>Folders that it may use beside the methodology's own.</summary>
    public IReadOnlyList<string> Folders { get; init; } = [];

    /// <summary>What it may use when it starts on a built-in methodology, or on none.</summary>
    public string WorkingFolder { get; init; } = ".";

    /// <summary>A program that is opened from the desktop starts in one of these, which nobody chose.</summary>
    public bool HasChosenFolder =>
        new[]
        {
            Environment.GetFolderPath(Environment.SpecialFolder.UserProfile),
            AppContext.BaseDirectory,
            Path.GetDirectoryName(Environment.ProcessPath),
            Environment.SystemDirectory,
            Path.GetPathRoot(Path.GetFullPath(WorkingFolder)),
        }.All(place => string.IsNullOrEmpty(place) || Path.GetRelativePath(place, WorkingFolder) != ".");

    /// <summary>0 for any that is free.</summary>
    public int Port { get; init; }
}
