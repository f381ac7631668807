using System.Runtime.CompilerServices;
using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Formulas;

/// <summary>What an expression of dataset.yaml says, before any file is known.</summary>
internal static class RowSyntax
{
    /// <summary>`Column("Weight (%)")` names a header that no plain name can.</summary>
    public const string ByHeader = "Column";

    // A source may have thousands of files.
    private static readonly ConditionalWeakTable<Formula, Syntax> Parsed = [];

    public static Syntax Parse(Formula formula) => Parsed.GetValue(formula, _ =>
        {
            var problems = new ProblemList();
            return FormulaParser.Parse(formula, problems) ?? throw new ProblemException(problems.All);
        });

    /// <summary>The names and headers that it reads.</summary>
    public static IEnumerable<string> Names(Formula formula) => References(Parse(formula)).Select(NameOf);

    /// <summary>Whether a calculated column starts from the file's own column of that name, as `close / 100` does.</summary>
    public static bool ReadsItself(Named<ColumnSource> column) =>
        column.Value.Calculate is { } formula
        && References(Parse(formula)).Any(name => name.Form == Form.Name && Words.Comparer.Equals(name.Word, column.Id));

    /// <summary>Each name, and each `Column("...")`.</summary>
    public static IEnumerable<Syntax> References(Syntax syntax) =>
        syntax switch
        {
            _ when IsReference(syntax) => [syntax],
            { Form: Form.Call, Parts: [{ Form: Form.Name }, var arguments] } => References(arguments),
            { Form: Form.Member, Parts: [var receiver, _] } => References(receiver),
            _ => syntax.Parts.SelectMany(References),
        };

    public static bool IsReference(Syntax syntax) =>
        syntax
            is { Form: Form.Name }
                or { Form: Form.Call, Parts: [{ Form: Form.Name, Word: ByHeader }, { Parts: [{ Form: Form.Text }] }] };

    public static string NameOf(Syntax reference) => reference.Form == Form.Name ? reference.Word : reference.Parts[1].Parts[0].Word;

    /// <summary>The conditions that `&amp;&amp;` joins.</summary>
    public static IEnumerable<Syntax> Conditions(Syntax syntax) =>
        syntax is { Form: Form.Binary, Word: "&&" } or { Form: Form.Brackets } ? syntax.Parts.SelectMany(Conditions) : [syntax];

    public static IEnumerable<Syntax> Pieces(Syntax syntax) => syntax.Parts.SelectMany(Pieces).Prepend(syntax);
}
