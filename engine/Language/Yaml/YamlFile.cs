using System.Text;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Yaml;

/// <summary>How an editor changes the reading of files.</summary>
internal sealed record ReadOptions
{
    /// <summary>Text that stands in for a file, by its <see cref="YamlFile.Identity"/>. The file need not exist.</summary>
    public IReadOnlyDictionary<string, string> Unsaved { get; init; } = new Dictionary<string, string>();

    /// <summary>Asked with the full path of each file or folder before it is looked at. Built-in files are always allowed.</summary>
    public Func<string, bool>? MayRead { get; init; }

    public IStoredFiles? Stored { get; init; }

    /// <summary>Told of each file that is read or looked for, whether or not it is there.</summary>
    public Action<YamlFile>? NoteFile { get; init; }
}

/// <summary>A YAML file on disk, by its path as the user gave it, or a built-in one, by its path under the methodologies folder.</summary>
internal sealed record YamlFile(string Path, bool IsBuiltIn = false)
{
    /// <summary>The <see cref="Location.File"/> of all that is in it.</summary>
    public string Shown => IsBuiltIn ? BuiltIns.Prefix + Path : Path;

    /// <summary>The same for every spelling of the path.</summary>
    public string Identity => IsBuiltIn ? Shown : System.IO.Path.GetFullPath(Path);

    public static bool IsYamlName(string path) =>
        path.EndsWith(".yaml", StringComparison.OrdinalIgnoreCase) || path.EndsWith(".yml", StringComparison.OrdinalIgnoreCase);

    public static bool IsScenariosName(string path) =>
        IsYamlName(path) && path[..path.LastIndexOf('.')].EndsWith(".scenarios", StringComparison.OrdinalIgnoreCase);

    public static bool IsDatasetName(string path) => System.IO.Path.GetFileNameWithoutExtension(path) == "dataset";

    public static bool IsEditionName(string path) =>
        IsYamlName(path)
        && !IsScenariosName(path)
        && !IsDatasetName(path)
        && System.IO.Path.GetFileNameWithoutExtension(path) is not ['.' or '~', ..];

    public static List<YamlFile> EditionsIn(string folder) =>
        [.. Directory.EnumerateFiles(folder).Where(IsEditionName).Order(StringComparer.Ordinal).Select(path => new YamlFile(path))];

    public static bool IsValidPath(string path) => !string.IsNullOrWhiteSpace(path) && !path.Any(char.IsControl);

    /// <summary>A path relative to this file, with its `..` worked out.</summary>
    public YamlFile Beside(string relative)
    {
        relative = relative.Replace('\\', '/');
        if (System.IO.Path.IsPathRooted(relative))
        {
            return new YamlFile(relative);
        }

        var own = Path.Replace('\\', '/');
        List<string> parts = [.. own.Split('/')[..^1]];
        foreach (var part in relative.Split('/').Where(part => part is not ("" or ".")))
        {
            // Nothing is above a network share. Taking its name or its host's away would lead to another machine.
            if (part == ".." && parts is ["", "", _, _] && (OperatingSystem.IsWindows() || Path.StartsWith('\\')))
            {
                continue;
            }

            if (part == ".." && parts is [.., not (".." or "." or "")])
            {
                parts.RemoveAt(parts.Count - 1);
            }
            else
            {
                parts.Add(part);
            }
        }

        return this with
        {
            Path =
                parts.Count == 0 && !IsBuiltIn ? "."
                : parts is [""] ? "/"
                : string.Join('/', parts),
        };
    }

    public bool IsAllowed(ReadOptions options) => IsBuiltIn || options.MayRead?.Invoke(Identity) != false;

    public bool Exists(ReadOptions options) =>
        IsBuiltIn ? BuiltIns.Has(Path)
        : StoreIn(options) is { } store ? store.Read(Identity) is not null
        : options.Unsaved.ContainsKey(Identity) || File.Exists(Path);

    public bool IsFolder(ReadOptions options) =>
        !IsBuiltIn && (StoreIn(options) is { } store ? store.List(Identity) is not null : Directory.Exists(Path));

    /// <summary>The editions in this folder.</summary>
    public List<YamlFile> Editions(ReadOptions options) =>
        StoreIn(options)?.List(Identity) is { } names
            ? [.. names.Where(IsEditionName).Order(StringComparer.Ordinal).Select(name => new YamlFile(System.IO.Path.Combine(Path, name)))]
            : EditionsIn(Path);

    /// <summary>Null, with an error at <paramref name="namedAt"/>, when it cannot be read.</summary>
    public byte[]? ReadBytes(ReadOptions options, Location? namedAt, ProblemList problems)
    {
        if (!IsAllowed(options))
        {
            problems.Add(NotAllowed(namedAt));
            return null;
        }

        if (options.Unsaved.TryGetValue(Identity, out var text))
        {
            return Encoding.UTF8.GetBytes(text);
        }

        if (IsBuiltIn)
        {
            return BuiltIns.Read(Path);
        }

        if (StoreIn(options) is { } store)
        {
            var stored = store.Read(Identity) ?? [];
            return YamlParser.IsTooLarge(stored.Length, Shown, problems) ? null : stored;
        }

        try
        {
            // Read to the limit, whatever length the file claims: it may be a pipe.
            using var stream = new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var bytes = new MemoryStream();
            var buffer = new byte[64 * 1024];
            while (bytes.Length <= YamlLimits.FileBytes && stream.Read(buffer) is > 0 and var count)
            {
                bytes.Write(buffer, 0, count);
            }

            return YamlParser.IsTooLarge(bytes.Length, Shown, problems) ? null : bytes.ToArray();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            problems.Error(namedAt ?? new Location(Shown), $"cannot read '{Shown}'", "check that it is a file, and that you may read it");
            return null;
        }
    }

    public Problem NotAllowed(Location? namedAt) =>
        Problem.Error(
            namedAt ?? new Location(Shown),
            $"'{Shown}' is outside the folders that may be read here",
            "move it into the open folder, or name a built-in methodology"
        );

    private IStoredFiles? StoreIn(ReadOptions options) => !IsBuiltIn && options.Stored?.Covers(Identity) == true ? options.Stored : null;
}
