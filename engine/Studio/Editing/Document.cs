using MethodologyEngine.Analysis.Scenarios;
using MethodologyEngine.Import;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Studio.Editing;

/// <summary>A YAML file as it stands in an editor. The studio and the language server both ask their questions of this.</summary>
/// <param name="reading">How the files that it names are read.</param>
internal sealed class Document(YamlFile file, string text, ReadOptions reading)
{
    public YamlFile File => file;

    public string Text => text;

    public ReadOptions Reading =>
        field ??= reading with { Unsaved = new Dictionary<string, string>(reading.Unsaved) { [file.Identity] = text } };

    /// <summary>The data whose columns completion offers.</summary>
    public Market? Market { get; init; }

    public bool IsScenarios => YamlFile.IsScenariosName(file.Path);

    public bool IsMethodology => !IsScenarios && !YamlFile.IsDatasetName(file.Path);

    public IReadOnlyList<Spot> Spots => field ??= Outline.Of(text);

    /// <summary>What it declares, and then what it inherits.</summary>
    public IReadOnlyList<Declaration> Declarations => field ??= IsMethodology ? Declaration.AllOf(this) : [];

    /// <summary>The editions that `extends` names, if they can be read.</summary>
    public MethodologySource? Parent =>
        field ??= Spots.FirstOrDefault(spot => spot is { Kind: SpotKind.Value, Path: ["extends"] }) is { } name
            ? MethodologyReader.Load(new Scalar(name.Unquoted, Locate(name)), file, new ProblemList(), Reading)
            : null;

    private List<int> LineStarts =>
        field ??= [
            0,
            .. Enumerable
                .Range(1, text.Length)
                .Where(next => text[next - 1] == '\n' || (text[next - 1] == '\r' && (next == text.Length || text[next] != '\n'))),
        ];

    /// <summary>What may be written under these keys, and the last of them that the language fixes. Null where nothing may.</summary>
    public (Shape Shape, KeyDescription? Key)? ShapeAt(IEnumerable<string> path)
    {
        var shape = LanguageDescription.Of(
            IsScenarios ? typeof(ScenarioFileDefinition)
            : IsMethodology ? typeof(MethodologyDefinition)
            : typeof(DatasetDefinition)
        );
        KeyDescription? key = null;
        foreach (var name in path)
        {
            var isNamed = shape.Kind == ShapeKind.Named;
            key = isNamed ? key : shape.Key(name);
            if ((isNamed ? shape.Item : key?.Shape) is not { } inner)
            {
                return null;
            }

            for (shape = inner; shape.Kind == ShapeKind.List; )
            {
                shape = shape.Item!;
            }
        }

        return (shape, key);
    }

    /// <summary>The same for a plain value, which a section hands to its shorthand key.</summary>
    public (Shape Shape, KeyDescription? Key)? ValueShapeAt(IEnumerable<string> path)
    {
        var found = ShapeAt(path);
        return found?.Shape.Shorthand is { } shorthand ? (shorthand.Shape.Innermost, shorthand) : found;
    }

    /// <summary>Lines and characters count from 0, as editors count them.</summary>
    public int OffsetOf(int line, int character)
    {
        if (line >= LineStarts.Count)
        {
            return text.Length;
        }

        var start = LineStarts[Math.Max(line, 0)];
        return start + Math.Clamp(character, 0, EndOfLine(start) - start);
    }

    public (int Line, int Character) PositionOf(int offset)
    {
        var line = LineStarts.BinarySearch(offset) is var found && found >= 0 ? found : ~found - 1;
        return (line, offset - LineStarts[line]);
    }

    public int EndOfLine(int offset) => text.IndexOfAny(['\n', '\r'], offset) is >= 0 and var end ? end : text.Length;

    public Location Locate(Spot spot)
    {
        var (line, character) = PositionOf(spot.Start);
        return new Location(file.Shown, line + 1, character + 1, spot.Text.Length);
    }
}
