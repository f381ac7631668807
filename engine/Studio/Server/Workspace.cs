using System.Net;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Studio.Server;

/// <summary>A file as the page opens it.</summary>
/// <param name="File">As messages name it.</param>
/// <param name="Identity">The same however its path was spelt.</param>
internal sealed record OpenFile(string File, string Text, string Version, bool IsReadOnly, string Identity);

/// <summary>The page's text for a file, and the version that it started from.</summary>
internal sealed record EditedFile(string File, string Text, string Version = "");

/// <summary>The methodology's files: the only way in which the studio reads one.</summary>
internal sealed class Workspace
{
    private readonly PathSandbox sandbox;

    /// <exception cref="ProblemException">There is no such methodology.</exception>
    public Workspace(string reference, PathSandbox sandbox)
    {
        (Reference, this.sandbox) = (reference, sandbox);
        Editions = sandbox.Holds(reference) ? OnDisk(reference) : [];
        if (Editions.Count == 0)
        {
            Editions = BuiltIns.Editions(reference);
        }

        // A file with mistakes opens all the same. The reader gives the order of the editions, or says what is not there.
        var problems = new ProblemList();
        var source = MethodologyReader.Load(reference, problems, Reading([]));
        Editions = source?.Sources.Select(edition => edition.File).ToList()
            ?? (Editions.Count > 0 ? Editions : throw new ProblemException(problems.All));
    }

    /// <summary>What a command would call the methodology.</summary>
    public string Reference { get; }

    /// <summary>A reference that is the same however its path was spelt, and in whichever folder the studio was started.</summary>
    public string Identity => IsBuiltIn ? Reference : Path.TrimEndingDirectorySeparator(Path.GetFullPath(Reference));

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<YamlFile> Editions { get; }

    public bool IsBuiltIn => Editions[0].IsBuiltIn;

    /// <summary>What naming a methodology on the command line opens to the studio.</summary>
    /// <exception cref="ProblemException">There is no such methodology.</exception>
    public static string[] PlacesOf(string reference, string workingFolder)
    {
        if (OnDisk(reference).Count > 0)
        {
            return File.Exists(reference) ? [reference, Path.GetDirectoryName(Path.GetFullPath(reference))!] : [reference];
        }

        var problems = new ProblemList();
        return BuiltIns.Editions(reference).Count > 0 || MethodologyReader.Load(reference, problems) is not null
            ? [workingFolder]
            : throw new ProblemException(problems.All);
    }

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

    public YamlFile EditionOrLatest(string shown) => Editions.FirstOrDefault(edition => edition.Shown == shown) ?? Editions[^1];

    public OpenFile Open(string shown)
    {
        var file = Find(shown);
        var stored = Read(file);
        return new(file.Shown, stored.Text, stored.Version, file.IsBuiltIn && !Editions.Contains(file), file.Identity);
    }

    /// <summary>Line ends and a byte order mark, which the page never sees, are no difference.</summary>
    public bool DiffersFromDisk(EditedFile edit) =>
        Find(edit.File).ReadBytes(Reading([]), null, new ProblemList()) is not { } bytes
        || SourceText.Decode(bytes, edit.File, new ProblemList()) is not { } text
        || new SourceText(text, edit.File).Text != edit.Text;

    public StoredText Read(YamlFile file)
    {
        var problems = new ProblemList();
        return new StoredText(file.ReadBytes(Reading([]), null, problems) ?? throw new ProblemException(problems.All), file.Shown);
    }

    private static List<YamlFile> OnDisk(string reference) =>
        File.Exists(reference) ? [new YamlFile(reference)]
        : Directory.Exists(reference) ? YamlFile.EditionsIn(reference)
        : [];
}
