using MethodologyEngine.Expressions.Words;

namespace MethodologyEngine.Expressions.Sentences;

/// <summary>And, or, not, and choices. A list inside another is in brackets on one line, and one level deeper as a list.</summary>
internal static class Logic
{
    private const string FirstCase = "the first of these cases that applies";

    public static Phrase AsCondition(Phrase phrase) =>
        phrase.Sort == Sort.Condition ? phrase : new($"{phrase.Noun(Grip.Open)} holds", Sort.Condition);

    public static Phrase Join(bool isAll, IReadOnlyList<Phrase> parts)
    {
        var (word, isPair) = (isAll ? "and" : "or", parts.Count == 2);
        var items = Items(parts, word);
        var joined = new Phrase(isPair ? $"{parts[0].Clause}, {word} {parts[1].Clause}" : items, Sort.Condition, Grip.Loose)
        {
            Lead = isAll ? $"{(isPair ? "both" : "all")} of these hold" : "at least one of these holds",
            Parts = parts,
        };
        var denial = isAll ? "at least one of these fails" : $"{(isPair ? "neither" : "none")} of these holds";
        return joined with { Negation = joined with { Text = $"{denial}: {Items(parts, null)}", Lead = denial } };
    }

    public static Phrase Not(Phrase condition)
    {
        var negation = condition.Negation ?? new Phrase($"it is not true that ({condition.Text})", Sort.Condition);
        return negation with { Negation = condition };
    }

    /// <summary>A condition that is asked of some items: "in every month, ...".</summary>
    public static Phrase Under(string scope, Phrase condition)
    {
        var isList =
            condition.Lead is not null && !condition.Text.StartsWith(condition.Lead, StringComparison.Ordinal) && IsPlainList(condition);
        var text = isList ? $"{condition.Lead}: {Items(condition.Parts, null)}" : condition.Text;
        return new($"{scope}, {text}", Sort.Condition, Grip.Loose)
        {
            Lead = condition.Lead is null ? null : $"{scope}, {condition.Lead}",
            Parts = condition.Parts,
        };
    }

    public static Phrase Cases(IReadOnlyList<(Phrase When, Phrase Then)> cases, Phrase otherwise)
    {
        var sort = cases[0].Then.Sort;
        List<Phrase> rows = [.. cases.Select(one => Case(one.When, one.Then)), new($"otherwise {otherwise.Clause}")];
        return new(string.Join("; ", rows.Select(row => row.Text)), sort, Grip.Loose) { Lead = FirstCase, Parts = rows };
    }

    private static bool IsPlainList(Phrase condition) =>
        condition.Lead is "both of these hold" or "all of these hold" or "at least one of these holds";

    private static Phrase Case(Phrase when, Phrase then) =>
        then.Sort == Sort.Condition
            ? new($"if {when.Clause}, then {then.Clause}")
            : new($"{then.Clause} if {when.Clause}")
            {
                Lead = when.Lead is null ? null : $"{then.Clause} if {when.Lead}",
                Parts = when.Parts,
            };

    private static string Items(IReadOnlyList<Phrase> parts, string? last) =>
        string.Join("; ", parts.Select((part, i) => last is not null && i == parts.Count - 1 ? $"{last} {part.Clause}" : part.Clause));
}
