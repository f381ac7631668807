using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Expressions.Words;

namespace MethodologyEngine.Expressions.Sentences;

/// <summary>What follows `is`: "its sector is “A” or “B”".</summary>
internal static class Patterns
{
    public static Phrase Test(Phrase tested, Syntax pattern, Func<Syntax, Phrase> say)
    {
        var subject = tested.Noun(Grip.Sum);
        var test = Describe(pattern);
        return new($"{subject} is {test.Text}", Sort.Condition) { Negation = new($"{subject} is {Denied(test).Text}", Sort.Condition) };

        Phrase Describe(Syntax part) =>
            part switch
            {
                { Form: Form.Brackets, Parts: [var inner] } => Describe(inner),
                { Form: Form.Not, Parts: [var inner] } => Denied(Describe(inner)),
                { Form: Form.Comparison, Parts: [var operand] } => Compared(part.Word, say(operand)),
                { Form: Form.Joined } => Joined(part.Word, [.. Chain(part, part.Word).Select(Describe)]),
                _ => say(part),
            };

        Phrase Compared(string symbol, Phrase operand)
        {
            var value = operand is { Sort: Sort.Condition, Number: { } truth } ? (truth == 1 ? "true" : "false") : operand.Noun(Grip.Firm);
            return new($"{Operators.Relation(symbol, tested.Sort)} {value}".TrimStart());
        }
    }

    private static IEnumerable<Syntax> Chain(Syntax pattern, string word) =>
        pattern.Form == Form.Joined && pattern.Word == word ? pattern.Parts.SelectMany(part => Chain(part, word)) : [pattern];

    private static Phrase Joined(string word, Phrase[] parts)
    {
        string[] items = [.. parts.Select(part => part.Within(Grip.Firm))];
        var denial = items.Length == 2 ? $"neither {items[0]} nor {items[1]}" : $"none of {English.List(items, "and")}";
        return new(English.List(items, word), Grip: Grip.Loose) { Negation = word == "or" ? new(denial, Grip: Grip.Loose) : null };
    }

    private static Phrase Denied(Phrase test) => test.Negation ?? new($"not {test.Within(Grip.Firm)}", Grip: Grip.Open);
}
