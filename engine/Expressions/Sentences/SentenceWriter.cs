using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Expressions.Sentences;

/// <summary>
/// Puts the expressions of one edition into English. It works from their syntax, so the edition need not be sound.
/// One writer serves one thread.
/// </summary>
/// <param name="settings">Values that replace the written ones of parameters, as --set gives them.</param>
internal sealed class SentenceWriter(MethodologyDefinition definition, IReadOnlyDictionary<string, string>? settings = null)
{
    private const int DeepestChain = 50;
    private readonly Dictionary<MeasureDefinition, Phrase?> measures = new(ReferenceEqualityComparer.Instance);
    private int chain;

    public MethodologyDefinition Definition => definition;

    /// <summary>Whether a measure of a few words is spelled out where it is used, in place of its name.</summary>
    public bool ExpandsShortMeasures { get; init; }

    /// <summary>What a sentence calls a measure, field, state or the like: its `name`, or else its id in words.</summary>
    public static string NameOf(string id, Cited? declared) => declared?.Name ?? English.Words(id);

    /// <summary>An expression that cannot be read comes back as it was written.</summary>
    public Sentence Of(Formula formula) => Write(formula, hasOwner: true);

    /// <summary>A measure, filter or condition, whether it is one expression or is made of parts.</summary>
    public Sentence Of(Compound rule) => Of(rule.Expression);

    /// <summary>A figure of no security in particular, to follow "ranked by" or "for each": "closing price × shares".</summary>
    public Sentence Bare(Formula formula) => Write(formula, hasOwner: false);

    /// <summary>A piece of a statistic's lambda, such as m.volume, as it reads beside one of the statistic's periods.</summary>
    public Sentence Within(Formula statistic, Formula piece) =>
        Parse(statistic) is { } whole && Parse(piece) is { } part
            ? new Narrator(this, piece, []).SayFrom(new Narrator(this, statistic, []).Inside(whole), part).ToSentence()
            : Of(piece);

    public string ValueOf(Named<ParameterDefinition> parameter) => settings?.GetValueOrDefault(parameter.Id) ?? parameter.Value.Value.Text;

    /// <summary>In order of date. A value that is set holds at all dates.</summary>
    public IEnumerable<Named<Scalar>> LaterValuesOf(Named<ParameterDefinition> parameter) =>
        settings?.ContainsKey(parameter.Id) == true ? [] : parameter.Value.From.OrderBy(later => later.Id, StringComparer.Ordinal);

    /// <summary>A measure's own phrase, which tells whether it is a condition. Null for one that is broken or reads itself.</summary>
    public Phrase? PhraseOf(MeasureDefinition measure)
    {
        if (!measures.TryGetValue(measure, out var phrase) && chain < DeepestChain)
        {
            measures[measure] = null;
            chain++;
            measures[measure] = phrase = Narrate(measure.Expression, hasOwner: true, []);
            chain--;
        }

        return phrase;
    }

    public static Syntax? Parse(Formula formula) =>
        formula.Text.Trim().Length == 0 ? null : FormulaParser.Parse(formula, new ProblemList());

    private Sentence Write(Formula formula, bool hasOwner)
    {
        List<Mention> mentions = [];
        var sentence = Narrate(formula, hasOwner, mentions)?.ToSentence() ?? new Sentence(formula.Text);
        return sentence with { Mentions = [.. mentions.Distinct()] };
    }

    private Phrase? Narrate(Formula formula, bool hasOwner, List<Mention> mentions)
    {
        if (Parse(formula) is not { } syntax)
        {
            return null;
        }

        var series = definition.Series.Select(named => named.Value).FirstOrDefault(one => Holds(one, formula));
        var narrator = new Narrator(this, formula, mentions) { Series = series, IsOfSeries = series is not null || ReadsLevels(syntax) };
        return hasOwner ? narrator.Say(syntax) : narrator.SayOf(Owner.Anyone, syntax);
    }

    private static bool Holds(SeriesDefinition series, Formula formula) =>
        series
            .Measures.SelectMany(measure => measure.Value.Formulas.Append(measure.Value.Expression))
            .Append(series.Level)
            .Any(own => own.At == formula.At && own.Text == formula.Text);

    // A measure of the whole methodology is a series' if it calls a word that only a series has.
    private bool ReadsLevels(Syntax syntax) =>
        definition.Series.Count > 0
        && (
            (
                syntax is { Form: Form.Call, Parts: [var called, { Parts.Length: > 0 }] }
                && (called.Form == Form.Member ? called.Parts[1] : called).Word is var name
                && Vocabulary.For(Receiver.Day).Any(word => word.Name == name)
                && Vocabulary.For(Receiver.Security).All(word => word.Name != name)
                && definition.Functions.All(function => function.Id != name)
            ) || syntax.Parts.Any(ReadsLevels)
        );
}
