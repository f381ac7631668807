using System.Collections;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Studio.Editing;

/// <summary>What a word means, and inside an expression, how the printed rulebook words all of it.</summary>
internal static class Hover
{
    public static Meaning? At(Document document, int offset)
    {
        var meaning = Meaning.At(document, offset);
        if (
            !document.IsMethodology
            || document.Spots.FirstOrDefault(one => one.Start <= offset && offset <= one.End) is not { Kind: not SpotKind.Key } spot
            || document.ValueShapeAt(spot.Path) is not ({ Kind: ShapeKind.Formula }, { Name: not "code" })
            || InWords(document, spot) is not { } words
        )
        {
            return meaning;
        }

        return meaning is null
            ? new(spot.Start, spot.End, "In words", words)
            : meaning with
            {
                Help = $"{meaning.Help}\n\nIn words: {words}".TrimStart(),
            };
    }

    /// <summary>Null while the file cannot be read, and for an expression that says no more in words.</summary>
    private static string? InWords(Document document, Spot spot)
    {
        var itself = new Scalar(Path.GetFileName(document.File.Path), document.Locate(spot));
        if (MethodologyReader.Load(itself, document.File, new ProblemList(), document.Reading)?.Editions[^1] is not { } edition)
        {
            return null;
        }

        // An expression of several lines starts before the spot, but after its key.
        var key = document.Spots.LastOrDefault(one => one.Kind == SpotKind.Key && one.End <= spot.Start)?.End ?? 0;
        var formula = FormulasIn(edition)
            .Where(one => Path.GetFileName(one.At.File) == Path.GetFileName(document.File.Shown) && IsWrittenHere(one))
            .Where(one => StartOf(one) >= key && StartOf(one) < spot.End)
            .MaxBy(StartOf);
        if (formula is null || SentenceWriter.Parse(formula) is null || new SentenceWriter(edition).Of(formula) is not { } sentence)
        {
            return null;
        }

        var lines = sentence.Lines().Select(line => line.Depth == 0 ? line.Text : $"{new string(' ', 2 * line.Depth)}• {line.Text}");
        return sentence.Text == formula.Text.Trim() ? null : string.Join('\n', lines);

        int StartOf(Formula one) => document.OffsetOf(one.At.Line - 1, one.At.Column - 1);

        // A parent in another folder may have the same file name.
        bool IsWrittenHere(Formula one) => document.Parent?.Sources.All(parent => parent.Path != one.At.File) ?? true;
    }

    private static IEnumerable<Formula> FormulasIn(object? value) =>
        value switch
        {
            Formula formula => [formula],
            INamed named => FormulasIn(named.Content),
            Section => LanguageDescription.Of(value.GetType()).Keys.SelectMany(key => FormulasIn(key.Property.GetValue(value))),
            IEnumerable items and not string => items.Cast<object>().SelectMany(FormulasIn),
            _ => [],
        };
}
