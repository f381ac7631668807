namespace MethodologyEngine.Studio.Server;

/// <summary>The folders that the studio was given. A path is judged by where it really leads, through every link.</summary>
internal sealed class PathSandbox(IEnumerable<string> places)
{
    private const int MostLinks = 40;
    private readonly string[] roots = [.. places.Select(place => RealPath(place)).OfType<string>()];

    public bool Holds(string path) =>
        RealPath(path) is { } real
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
