using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>Words recorded checks as the printed rulebook does, under one set of parameters' values.</summary>
internal sealed class CheckWords(SentenceWriter writer)
{
    private const string SettledBy = "; settled by ";
    private readonly Dictionary<string, Sentence> sentences = [];
    private readonly Dictionary<(string? Statistic, string Code), Sentence> names = [];

    public Sentence Sentence(string code) =>
        sentences.TryGetValue(code, out var known) ? known : sentences[code] = writer.Of(Written(code));

    /// <summary>What a figure is called.</summary>
    public string Name(string code) => Name(code, null).Text;

    /// <summary>A rule without a name goes by its expression.</summary>
    public RuleLabel Label(RuleLabel rule, string code) =>
        rule.Name.Trim() == code.Trim() ? rule with { Name = Line(code) }
        : rule.Name == $"Rank by {code}" ? rule with { Name = $"Rank by {Name(code)}" }
        : rule;

    /// <summary>A verdict's note may name the figure that was unknown, or the one that settled a tie.</summary>
    public string? Note(Verdict verdict) =>
        verdict switch
        {
            { Ground: Ground.NoData, Note: { } unknown } => Name(unknown),
            { IsByPlace: true, Note: { } tie } when tie.Split(SettledBy, 2) is [var who, var by] =>
                $"{who}{SettledBy}{(Sentence(by).IsCondition ? "whether " : "")}{Name(by)}",
            _ => verdict.Note,
        };

    /// <summary>The check as it was recorded, with a sentence beside each expression.</summary>
    public RuleCheck Beside(RuleCheck check) =>
        check with
        {
            Sentence = Sentence(check.Expression).Full,
            Workings = Beside(check.Workings),
        };

    /// <summary>The check with words in place of every expression and name.</summary>
    public RuleCheck InWords(RuleCheck check) =>
        check with
        {
            Rule = Label(check.Rule, check.Expression),
            Expression = Line(check.Expression),
            Workings = InWords(check.Workings, null),
        };

    private static Formula Written(string code) => new(code, new Location(""));

    private static string Relation(Comparison comparison) =>
        comparison.Operator switch
        {
            "==" => "exactly",
            "!=" => "other than",
            var symbol when comparison.Left.Type == FieldType.Date || comparison.Right.Type == FieldType.Date => symbol switch
            {
                "<" => "before",
                "<=" => "on or before",
                ">" => "after",
                _ => "on or after",
            },
            "<" => "less than",
            "<=" => "at most",
            ">" => "more than",
            _ => "at least",
        };

    private string Line(string code) => English.Capital(Sentence(code).Text);

    private Sentence Name(string code, string? statistic) =>
        names.TryGetValue((statistic, code), out var known) ? known
        : statistic is not null ? names[(statistic, code)] = writer.Within(Written(statistic), Written(code))
        : names[(statistic, code)] = Sentence(code).IsCondition ? Sentence(code) : writer.Bare(Written(code));

    private Workings Beside(Workings workings) =>
        workings with
        {
            Compounds =
            [
                .. workings.Compounds.Select(compound =>
                    compound with
                    {
                        Parts =
                        [
                            .. compound.Parts.Select(part =>
                                part with
                                {
                                    Sentence = Sentence(part.Expression).Full,
                                    Workings = Beside(part.Workings),
                                }
                            ),
                        ],
                    }
                ),
            ],
        };

    // A parameter is no figure of its own here, since its value stands in the sentence.
    private Workings InWords(Workings workings, string? statistic) =>
        new(
            [.. workings.Figures.Where(figure => !IsParameter(figure)).Select(figure => InWords(figure, statistic))],
            [
                .. workings.Comparisons.Select(comparison =>
                    comparison with
                    {
                        Left = InWords(comparison.Left, statistic),
                        Right = InWords(comparison.Right, statistic),
                        Relation = Relation(comparison),
                    }
                ),
            ],
            [
                .. workings.Tables.Select(table => new WorkingsTable(
                    Name(table.Title, statistic).Text,
                    [.. table.Rows.Select(row => row with { Workings = InWords(row.Workings, table.Title) })]
                )),
            ]
        )
        {
            Compounds = [.. workings.Compounds.Select(InWords)],
        };

    private CompoundCheck InWords(CompoundCheck compound) =>
        compound with
        {
            Rule = writer.Definition.Measures.Any(measure => measure.Id == compound.Rule.Name)
                ? compound.Rule with
                {
                    Name = English.Capital(English.Words(compound.Rule.Name)),
                }
                : compound.Rule,
            Parts =
            [
                .. compound.Parts.Select(part =>
                    part with
                    {
                        Rule = Label(part.Rule, part.Expression),
                        Expression = Line(part.Expression),
                        Workings = InWords(part.Workings, null),
                    }
                ),
            ],
        };

    private bool IsParameter(Figure figure) => writer.Definition.Parameters.Any(parameter => parameter.Id == figure.Name);

    private Figure InWords(Figure figure, string? statistic) =>
        figure with
        {
            Name = IsParameter(figure) ? English.Words(figure.Name) : Name(figure.Name, statistic).Text,
            Shown = figure is { Type: FieldType.Boolean, IsKnown: true } ? (figure.Shown == "true" ? "yes" : "no") : figure.Shown,
            IsClause = figure.Type == FieldType.Boolean,
        };
}
