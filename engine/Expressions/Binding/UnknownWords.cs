using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Expressions.Binding;

/// <summary>Says what is wrong with a name that is neither the methodology's nor the vocabulary's, and what to write.</summary>
internal static class UnknownWords
{
    private const string SeeTheWords = "see the functions in docs/words.md";

    public static (string Message, string? Hint) Describe(string word, Receiver receiver, bool isCalled, Scope scope)
    {
        var words = scope.WordsFor(receiver).Select(known => known.Name);
        if (receiver != Receiver.Security)
        {
            var otherwise = receiver == Receiver.Other ? SeeTheWords : $"use one of: {string.Join(", ", words.Distinct())}";
            return ($"'{word}' cannot follow this", Spelling.Hint(word, words, otherwise));
        }

        if (scope.Series is not null)
        {
            return ($"a series has no {(isCalled ? "function" : "figure or measure")} called '{word}'", HintInSeries(word, words, scope));
        }

        if (scope.Definition.Series.Count > 0 && Vocabulary.For(Receiver.Day).Any(known => known.Name == word))
        {
            return (
                $"a security has no {(isCalled ? "function" : "field or measure")} called '{word}'",
                "only a series' formula has that word"
            );
        }

        return isCalled
            ? ($"no function called '{word}'", HintForFunction(word, words, scope))
            : ($"no field or measure called '{word}'", HintForFigure(word, words, scope));
    }

    private static string? HintInSeries(string word, IEnumerable<string> words, Scope scope)
    {
        const string SeeThePage = "see the words of a formula in docs/series.md";
        var isCode = word.Length > 1 && !word.Any(char.IsLower);
        var isOfSecurity =
            scope.Declarations.Fields.ContainsKey(word) || Vocabulary.For(Receiver.Security).Any(known => known.Name == word);
        return scope.ValueNames.Contains(word) ? "it is a figure: leave the brackets out"
            : scope.GroupNames.Contains(word) || scope.Definition.Series.Any(one => one.Id == word)
                ? $"write Level({word}) or Return({word})"
            : isOfSecurity ? $"that is a word for securities; {SeeThePage}"
            : Spelling.Hint(
                word,
                scope.ValueNames.Concat(words),
                isCode ? $"write Level({word}), Rate({word}), or a currency as \"{word}\"" : SeeThePage
            );
    }

    private static string? HintForFunction(string word, IEnumerable<string> words, Scope scope) =>
        scope.ValueNames.Contains(word)
            ? "it is a figure: leave the brackets out"
            : HintForCommonGuess(word) ?? Spelling.Hint(word, words.Concat(scope.Functions.Keys), SeeTheWords);

    private static string? HintForFigure(string word, IEnumerable<string> words, Scope scope)
    {
        const string DeclareIt = "if it is a column of your data, declare it under `fields`; if it is a text, put it in double quotes";
        return scope.GroupNames.Contains(word)
            ? $"it is a set of securities: write In({word})"
            : HintForCommonGuess(word)
                ?? Spelling.Hint(word, scope.ValueNames.Concat(scope.Definition.Peers.Select(peers => peers.Id)).Concat(words), DeclareIt);
    }

    private static string? HintForCommonGuess(string word) =>
        word.ToUpperInvariant() switch
        {
            "MARKET_CAP" or "MCAP" or "MARKET_CAPITALISATION" or "MARKET_CAPITALIZATION" => "write close * shares",
            "EQUAL" => "for equal weights, write `weight: 1`",
            "AVERAGE" or "AVG" or "MEAN" or "SUM" or "MEDIAN" or "COUNT" =>
                "a statistic follows its window, as in Months(3).Days.Average(d => d.value)",
            _ => null,
        };
}
