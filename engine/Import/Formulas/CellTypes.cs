using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Import.Formulas;

/// <summary>
/// A file declares no types, so a cell is read as what the expression does with it: as text in `Code == "007"`, and as a
/// number in `Code == 7`. The binder then checks the whole.
/// </summary>
/// <param name="declared">The type of a reference that has one whatever is done with it.</param>
/// <param name="sampled">The type that a column's first cell has, for two columns that are compared with each other.</param>
internal sealed class CellTypes(Func<Syntax, FieldType?> declared, Func<Syntax, FieldType?> sampled)
{
    private readonly Dictionary<Syntax, FieldType?> types = [];

    /// <summary>Null when any type will do, as in `Known(x)`.</summary>
    public FieldType? this[Syntax reference] => types.GetValueOrDefault(reference);

    public void Assign(Syntax syntax, FieldType? wanted)
    {
        switch (syntax)
        {
            case var _ when RowSyntax.IsReference(syntax):
                types[syntax] = declared(syntax) ?? wanted;
                break;
            case { Form: Form.Binary, Word: "&&" or "||" } or { Form: Form.Prefix, Word: "!" }:
                AssignAll(syntax.Parts, FieldType.Boolean);
                break;
            case { Form: Form.Binary, Word: "*" or "/" } or { Form: Form.Prefix }:
                AssignAll(syntax.Parts, FieldType.Number);
                break;
            case { Form: Form.Binary, Word: "+" }:
                AssignAll(syntax.Parts, (Shown(syntax.Parts) ?? wanted) == FieldType.Text ? FieldType.Text : FieldType.Number);
                break;
            case { Form: Form.Binary, Word: "-" }:
                AssignAll(syntax.Parts, (Shown(syntax.Parts) ?? Sampled(syntax)) == FieldType.Date ? FieldType.Date : FieldType.Number);
                break;
            case { Form: Form.Binary, Word: "??" }:
                AssignAll(syntax.Parts, Shown(syntax.Parts) ?? wanted);
                break;
            case { Form: Form.Binary, Word: "==" or "!=" } or { Form: Form.Is }:
                AssignAll(syntax.Parts, Shown(syntax.Parts) ?? Sampled(syntax) ?? FieldType.Text);
                break;
            case { Form: Form.Binary }:
                AssignAll(syntax.Parts, (Shown(syntax.Parts) ?? Sampled(syntax)) == FieldType.Date ? FieldType.Date : FieldType.Number);
                break;
            case { Form: Form.Choice, Parts: [var condition, .. var results] }:
                Assign(condition, FieldType.Boolean);
                AssignAll(results, Shown(results) ?? wanted);
                break;
            case { Form: Form.Member, Parts: [var receiver, var word] }:
                Assign(receiver, Vocabulary.For(Receiver.Date).Any(known => known.Name == word.Word) ? FieldType.Date : FieldType.Text);
                break;
            case { Form: Form.Call, Parts: [{ Form: Form.Member, Parts: [_, var word] } member, var arguments] }:
                Assign(member, null);
                Assign(arguments, word.Word is "StartsWith" or "Contains" ? FieldType.Text : FieldType.Number);
                break;
            case { Form: Form.Call, Parts: [var function, var arguments] }:
                Assign(arguments, function.Word == "Known" ? null : FieldType.Number);
                break;
            default:
                AssignAll(syntax.Parts, wanted);
                break;
        }
    }

    private void AssignAll(Syntax[] parts, FieldType? wanted) => Array.ForEach(parts, part => Assign(part, wanted));

    private FieldType? Sampled(Syntax syntax) => RowSyntax.References(syntax).Select(sampled).FirstOrDefault(type => type is not null);

    private FieldType? Shown(Syntax[] alike) => alike.Select(Shown).FirstOrDefault(type => type is not null);

    // The type that a piece has by itself.
    private FieldType? Shown(Syntax syntax) =>
        syntax switch
        {
            _ when RowSyntax.IsReference(syntax) => declared(syntax),
            { Form: Form.Text or Form.Character } => FieldType.Text,
            { Form: Form.Number } or { Form: Form.Binary, Word: "-" or "*" or "/" } or { Form: Form.Prefix, Word: not "!" } =>
                FieldType.Number,
            { Form: Form.Binary, Word: "+" or "??" } => Shown(syntax.Parts),
            { Form: Form.True or Form.False or Form.Binary or Form.Prefix or Form.Is } => FieldType.Boolean,
            { Form: Form.Choice } => Shown(syntax.Parts[1..]),
            { Form: Form.Call, Parts: [{ Form: Form.Member } member, _] } => Shown(member),
            { Form: Form.Call, Parts: [var function, _] } => Gives(function.Word),
            { Form: Form.Member, Parts: [_, var word] } => Gives(word.Word),
            _ => Shown(syntax.Parts),
        };

    private static FieldType Gives(string word) =>
        word switch
        {
            "Known" or "StartsWith" or "Contains" => FieldType.Boolean,
            "Left" or "ToLower" => FieldType.Text,
            "Date" or "AddDays" or "AddMonths" or "AddYears" or "StartOfWeek" or "StartOfMonth" => FieldType.Date,
            _ => FieldType.Number,
        };
}
