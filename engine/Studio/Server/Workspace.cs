using System.Net;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Studio.Server;

/// <summary>A file as the page opens it.</summary>
/// <param name="File">As messages name it.</param>
internal sealed record OpenFile(string File, string Text, string Version, bool IsReadOnly);

/// <summary>The page's text for a file, and the version that it started from.</summary>
internal sealed record EditedFile(string File, string Text, string Version = "");

/// <summary>The methodology's files: the only way in which the studio reads or writes one.</summary>
internal sealed class Workspace
{
    private readonly string workingFolder;
    private readonly PathSandbox sandbox;
    private readonly Lock saving = new();

    /// <exception cref="ProblemException">There is no such methodology.</exception>
    public Workspace(string reference, string workingFolder, IEnumerable<string> moreFolders)
    {
        (Reference, this.workingFolder) = (reference, workingFolder);
        Editions =
            File.Exists(reference) ? [new YamlFile(reference)]
            : Directory.Exists(reference) ? YamlFile.EditionsIn(reference)
            : [];
        if (Editions.Count == 0)
        {
            Editions = BuiltIns.Editions(reference);
        }

        // A file with mistakes opens all the same. The reader gives the order of the editions, or says what is not there.
        var problems = new ProblemList();
        sandbox = new PathSandbox([
            .. moreFolders,
            .. Editions is [{ IsBuiltIn: true }, ..] ? [workingFolder]
            : File.Exists(reference) ? [reference, Path.GetDirectoryName(Path.GetFullPath(reference))!]
            : Editions.Count > 0 ? new[] { reference }
            : [],
        ]);
        var source = MethodologyReader.Load(reference, problems, Editions.Count == 0 ? null : Reading([]));
        Editions = source?.Sources.Select(edition => edition.File).ToList()
            ?? (Editions.Count > 0 ? Editions : throw new ProblemException(problems.All));
    }

    /// <summary>What a command would call the methodology. It becomes the copy's path when a built-in one is saved.</summary>
    public string Reference { get; private set; }

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<YamlFile> Editions { get; private set; }

    public bool IsBuiltIn => Editions[0].IsBuiltIn;

    public ReadOptions Reading(IEnumerable<EditedFile> edits) =>
        new()
        {
            MayRead = sandbox.Holds,
            Unsaved = edits.DistinctBy(edit => Find(edit.File).Identity).ToDictionary(edit => Find(edit.File).Identity, edit => edit.Text),
        };

    public YamlFile Find(string shown)
    {
        if (Editions.FirstOrDefault(edition => edition.Shown == shown && (edition.IsBuiltIn || sandbox.Holds(shown))) is { } edition)
        {
            return edition;
        }

        var file = shown.StartsWith(BuiltIns.Prefix, StringComparison.Ordinal)
            ? new YamlFile(shown[BuiltIns.Prefix.Length..], IsBuiltIn: true)
            : new YamlFile(shown);
        return
            YamlFile.IsValidPath(shown)
            && YamlFile.IsYamlName(shown)
            && (file.IsBuiltIn ? BuiltIns.Paths.Contains(file.Path) : sandbox.Holds(shown))
            ? file
            : throw new RefusalException(
                HttpStatusCode.Forbidden,
                $"'{shown}' is not a YAML file in the folders that the studio was given."
            );
    }

    public OpenFile Open(string shown)
    {
        var file = Find(shown);
        var stored = Read(file);
        return new(file.Shown, stored.Text, stored.Version, file.IsBuiltIn && !Editions.Contains(file));
    }

    /// <summary>Line ends and a byte order mark, which the page never sees, are no difference.</summary>
    public bool DiffersFromDisk(EditedFile edit) =>
        Find(edit.File).ReadBytes(Reading([]), null, new ProblemList()) is not { } bytes
        || SourceText.Decode(bytes, edit.File, new ProblemList()) is not { } text
        || new SourceText(text, edit.File).Text != edit.Text;

