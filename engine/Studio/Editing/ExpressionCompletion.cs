using System.Text.RegularExpressions;
using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Words;

namespace MethodologyEngine.Studio.Editing;

/// <summary>What may come next in an expression.</summary>
internal static partial class ExpressionCompletion
{
    private const string SeriesTopic = "Series";

    [GeneratedRegex(@"\b(\w+)\s*=>", RegexOptions.NonBacktracking)]
    private static partial Regex Lambda { get; }

    /// <param name="path">The keys that lead to the expression.</param>
    /// <param name="typed">The expression's line, up to the caret.</param>
    public static Completion After(Document document, string[] path, string typed, int caret)
    {
        if (typed.Count(c => c == '"') % 2 == 1)
        {
            var quote = typed.LastIndexOf('"');
            var takesGroup = Vocabulary.Words.Any(word =>
                word.Name == OpenCall(typed[..quote])
                && (
                    word.Signature.Contains("group", StringComparison.Ordinal) || word.Signature.Contains("index", StringComparison.Ordinal)
                )
            );
            var otherKind = SeriesCompletion.AppliesAt(path) ? NameKind.Series : NameKind.Universes;
            return new(
                caret - (typed.Length - quote - 1),
                [
                    .. document
                        .Declarations.Where(name => takesGroup && (name.Kind is NameKind.Indices || name.Kind == otherKind))
                        .Select(Suggestion.Of),
                ]
            );
        }

        var word = LastWord(typed);
        var before = typed[..^word.Length];
        var items =
            word is [>= '0' and <= '9', ..] ? []
            : SeriesCompletion.AppliesAt(path) ? InSeries(document, path, before)
            : OfSecurities(document, before).Concat(MayBeOfSeries(document, path) ? InSeries(document, path, before) : []);
        return new(caret - word.Length, [.. items.DistinctBy(item => (item.Label, item.Detail))]);
    }

    /// <summary>The columns of the data that are neither standard nor under `fields`.</summary>
    public static IEnumerable<Suggestion> UndeclaredColumns(Document document)
    {
        if (document.Market is not { } market)
        {
            return [];
        }

        var known = document.Declarations.Select(name => name.Name).Concat(StandardFields.All.Select(field => field.Name));
        (string Table, IEnumerable<string> Columns)[] tables =
        [
            ("facts", market.Facts.Columns.Keys),
            ("securities", market.Attributes.Keys),
            ("financials", market.Financials.Columns.Keys),
            ("prices", market.Prices.Available),
        ];
        return tables
            .SelectMany(table =>
                table
                    .Columns.Order(StringComparer.Ordinal)
                    .Select(column => new Suggestion(
                        column,
                        SuggestionKind.Field,
                        $"column of {table.Table}",
                        "Declare it under `fields`, "
                            + $"with its type{(table.Table is "facts" or "securities" ? "" : $" and `table: {table.Table}`")}."
                    ))
            )
            .ExceptBy(known, column => column.Label);
    }

    public static bool IsWordCharacter(char c) =>
        char.IsLetterOrDigit(c)
        || c == '_'
        || char.GetUnicodeCategory(c)
            is System.Globalization.UnicodeCategory.NonSpacingMark
                or System.Globalization.UnicodeCategory.SpacingCombiningMark;

    // A measure of the methodology is about days when a series reads it.
    private static bool MayBeOfSeries(Document document, string[] path) =>
        path is ["measures", _, ..] && document.Declarations.Any(name => name.Kind == NameKind.Series);

    private static IEnumerable<Suggestion> OfSecurities(Document document, string before) =>
        before.EndsWith('.') ? Members(document, before[..^1]) : Starts(document, before);

    private static IEnumerable<Suggestion> Items(string before) =>
        Lambda.Matches(before).Select(lambda => new Suggestion(lambda.Groups[1].Value, SuggestionKind.Parameter, "each item"));

    private static IEnumerable<Suggestion> InSeries(Document document, string[] path, string before)
    {
        if (before is not [.. var receiver, '.'])
        {
            return Items(before).Concat(SeriesCompletion.Starts(document, path, OpenCall(before), before.TrimEnd().EndsWith('(')));
        }

        var name = receiver.EndsWith(')') ? OpenCall(receiver[..^1]) : LastWord(receiver);
        return name is [>= '0' and <= '9', ..]
            ? []
            : SeriesCompletion.Members(document, path, name, OpenCall(receiver), Items(receiver).Any(item => item.Label == name));
    }

    private static IEnumerable<Suggestion> Starts(Document document, string before) =>
        Items(before)
            .Concat(
                document
                    .Declarations.Where(name => name.Kind != NameKind.Series)
                    .Select(name => Suggestion.Of(name) with { Insert = name.Name.All(IsWordCharacter) ? name.Name : $"\"{name.Name}\"" })
            )
            .Concat(Columns(document))
            .Concat(Words(Receiver.Security));

    // The type of what stands before the dot is judged by its last word, since half an expression cannot be bound.
    private static IEnumerable<Suggestion> Members(Document document, string receiver)
    {
        var name = receiver.EndsWith(')') ? OpenCall(receiver[..^1]) : LastWord(receiver);
        if (name is [>= '0' and <= '9', ..])
        {
            return [];
        }

        var word = Vocabulary.Words.FirstOrDefault(word => word.Name == name && word.Receiver != Receiver.Day);
        if (word?.Topic == SeriesTopic || document.Declarations.Any(own => own.Kind == NameKind.Peers && own.Name == name))
        {
            return Words(Receiver.Series);
        }

        var isValue =
            word is not null || document.Declarations.Any(own => own.Name == name) || StandardFields.All.Any(field => field.Name == name);
        return
            isValue
            && name is not ("other" or "DaysAgo" or "MonthsAgo" or "year_before")
            && !Lambda.Matches(receiver).Any(lambda => lambda.Groups[1].Value == name)
            ? Words(Receiver.Date).Concat(Words(Receiver.Text))
            : document
                .Declarations.Where(own => own.Kind is NameKind.Fields or NameKind.Measures or NameKind.Peers or NameKind.States)
                .Select(Suggestion.Of)
                .Concat(Columns(document))
                .Concat(Words(Receiver.Security));
    }

    public static IEnumerable<Suggestion> Columns(Document document) =>
        StandardFields
            .All.ExceptBy(document.Declarations.Select(name => name.Name), field => field.Name)
            .Select(field => new Suggestion(field.Name, SuggestionKind.Field, "field", field.Definition.Name))
            .Concat(UndeclaredColumns(document));

    private static IEnumerable<Suggestion> Words(Receiver receiver) => Vocabulary.For(receiver).Select(Suggestion.Of);

    /// <summary>The function whose bracket is still open at the end of the text.</summary>
    private static string OpenCall(string text)
    {
        for (int at = text.Length - 1, depth = 0; at >= 0; at--)
        {
            depth += text[at] switch
            {
                ')' => 1,
                '(' => -1,
                _ => 0,
            };
            if (depth < 0)
            {
                return LastWord(text[..at]);
            }
        }

        return "";
    }

    private static string LastWord(string text) => text[^text.Reverse().TakeWhile(IsWordCharacter).Count()..];
}
