using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>The files of one commit, read through the git program. It writes nothing.</summary>
internal sealed class GitRevision : IStoredFiles
{
    private const int ShortId = 7;
    private static readonly UTF8Encoding Utf8 = new(false);
    private readonly Dictionary<string, (string Id, string Kind, byte[] Content)?> objects = [];
    private readonly SortedSet<string> outside = new(StringComparer.Ordinal);
    private readonly string folder;
    private readonly string prefix;
    private readonly string commit;

    /// <param name="reference">A methodology's file or folder, which decides the repository.</param>
    /// <exception cref="ProblemException">Git, the repository, the revision or the methodology in it is missing.</exception>
    public GitRevision(string reference, string revision)
    {
        if (!YamlFile.IsValidPath(revision) || revision.StartsWith('-'))
        {
            throw new ProblemException(
                null,
                $"'{revision}' is no git revision",
                "name a branch, a tag or a commit, such as main or HEAD~1"
            );
        }

        if (!YamlFile.IsValidPath(reference) || !Path.Exists(reference))
        {
            var isBuiltIn = YamlFile.IsValidPath(reference) && BuiltIns.Editions(reference).Count > 0;
            throw new ProblemException(
                null,
                isBuiltIn
                    ? $"'{reference}' is built in, so git holds no version of it"
                    : $"there is no file or folder called '{reference}'",
                "name a methodology's file or folder in a git repository"
            );
        }

        var path = Path.GetFullPath(reference);
        folder = Directory.Exists(path) ? path : Path.GetDirectoryName(path)!;
        var place = Git(["rev-parse", "--show-prefix"]);
        prefix = place.Succeeded
            ? place.Text
            : throw new ProblemException(
                new Location(reference),
                $"this is in no git repository that can be read; git says: {place.Error}",
                "commit it to one, or name the earlier version in place of --against"
            );
        var found = Git(["rev-parse", "--verify", "--quiet", "--end-of-options", revision + "^{commit}"]);
        commit = found.Succeeded ? found.Text : throw Unknown(revision);
        Name = commit.StartsWith(revision, StringComparison.Ordinal) ? revision : $"{revision} ({commit[..ShortId]})";
        if (Find(path) is null)
        {
            throw new ProblemException(
                new Location(reference),
                $"git does not hold this at {Name}",
                "it is new, renamed or not committed; name a revision that has it, or name the earlier version in place of --against"
            );
        }
    }

    /// <summary>As the user named it, with the commit that this came to.</summary>
    public string Name { get; }

    /// <summary>The names of the parents that lie outside the repository, and so were read as they are now.</summary>
    public IReadOnlyCollection<string> Outside => outside;

    public bool Covers(string path)
    {
        // "symlink" is git's word for a link that leads out of the repository.
        var isInside = InRepository(path) is not null && Find(path) is not { Kind: "symlink" };
        if (!isInside && File.Exists(path))
        {
            outside.Add(Path.GetFileName(path));
        }

        return isInside;
    }

    public byte[]? Read(string path) => Find(path) is { Kind: "blob" } file ? file.Content : null;

    public IReadOnlyList<string>? List(string path) =>
        Find(path) is { Kind: "tree" } tree
            ?
            [
                .. Required(["ls-tree", "-z", "--full-tree", tree.Id])
                    .Text.Split('\0', StringSplitOptions.RemoveEmptyEntries)
                    .Select(entry => entry.Split('\t', 2))
                    .Where(entry => entry[0].Contains(" blob ", StringComparison.Ordinal))
                    .Select(entry => entry[1]),
            ]
            : null;

    private ProblemException Unknown(string revision) =>
        Git(["rev-parse", "--is-shallow-repository"]).Text == "true"
            ? new(
                null,
                $"git has no revision '{revision}' in this shallow clone",
                "fetch it first; with GitHub's actions/checkout, give `fetch-depth: 0`, and name a branch as origin/main"
            )
            : new(null, $"git has no revision '{revision}'", "name a branch, a tag or a commit; a fetched branch goes by origin/NAME");

    /// <summary>Its path from the top of the repository. Null when it lies outside.</summary>
    private string? InRepository(string path)
    {
        var inside = new YamlFile(prefix + "_").Beside(Path.GetRelativePath(folder, path)).Path;
        return Path.IsPathRooted(inside) || inside.Split('/')[0] == ".." ? null
            : inside == "." ? ""
            : inside;
    }

    private (string Id, string Kind, byte[] Content)? Find(string path)
    {
        if (InRepository(path) is not { } inside)
        {
            return null;
        }

        if (!objects.TryGetValue(inside, out var found))
        {
            // The answer is a line, such as "ID blob SIZE" or "NAME missing", then the content and a line feed.
            var answer = Required(["cat-file", "--batch", "--follow-symlinks"], $"{commit}:{inside}\n").Output;
            var end = Array.IndexOf(answer, (byte)'\n');
            objects[inside] = found = Utf8.GetString(answer, 0, end).Split(' ') switch
            {
                [.., "missing"] => null,
                [var id, var kind and ("blob" or "tree"), _] => (id, kind, answer[(end + 1)..^1]),
                ["symlink", _] => ("", "symlink", []),
                _ => null,
            };
        }

        return found;
    }

    private Answer Required(string[] arguments, string input = "") =>
        Git(arguments, input) is var answer && answer.Succeeded
            ? answer
            : throw new ProblemException(null, $"git cannot read {Name}: {answer.Error}", "see that the repository is whole");

    private Answer Git(string[] arguments, string input = "")
    {
        var start = new ProcessStartInfo("git", ["-C", folder, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = Utf8,
        };

        // A hook sets these for its own folder. The methodology's path must decide the repository.
        start.Environment.Remove("GIT_DIR");
        start.Environment.Remove("GIT_WORK_TREE");
        try
        {
            using var git = Process.Start(start)!;
            using var output = new MemoryStream();
            var error = git.StandardError.ReadToEndAsync();
            git.StandardInput.Write(input);
            git.StandardInput.Close();
            git.StandardOutput.BaseStream.CopyTo(output);
            git.WaitForExit();
            return new(git.ExitCode == 0, output.ToArray(), error.GetAwaiter().GetResult().Split('\n')[0].Trim());
        }
        catch (Exception failure) when (failure is Win32Exception or IOException)
        {
            throw new ProblemException(
                null,
                "--against needs the git program, which could not be run",
                "install git, and put it on the PATH"
            );
        }
    }

    private sealed record Answer(bool Succeeded, byte[] Output, string Error)
    {
        public string Text => Utf8.GetString(Output).TrimEnd('\n', '\r');
    }
}
