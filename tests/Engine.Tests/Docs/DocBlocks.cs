using System.Text.RegularExpressions;

namespace Engine.Tests.Docs;

/// <summary>The fenced blocks of a page of the manual, in order.</summary>
internal static partial class DocBlocks
{
    public static List<(string Language, string Text)> Of(string page) =>
        [.. Block().Matches(File.ReadAllText(Repository.PathTo(page))).Select(block => (block.Groups[1].Value, block.Groups[2].Value))];

    public static string Joined(string page, string language) =>
        string.Concat(Of(page).Where(block => block.Language == language).Select(block => block.Text));

    /// <summary>The lines of a printout, without the spaces that editors trim.</summary>
    public static string[] Lines(string text) => [.. text.Split('\n').Select(line => line.TrimEnd()).Where(line => line != "")];

    [GeneratedRegex("```(\\w+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();
}
