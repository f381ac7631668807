namespace Engine.Tests;

/// <summary>Finds the project's own files, and the reference material that may lie beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathTo(string relative) => Path.Combine(Root, relative);

    /// <summary>A path under ../shared. Skips the calling [SkippableFact] when that folder is absent.</summary>
    public static string Shared(string relative)
    {
        var path = Path.GetFullPath(Path.Combine(Root, "..", "shared", relative));
        Skip.IfNot(Path.Exists(path), "../shared is not beside the project");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "MethodologyEngine.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
