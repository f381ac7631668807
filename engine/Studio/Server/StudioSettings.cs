namespace MethodologyEngine.Studio.Server;

/// <summary>What the studio is started with.</summary>
/// <param name="Reference">A file, a folder of editions or a built-in name.</param>
internal sealed record StudioSettings(string Reference, MarketData Data)
{
    public LoadOptions Load { get; init; } = new();

    public RunOptions Run { get; init; } = new();

    /// <summary>Folders that it may use beside the methodology's own.</summary>
    public IReadOnlyList<string> Folders { get; init; } = [];

    /// <summary>Where the copy of a built-in methodology goes.</summary>
    public string WorkingFolder { get; init; } = ".";

    /// <summary>0 for any that is free.</summary>
    public int Port { get; init; }
}
