using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>
/// Tells whether two rules say the same in another form: one expression or a list of parts, with other brackets, or with a piece
/// that only one side has made a measure of.
/// </summary>
internal sealed class EqualForms(MethodologyDefinition a, MethodologyDefinition b)
{
    private const int DeepestChain = 50;

    private readonly Dictionary<string, MeasureDefinition> onlyInA = Own(a, b);
    private readonly Dictionary<string, MeasureDefinition> onlyInB = Own(b, a);
    private readonly HashSet<string> spelledOut = [];

    /// <summary>The keys that hold a compound's form.</summary>
    public static bool IsKeyOfForm(string key) => key is "value" or "keep" or "cases" or "all" or "any" or "none";

    public bool AreEqual(Formula ours, Formula theirs)
    {
        var read = new HashSet<string>();
        var areEqual = new Reader(onlyInA, read).Of(ours, depth: 0).ToString() == new Reader(onlyInB, read).Of(theirs, depth: 0).ToString();
        spelledOut.UnionWith(areEqual ? read : []);
        return areEqual;
    }

    /// <summary>Leaves out each measure that is added or removed only to name a piece of a rule that stays as it was.</summary>
    public List<RuleEdit> WithoutIdleMeasures(List<RuleEdit> edits)
    {
        var kept = edits.FindAll(edit => edit is not { Declares: { } name, Rule.Key: "measures" } || !spelledOut.Contains(name));
        for (var i = 0; i < kept.Count; i++)
        {
            var reads = kept[i].Reads;
            kept.AddRange([.. edits.Where(edit => edit is { Declares: { } name, After: not null } && reads.Contains(name)).Except(kept)]);
        }

        return edits.FindAll(kept.Contains);
    }

    private static Dictionary<string, MeasureDefinition> Own(MethodologyDefinition edition, MethodologyDefinition other) =>
        edition
            .Measures.ExceptBy(AppliedRules.Declarations(other).Select(entry => entry.Id), measure => measure.Id)
            .ToDictionary(measure => measure.Id, measure => measure.Value);

    private sealed record Piece(string Head, params Piece[] Parts)
    {
        public override string ToString() => $"{Head}({string.Join(", ", Parts.AsEnumerable())})";
    }

    /// <param name="read">Takes the name of each measure that is spelled out.</param>
    private sealed class Reader(Dictionary<string, MeasureDefinition> measures, HashSet<string> read)
    {
        private int chain;

        /// <param name="depth">How many lambdas lie around it. A variable goes by that number.</param>
        public Piece Of(Formula formula, int depth)
        {
            return SentenceWriter.Parse(formula) is { } parsed ? Read(parsed, []) : new(formula.Text);

            Piece Read(Syntax syntax, List<string> variables) =>
                syntax switch
                {
                    { Form: Form.Brackets, Parts: [var inner] } => Read(inner, variables),
                    { Form: Form.Name } when variables.LastIndexOf(syntax.Word) is >= 0 and var position => new($"${depth + position}"),
                    { Form: Form.Name } when measures.ContainsKey(syntax.Word) && chain < DeepestChain => SpelledOut(
                        syntax.Word,
                        depth + variables.Count
                    ),
                    { Form: Form.Member, Parts: [var owner, var member] } => new($".{member.Word}", Read(owner, variables)),
                    { Form: Form.Lambda, Parts: [var body] } => new("=>", Read(body, [.. variables, syntax.Word])),
                    { Form: Form.Binary, Word: "&&" or "||" } => new(
                        syntax.Word,
                        [
                            .. syntax
                                .Parts.Select(part => Read(part, variables))
                                .SelectMany(part => part.Head == syntax.Word ? part.Parts : [part]),
                        ]
                    ),
                    { Form: Form.Arguments } or { Parts: [_, ..], Form: not Form.Other } => new(
                        $"{syntax.Form} {syntax.Word}",
                        [.. syntax.Parts.Select(part => Read(part, variables))]
                    ),
                    _ => new($"{syntax.Form} {FormulaTokens.Meaning(formula.Text[syntax.Start..syntax.End])}"),
                };
        }

        private Piece SpelledOut(string measure, int depth)
        {
            read.Add(measure);
            chain++;
            var piece = Of(measures[measure].Expression, depth);
            chain--;
            return piece;
        }
    }
}
