using MethodologyEngine.Expressions.Words;

namespace MethodologyEngine.Studio.Editing;

/// <summary>What a formula under `series` can name. It has days and levels where other expressions have securities.</summary>
internal static class SeriesCompletion
{
    private static readonly string[] Variants = ["price", "total", "net"];

    /// <param name="path">The keys that lead to the expression.</param>
    public static bool AppliesAt(string[] path) => path is ["series", _, _, ..];

    /// <summary>The measures of the series at a path.</summary>
    public static IEnumerable<Declaration> OwnMeasures(Document document, string[] path) =>
        from key in document.Spots
        where AppliesAt(path) && key is { Kind: SpotKind.Key, Path: ["series", var id, "measures"] } && id == path[1]
        let written = document.Spots.FirstOrDefault(spot =>
            spot.Kind != SpotKind.Key && spot.Path.AsSpan().SequenceEqual([.. key.Path, key.Unquoted])
        )
        select new Declaration(NameKind.Measures, key.Unquoted, document.Locate(key), written?.Unquoted, null);

    /// <summary>At the start of an operand.</summary>
    /// <param name="call">The function whose bracket is open, if any.</param>
    /// <param name="isFirstArgument">Whether the operand follows that bracket.</param>
    public static IEnumerable<Suggestion> Starts(Document document, string[] path, string call, bool isFirstArgument) =>
        (isFirstArgument ? call : "") switch
        {
            "Level" or "Return" => Declared(document, NameKind.Indices, NameKind.Series)
                .Where(name => name.Label != path[1])
                .Concat(Published(document)),
            "Weight" or "Currencies" or "Groups" => Declared(document, NameKind.Indices),
            "At" or "PreviousDate" or "NextDate" => Declared(document, NameKind.Schedules),
            "Rate" => Rates(document),
            _ when call is "Currencies" or "Groups" or "Weight" => Declared(
                    document,
                    NameKind.Schedules,
                    NameKind.Parameters,
                    NameKind.Measures
                )
                .Concat(ExpressionCompletion.Columns(document)),
            _ => OfDay(document, path).Concat(Declared(document, NameKind.Parameters, NameKind.Lookups, NameKind.Functions)),
        };

    /// <summary>After a dot.</summary>
    /// <param name="name">The word or function before the dot.</param>
    /// <param name="call">The function whose bracket is open, if any.</param>
    public static IEnumerable<Suggestion> Members(Document document, string[] path, string name, string call, bool isItem)
    {
        if (isItem || name is "DaysAgo" or "At")
        {
            return OfDay(document, path);
        }

        return call is "Level" or "Return" ? Variants.Select(variant => new Suggestion(variant, SuggestionKind.Choice, "variant"))
            : name is "Days" or "Currencies" or "Groups" ? Words(Receiver.Series)
            : Words(Receiver.Date).Concat(Words(Receiver.Text));
    }

    private static IEnumerable<Suggestion> OfDay(Document document, string[] path) =>
        OwnMeasures(document, path).Select(Suggestion.Of).Concat(Declared(document, NameKind.Measures)).Concat(Words(Receiver.Day));

    private static IEnumerable<Suggestion> Words(Receiver receiver) => Vocabulary.InSeries(receiver).Select(Suggestion.Of);

    private static IEnumerable<Suggestion> Declared(Document document, params NameKind[] kinds) =>
        document.Declarations.Where(name => kinds.Contains(name.Kind)).Select(name => Quoted(Suggestion.Of(name)));

    private static IEnumerable<Suggestion> Published(Document document) =>
        (document.Market?.Levels ?? [])
            .Select(level => level.Index)
            .Distinct()
            .Select(id => id.ToString())
            .Except(document.Declarations.Select(name => name.Name))
            .Select(id => Quoted(new(id, SuggestionKind.Group, "in the levels table")));

    private static IEnumerable<Suggestion> Rates(Document document) =>
        (document.Market?.RateNames ?? []).Select(name => Quoted(new(name, SuggestionKind.Field, "in the rates table")));

    private static Suggestion Quoted(Suggestion name) =>
        name.Label.All(ExpressionCompletion.IsWordCharacter) ? name : name with { Insert = $"\"{name.Label}\"" };
}
