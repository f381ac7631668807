using System.Globalization;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Language.Reading;

namespace MethodologyEngine.Studio.Editing;

internal enum SuggestionKind
{
    Key,
    Choice,
    Parameter,
    Field,
    Measure,
    Function,
    Group,
}

/// <summary>Something to type.</summary>
/// <param name="Detail">A few words to show beside the label.</param>
internal sealed record Suggestion(string Label, SuggestionKind Kind, string? Detail = null, string? Help = null)
{
    public string Insert { get; init; } = Label;

    public static Suggestion Of(Declaration name) =>
        new(name.Name, KindOf(name.Kind), name.Kind == NameKind.Parameters ? name.Summary : name.KindInWords, name.Note ?? name.Value);

    public static Suggestion Of(Word word) =>
        new(
            word.Name,
            word.IsCalled ? SuggestionKind.Function : SuggestionKind.Field,
            word.IsCalled ? word.Signature[word.Name.Length..] : "built in",
            word.Help
        );

    private static SuggestionKind KindOf(NameKind kind) =>
        kind switch
        {
            NameKind.Parameters => SuggestionKind.Parameter,
            NameKind.Fields or NameKind.Lookups => SuggestionKind.Field,
            NameKind.Functions => SuggestionKind.Function,
            NameKind.Measures or NameKind.States or NameKind.Factors => SuggestionKind.Measure,
            _ => SuggestionKind.Group,
        };
}

/// <summary>
/// What may be typed at a caret. Each item replaces the text from <paramref name="From"/> to <see cref="To"/>.
/// The editor filters them by the part before the caret.
/// </summary>
internal sealed record Completion(int From, IReadOnlyList<Suggestion> Items)
{
    // A private-use character stands in for what is about to be typed, so that an empty line or value has a place too.
    private const char Caret = '\uE000';

    /// <summary>The end of the key, value or word that the caret is in.</summary>
    public int To { get; init; } = From;

    public static Completion At(Document document, int offset)
    {
        var spots = Outline.Of(document.Text.Insert(offset, Caret.ToString()));
        if (
            spots.FirstOrDefault(spot => spot.Start <= offset && offset < spot.End) is not { } spot
            || document.ShapeAt(spot.Path) is not var (shape, _)
        )
        {
            return new(offset, []);
        }

        var end = spot.End - 1; // The spot holds the stand-in.
        var (typed, rest) = (document.Text[spot.Start..offset], document.Text[offset..end]);
        var endOfWord = offset + rest.TakeWhile(IsOfWord).Count();
        if (
            spot.Kind == SpotKind.Key
            || (
                spot.Kind == SpotKind.Bare
                && shape.Kind is ShapeKind.Section or ShapeKind.Named
                && typed.All(c => char.IsLower(c) || char.IsDigit(c) || c == '_')
            )
        )
        {
            var present = spots
                .Where(other => other.Kind == SpotKind.Key && other.Mapping == spot.Mapping)
                .Select(other => other.Unquoted)
                .ToHashSet();
            var keys = Keys(document, shape, spot.Path).Where(key => !present.Contains(key.Label)).DistinctBy(key => key.Label);
            return new(spot.Start, [.. spot.Kind == SpotKind.Key ? keys : keys.Select(key => key with { Insert = key.Label + ": " })])
            {
                To = endOfWord,
            };
        }

        var quote = typed is ['"' or '\'', ..] ? 1 : 0;
        var closingQuote = quote == 1 && rest.EndsWith(typed[0]) ? 1 : 0;
        var isInText = typed[quote..].Count(c => c == '"') % 2 == 1 && rest.Contains('"', StringComparison.Ordinal);
        var endOfName = isInText ? offset + rest.IndexOf('"', StringComparison.Ordinal) : endOfWord;
        var (valueShape, key) = document.ValueShapeAt(spot.Path)!.Value;
        return valueShape.Kind == ShapeKind.Formula && key?.Name != "code"
            ? ExpressionCompletion.After(document, spot.Path, typed[quote..], offset) with
            {
                To = endOfName,
            }
            : new(spot.Start + quote, [.. Values(document, valueShape, key)]) { To = end - closingQuote };
    }

    // Thai writes its vowels and tones as marks.
    private static bool IsOfWord(char c) =>
        char.IsLetterOrDigit(c)
        || c == '_'
        || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private static IEnumerable<Suggestion> Keys(Document document, Shape shape, string[] path)
    {
        if (shape.Kind != ShapeKind.Named)
        {
            return shape.Keys.Select(key => new Suggestion(key.Name, SuggestionKind.Key, key.IsRequired ? "required" : null, key.Doc));
        }

        // An author chooses these keys, but may want to override an inherited one, or to declare a column.
        var inherited = document.Declarations.Where(name =>
            path is [var part] && part.Equals(name.Kind.ToString(), StringComparison.OrdinalIgnoreCase)
        );
        return inherited.Select(Suggestion.Of).Concat(path is ["fields"] ? ExpressionCompletion.UndeclaredColumns(document) : []);
    }

    private static IEnumerable<Suggestion> Values(Document document, Shape shape, KeyDescription? key) =>
        shape.Kind switch
        {
            ShapeKind.Choice => shape.Choices.Select(choice => new Suggestion(choice.Name, SuggestionKind.Choice, null, choice.Doc)),
            ShapeKind.YesOrNo => [new("true", SuggestionKind.Choice), new("false", SuggestionKind.Choice)],
            ShapeKind.Scalar when document.IsMethodology && key is not null => document
                .Declarations.Where(name => ValueLists.NamesFor(key.Name).Contains(name.Kind))
                .Select(Suggestion.Of)
                .Concat(ValueLists.PhrasesFor(key.Name).Select(phrase => new Suggestion(phrase, SuggestionKind.Choice))),
            ShapeKind.Scalar when key?.Name == "methodology" => BuiltIns.Names.Select(name => new Suggestion(name, SuggestionKind.Choice)),
            _ => [],
        };
}
