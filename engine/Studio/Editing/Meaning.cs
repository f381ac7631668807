using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Studio.Editing;

/// <summary>
/// What the word from <paramref name="From"/> to <paramref name="To"/> stands for: hover help, and where it is declared. All of it is
/// plain text.
/// </summary>
internal sealed record Meaning(int From, int To, string Title, string? Help, Location? DeclaredAt = null)
{
    public static Meaning? At(Document document, int offset)
    {
        if (document.Spots.FirstOrDefault(spot => spot.Start <= offset && offset <= spot.End) is not { } spot)
        {
            return null;
        }

        if (spot.Kind == SpotKind.Key)
        {
            return document.ShapeAt(spot.Path)?.Shape.Key(spot.Unquoted) is { } described
                ? new(spot.Start, spot.End, described.Name, described.Doc)
                : Declared(document, spot.Path, spot.Start, spot.End, name => name.At == document.Locate(spot));
        }

        return document.ValueShapeAt(spot.Path) switch
        {
            ({ Kind: ShapeKind.Formula }, _) => InExpression(document, spot, offset),
            ({ Kind: ShapeKind.Choice } shape, var key) when shape.Choice(spot.Unquoted) is { } choice => new(
                spot.Start,
                spot.End,
                choice.Name,
                choice.Doc ?? key?.Doc
            ),
            (_, { Name: "extends" }) when document.Parent?.Sources[^1] is { } parent => new(
                spot.Start,
                spot.End,
                parent.Definition.Name,
                parent.Definition.Description,
                new Location(parent.Path, 1, 1)
            ),
            ({ Kind: ShapeKind.Scalar }, { } key) => Declared(document, spot.Path, spot.Start, spot.End, name =>
                name.Name == spot.Unquoted && ValueLists.NamesFor(key.Name).Contains(name.Kind)
            ) ?? new(spot.Start, spot.End, key.Name, key.Doc),
            _ => null,
        };
    }

    private static Meaning? InExpression(Document document, Spot spot, int offset)
    {
        // An id in quotes may hold hyphens.
        return WordAround(c => c != '"') is var (start, end) && start > spot.Start && end < spot.End && Named(start, end) is { } quoted
            ? quoted
            : Word(WordAround(ExpressionCompletion.IsWordCharacter));

        Meaning? Named(int from, int to) => Declared(document, spot.Path, from, to, name => name.Name == document.Text[from..to]);

        Meaning? Word((int From, int To) word)
        {
            var (text, isCalled) = (document.Text[word.From..word.To], word.To < spot.End && document.Text[word.To] == '(');
            var builtIn = Vocabulary.Words.Where(known => known.Name == text && known.IsCalled == isCalled).ToList();

            // Some words mean one thing in a series, and another elsewhere.
            var ofPlace = builtIn.FindAll(known =>
                SeriesCompletion.AppliesAt(spot.Path) ? known.Receiver == Receiver.Day : known.Receiver != Receiver.Day
            );
            builtIn = ofPlace.Count > 0 ? ofPlace : builtIn;
            return Named(word.From, word.To)
                ?? (
                    StandardFields.All.FirstOrDefault(field => field.Name == text)?.Definition is { } field
                        ? new(word.From, word.To, $"{text} (field)", field.Name)
                    : builtIn.Count > 0
                        ? new(
                            word.From,
                            word.To,
                            string.Join(" or ", builtIn.Select(known => known.Signature).Distinct()),
                            string.Join('\n', builtIn.Select(known => known.Help))
                        )
                    : ExpressionCompletion.UndeclaredColumns(document).FirstOrDefault(column => column.Label == text) is { } column
                        ? new(word.From, word.To, $"{text} ({column.Detail})", column.Help)
                    : NameInData(document.Text[spot.Start..word.From], text) is var (kind, help)
                        ? new(word.From, word.To, $"{text} ({kind})", help)
                    : null
                );
        }

        (int, int) WordAround(Func<char, bool> belongs) =>
            (
                offset - document.Text[spot.Start..offset].Reverse().TakeWhile(belongs).Count(),
                offset + document.Text[offset..spot.End].TakeWhile(belongs).Count()
            );
    }

    // What a series names, and the file does not declare.
    private static (string Kind, string Help)? NameInData(string before, string name) =>
        (before.TrimEnd(' ', '"'), name) switch
        {
            ([.., '.'], "price" or "total" or "net") => ("variant", $"The index's {name} return."),
            (var call, _) when Opens(call, "Rate") => ("rate", "A name in the rates table."),
            (var call, _) when Opens(call, "Level") || Opens(call, "Return") => ("published index", "An index in the levels table."),
            _ => null,
        };

    private static bool Opens(string text, string function) => text.EndsWith($"{function}(", StringComparison.Ordinal);

    private static Meaning? Declared(Document document, string[] path, int from, int to, Func<Declaration, bool> isIt)
    {
        if (SeriesCompletion.OwnMeasures(document, path).Concat(document.Declarations).FirstOrDefault(isIt) is not { } name)
        {
            return null;
        }

        string?[] help =
        [
            name.Value,
            name.LaterInWords,
            name.Note,
            name.At.File == document.File.Shown ? null : $"From {name.At.File}, line {name.At.Line}.",
        ];
        return new(from, to, $"{name.Name} ({name.KindInWords})", string.Join('\n', help.OfType<string>()), name.At);
    }
}
