using System.Text.RegularExpressions;
using MethodologyEngine.Analysis.Wording;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Reporting.Rulebook;

/// <summary>Something that a methodology declares under a name, for its rules to use.</summary>
internal sealed record Term(MentionKind Kind, string Id, Cited Content)
{
    public string Quoted => English.Quoted(SentenceWriter.NameOf(Id, Content));

    public string Title =>
        Kind switch
        {
            MentionKind.Universe => $"The {Quoted} universe",
            MentionKind.Peers => $"The peer group {Quoted}",
            MentionKind.Schedule => $"The {Quoted} schedule",
            _ => $"Definition of {Quoted}",
        };
}

/// <summary>The terms of one edition.</summary>
internal sealed partial class Terms(MethodologyDefinition edition)
{
    public IReadOnlyList<Term> All { get; } =
    [
        .. Of(MentionKind.Universe, edition.Universes),
        .. Of(MentionKind.Schedule, edition.Schedules),
        .. Of(MentionKind.State, edition.States),
        .. Of(MentionKind.Measure, edition.Measures),
        .. Of(MentionKind.Peers, edition.Peers),
        .. Of(MentionKind.Lookup, edition.Lookups),
        .. Of(MentionKind.Function, edition.Functions),
        .. Of(MentionKind.Field, edition.Fields),
        .. Of(MentionKind.Parameter, edition.Parameters),
    ];

    /// <summary>The measures of the series that is being told, which come before the edition's.</summary>
    public IReadOnlyList<Term> Local { get; set; } = [];

    public static IEnumerable<Term> Of<T>(MentionKind kind, IEnumerable<Named<T>> declared)
        where T : Cited => declared.Select(named => new Term(kind, named.Id, named.Value));

    public Term? Find(MentionKind kind, string id) => Local.Concat(All).FirstOrDefault(term => term.Kind == kind && term.Id == id);

    /// <summary>An author's own text, with each id of several words put as the sentences have it: a parameter as its value.</summary>
    public string Prose(string text) =>
        SnakeCase()
            .Replace(Backticked().Replace(text.Trim(), "“$1”"), word =>
                Local.Concat(All).FirstOrDefault(term => term.Id == word.Value) switch
                {
                    null => word.Value,
                    { Content: ParameterDefinition { From.Count: 0 } parameter } => ParameterWords.Values(parameter),
                    var term => English.Words(term.Id),
                }
            );

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Backticked();

    [GeneratedRegex(@"\b[^\W_]+(_[^\W_]+)+\b")]
    private static partial Regex SnakeCase();
}
