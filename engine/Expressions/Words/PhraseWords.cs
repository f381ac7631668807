using System.Globalization;
using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Words;

/// <summary>Looks for whole words in free text, such as a description of a business.</summary>
internal static class PhraseWords
{
    private const char AnyEnding = '*';

    private static readonly char[] ListSeparators = [';', ',', '/', '|'];

    public static Word[] All() =>
        [
            Word(
                "HasWord(\"word\", ...)",
                "Whether it has one of these words or phrases, in any case. A star allows any ending: \"bank*\" finds Banks and banking, "
                    + "and \"arm*\" does not find farms.",
                HasAny
            ),
            Word(
                "EachHasWord(\"word\", ...)",
                "The same, for every item of a list that semicolons, commas or slashes divide.",
                (text, phrases) =>
                    text.Split(ListSeparators, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                        .All(item => HasAny(item, phrases))
            ),
        ];

    private static Word Word(string signature, string help, Func<string, string[][], bool> test) =>
        new(Receiver.Text, "Texts", signature, help, call => Bind(call, test));

    private static Node? Bind(Call call, Func<string, string[][], bool> test)
    {
        if (call.All(call.Text) is not { } written)
        {
            return null;
        }

        var phrases = Array.ConvertAll(written, phrase => WordsOf(phrase, keepsStars: true));
        if (Array.FindIndex(phrases, phrase => phrase.Length == 0 || !phrase.All(IsPattern)) is >= 0 and var position)
        {
            return call.Fail($"'{written[position]}' is no word to look for", "write a word, with a star only at its end, as in \"bank*\"");
        }

        var meaning = $"{call.Name} {string.Join('\n', written)}";
        return new FunctionNode(
            FieldType.Boolean,
            meaning,
            text => RuleValue.Of(test(text[0].Text, phrases)),
            [(Node)call.Target],
            call.At
        );
    }

    private static bool IsPattern(string word) =>
        word.IndexOf(AnyEnding) is var star && (star < 0 || (star > 0 && star == word.Length - 1));

    private static bool HasAny(string text, string[][] phrases)
    {
        var words = WordsOf(text, keepsStars: false);
        return phrases.Any(phrase => Enumerable.Range(0, words.Length).Any(first => StartsWith(words[first..], phrase)));
    }

    private static bool StartsWith(string[] words, string[] phrase) =>
        words.Length >= phrase.Length && words.Zip(phrase, Matches).All(isMatch => isMatch);

    private static bool Matches(string word, string pattern) =>
        pattern.EndsWith(AnyEnding)
            ? word.StartsWith(pattern[..^1], StringComparison.OrdinalIgnoreCase)
            : word.Equals(pattern, StringComparison.OrdinalIgnoreCase);

    private static string[] WordsOf(string text, bool keepsStars) =>
        string.Concat(text.Select(c => IsOfWord(c) || (keepsStars && c == AnyEnding) ? c : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);

    // In Thai and other scripts, vowels are marks.
    private static bool IsOfWord(char c) =>
        char.IsLetterOrDigit(c) || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