    /// <summary>Writes nothing unless every file is on disk as the page last saw it.</summary>
    /// <returns>Each file's name and version after saving, by its name before.</returns>
    public Dictionary<string, OpenFile> Save(IReadOnlyList<EditedFile> edits)
    {
        lock (saving)
        {
            var files = edits.Select(edit => (File: Find(edit.File), Edit: edit)).DistinctBy(one => one.File.Identity).ToList();
            if (files.Exists(one => one.File.IsBuiltIn && !Editions.Contains(one.File)))
            {
                throw new RefusalException(
                    HttpStatusCode.Conflict,
                    "This built-in file cannot be saved from here. If another tab has saved a copy, reload this page to open it."
                );
            }

            var onDisk = files.FindAll(one => !one.File.IsBuiltIn);
            onDisk.ForEach(one => CheckUnchanged(one.File, one.Edit.Version));
            onDisk.ForEach(one => Replace(one.File, one.Edit));
            var saved = onDisk.ToDictionary(one => one.Edit.File, one => Open(one.Edit.File));
            if (IsBuiltIn)
            {
                var originals = Editions;
                SaveCopy(edition => files.Find(one => one.File == edition).Edit?.Text);
                foreach (var (original, copy) in originals.Zip(Editions))
                {
                    saved[original.Shown] = Open(copy.Shown);
                }
            }

            return saved;
        }
    }

    private StoredText Read(YamlFile file)
    {
        var problems = new ProblemList();
        return new StoredText(file.ReadBytes(Reading([]), null, problems) ?? throw new ProblemException(problems.All), file.Shown);
    }

    private static void CheckUnchanged(YamlFile file, string version)
    {
        if (!File.Exists(file.Path) || StoredText.VersionOf(File.ReadAllBytes(file.Path)) != version)
        {
            throw new RefusalException(
                HttpStatusCode.Conflict,
                $"{file.Shown} was {(File.Exists(file.Path) ? "changed" : "removed")} on disk after it was opened here, "
                    + "so it was not saved."
            );
        }
    }

    private void Replace(YamlFile file, EditedFile edit)
    {
        // A link stays a link: the file that it leads to is replaced.
        var real = PathSandbox.RealPath(file.Path)!;
        if (new FileInfo(real).IsReadOnly)
        {
            throw new ProblemException(null, $"{file.Shown} is read-only, so it was not saved");
        }

        var draft = DraftBeside(real);
        try
        {
            WriteNew(draft, Read(file).Encode(edit.Text));
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(real));
            }

            CheckUnchanged(file, edit.Version);
            File.Move(draft, real, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    // One edition is copied without the file beside it that it extends, so the copy names the built-in.
    private static string StandingAlone(YamlFile edition, string text) =>
        BuiltIns
            .Editions(BuiltIns.FolderOf(edition.Path))
            .Aggregate(text, (copy, sibling) =>
                copy.Replace(
                    $"\nextends: {Path.GetFileName(sibling.Path)}",
                    $"\nextends: {Path.ChangeExtension(sibling.Path, null)}",
                    StringComparison.Ordinal
                )
            );

    // Not under the built-in's own name, or the copy would silently stand in for it in later commands.
    private void SaveCopy(Func<YamlFile, string?> edited)
    {
        var isSeries = Editions.Count > 1;
        var stem = (isSeries ? BuiltIns.FolderOf(Editions[0].Path) : Path.ChangeExtension(Editions[0].Path, null))
            .Replace("examples/", "", StringComparison.Ordinal)
            .Replace('/', '-');
        var target = Enumerable
            .Range(1, int.MaxValue)
            .Select(n => Path.Join(workingFolder, $"my-{stem}{(n == 1 ? "" : $"-{n}")}{(isSeries ? "" : ".yaml")}"))
            .First(path => !Path.Exists(path) && new FileInfo(path).LinkTarget is null);
        var draft = Directory.CreateDirectory(DraftBeside(target)).FullName;
        try
        {
            foreach (var edition in Editions)
            {
                var stored = Read(edition);
                var text = edited(edition) ?? stored.Text;
                WriteNew(Path.Join(draft, Path.GetFileName(edition.Path)), stored.Encode(isSeries ? text : StandingAlone(edition, text)));
            }

            if (isSeries)
            {
                Directory.Move(draft, target);
            }
            else
            {
                File.Move(Path.Join(draft, Path.GetFileName(Editions[0].Path)), target, overwrite: false);
            }
        }
        finally
        {
            if (Directory.Exists(draft))
            {
                Directory.Delete(draft, recursive: true);
            }
        }

        (Reference, Editions) = (
            target,
            [.. Editions.Select(edition => new YamlFile(isSeries ? Path.Join(target, Path.GetFileName(edition.Path)) : target))]
        );
    }

    private static string DraftBeside(string path) => Path.Join(Path.GetDirectoryName(path), $".{Guid.NewGuid():N}.saving");

    private static void WriteNew(string path, byte[] bytes)
    {
        using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write);
        stream.Write(bytes);
        stream.Flush(flushToDisk: true);
    }
}
