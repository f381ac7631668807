using System.Text.RegularExpressions;
using MethodologyEngine.Import;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Studio.Revising;

namespace MethodologyEngine.Studio.Server;

/// <summary>A line for dataset.yaml that a hint spells out in full, so that the author has only to accept it.</summary>
/// <param name="Hint">The hint that gives it, which says when it is right.</param>
/// <param name="Text">The whole of dataset.yaml with the line worked in.</param>
internal sealed partial record DatasetOffer(string Line, string Hint, string Text)
{
    [GeneratedRegex("in dataset.yaml, write `(?<line>[^`]+)`|write `(?<line>[^`]+)` in dataset.yaml")]
    private static partial Regex HintedLine { get; }

    [GeneratedRegex(@"\.\.\.|\b(CODE|FILE|ZONE|NAME|HEADER|VALUE)\b")]
    private static partial Regex Blank { get; }

    public static List<DatasetOffer> Of(IEnumerable<Problem> problems, IEnumerable<FileReading> files, string dataset) =>
        [
            .. problems
                .Select(problem => problem.Hint ?? "")
                .Concat(files.SelectMany(file => file.Notes))
                .Select(hint => (Hint: hint, Line: HintedLine.Match(hint).Groups["line"].Value))
                .Where(one => one.Line.Length > 0 && !Blank.IsMatch(one.Line))
                .DistinctBy(one => one.Line)
                .Select(one => With(dataset, one.Line) is { } text ? new DatasetOffer(one.Line, one.Hint, text) : null)
                .OfType<DatasetOffer>(),
        ];

    // Null when the line would take the place of something that the author wrote.
    private static string? With(string dataset, string line)
    {
        // Some hints give a key of a source, which means nothing at the top.
        if (Parse(line) is not { Entries: [var entry] } addition || !DataTables.All.Any(table => table.Name == entry.Key.Text))
        {
            return null;
        }

        var hasSettings = dataset.Split('\n').Any(written => written.Trim() is [not '#', ..]);
        return !hasSettings ? $"{dataset.TrimEnd()}\n{line}\n".TrimStart('\n')
            : Parse(dataset) is null ? null
            : EditOf(WrittenNode.Of(dataset), addition, new TextPatch(dataset))?.ApplyTo(dataset);
    }

    private static TextEdit? EditOf(WrittenNode written, YamlMap addition, TextPatch patch)
    {
        var shared = written.Children.FirstOrDefault(child => child.Key is not null && addition[child.Key] is not null);
        return written.Kind != WrittenKind.Mapping ? null
            : shared is null ? patch.Add(written, addition)
            : addition.Entries is [{ Value: YamlMap inner }] ? EditOf(shared.Value, inner, patch)
            : null;
    }

    private static YamlMap? Parse(string text)
    {
        var problems = new ProblemList();
        return YamlParser.Parse(text, "dataset.yaml", problems) is YamlMap map && problems.All.Count == 0 ? map : null;
    }
}
