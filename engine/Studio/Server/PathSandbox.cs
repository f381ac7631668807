using System.Collections.Immutable;
using System.Net;
using MethodologyEngine.Language.Yaml;

namespace MethodologyEngine.Studio.Server;

/// <summary>The folders that the user named, at the start or in the page. A path is judged by where it leads, through every link.</summary>
internal sealed class PathSandbox(IEnumerable<string> places)
{
    private const int MostLinks = 40;
    private ImmutableList<string> roots = [.. places.Select(place => RealPath(place)).OfType<string>().Distinct()];

    /// <summary>In the order in which they were named.</summary>
    public IEnumerable<string> Folders => roots.Where(Directory.Exists);

    public void Add(string place)
    {
        if (RealPath(place) is { } real)
        {
            ImmutableInterlocked.Update(ref roots, known => known.Remove(real).Add(real));
        }
    }

    /// <exception cref="RefusalException">It lies outside.</exception>
    public string Admit(string path) =>
        Holds(path)
            ? path
            : throw new RefusalException(HttpStatusCode.Forbidden, $"'{path}' is not in the folders that the studio was given.");

    public bool Holds(string path) =>
        YamlFile.IsValidPath(path)
        && RealPath(path) is { } real
        && roots.Any(root =>
            Path.GetRelativePath(root, real) is var relative
            && !Path.IsPathRooted(relative)
            && relative.Split(Path.DirectorySeparatorChar)[0] != ".."
        );

    /// <summary>Null when links go round in a circle. The path need not exist.</summary>
    public static string? RealPath(string path)
    {
        var full = Path.GetFullPath(path);
        var (real, links) = (Path.GetPathRoot(full)!, 0);
        var steps = new Stack<string>(StepsOf(full));
        while (steps.TryPop(out var step))
        {
            var next = step == ".." ? Path.GetDirectoryName(real) ?? real : Path.Join(real, step);
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                real = next;
                continue;
            }

            if (++links > MostLinks)
            {
                return null;
            }

            real = Path.IsPathRooted(target) ? Path.GetPathRoot(target)! : real;
            foreach (var inner in StepsOf(target))
            {
                steps.Push(inner);
            }
        }

        return real;
    }

    // The last step first, as a stack wants them.
    private static IEnumerable<string> StepsOf(string path) =>
        path[(Path.GetPathRoot(path)?.Length ?? 0)..]
            .Split([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar])
            .Where(step => step is not ("" or "."))
            .Reverse();
}
