using System.Text.RegularExpressions;

namespace MethodologyEngine.Studio.Starters;

/// <summary>
/// Gives a new file's editor a schema. It is copied into a hidden folder beside the file, so that the path to it still holds
/// when the program is moved, or the folder goes to a colleague.
/// </summary>
internal static partial class SchemaCopies
{
    private const string Folder = ".methodology";

    /// <param name="kind">methodology, scenario or dataset.</param>
    public static string Line(string kind) => $"# yaml-language-server: $schema={Folder}/{kind}.schema.json\n";

    /// <summary>A built-in file names its schema by a path that holds only in this project.</summary>
    public static string Repointed(string text) => SchemaLine().Replace(text, $"${{start}}{Folder}/${{file}}", count: 1);

    /// <summary>Writes the schema that a file's text names, in place of one from an earlier release.</summary>
    public static void Provide(string fileFolder, string text)
    {
        if (SchemaLine().Match(text) is not { Success: true } line)
        {
            return;
        }

        var name = line.Groups["file"].Value;
        var folder = Directory.CreateDirectory(Path.Join(fileFolder, Folder));
        if (OperatingSystem.IsWindows())
        {
            folder.Attributes |= FileAttributes.Hidden;
        }

        // A link of that name must not lead the writing elsewhere.
        if (folder.LinkTarget is null)
        {
            var path = Path.Join(folder.FullName, name);
            File.Delete(path);
            using var schema = typeof(SchemaCopies).Assembly.GetManifestResourceStream($"schemas/{name}")!;
            using var copy = new FileStream(path, FileMode.CreateNew, FileAccess.Write);
            schema.CopyTo(copy);
        }
    }

    [GeneratedRegex(
        @"^(?<start># yaml-language-server: \$schema=)(\.methodology|(\.\./)+schemas)/(?<file>(methodology|scenario|dataset)\.schema\.json)",
        RegexOptions.Multiline
    )]
    private static partial Regex SchemaLine();
}
