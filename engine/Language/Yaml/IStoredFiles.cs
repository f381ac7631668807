namespace MethodologyEngine.Language.Yaml;

/// <summary>Files as they once were, which stand in for those on disk. Each goes by the full path that it would have there.</summary>
internal interface IStoredFiles
{
    /// <summary>False for a path that the store knows nothing of, which is then read from disk.</summary>
    bool Covers(string path);

    /// <summary>Null when there is no such file.</summary>
    byte[]? Read(string path);

    /// <summary>The names of a folder's files. Null when there is no such folder.</summary>
    IReadOnlyList<string>? List(string path);
}
