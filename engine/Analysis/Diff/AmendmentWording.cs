using System.Text.RegularExpressions;
using MethodologyEngine.Analysis.Wording;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>Words a changed rule on each side, in the sentences of the printed rulebook.</summary>
internal sealed partial class AmendmentWording(EditionComparison editions)
{
    /// <summary>A longer passage is cut down to the sentences that differ.</summary>
    private const int MostLetters = 240;

    private readonly Side a = new(editions.A);
    private readonly Side b = new(editions.B);
    private readonly Dictionary<RulePair, List<string>> read = [];

    /// <summary>Whether a group holds terms that rules read, which are no rules by themselves.</summary>
    public static bool IsTerm(string? group) => group is "parameters" or "measures" or "lookups" or "peers" or "functions";

    public static string Title(RulePair pair)
    {
        var names = pair.Sections.OfType<Cited>().Select(rule => rule.Name).OfType<string>().ToList();
        return pair switch
        {
            { IsOrder: true } => $"Order of the {Phrase.Plain(pair.Key)}",
            { Screen: { } screen } => Phrase.Listed(
                names.Concat(screen.Moved.Select(test => test.B.Name ?? "Test")).Distinct().DefaultIfEmpty("Eligibility")
            ),
            { Path: "" } => "General rules",
            _ when names.Count > 0 => names[0],
            { Id: { } id, Key: "indices" or "series" } => id,
            { Id: { } id, Key: "schedules" } => $"{Phrase.Capital(Phrase.Plain(id))} schedule",
            { Id: { } id } => Phrase.Capital(Phrase.Plain(id)),
            _ => RulePhrases.Title(pair.Key),
        };
    }

    /// <summary>A universe or index, as the place where a test stands.</summary>
    public static string Holder(MethodologyDefinition edition, string id) =>
        edition.Indices.Any(index => index.Id == id)
            ? $"the review of {id}"
            : $"the universe “{edition.Universes.FirstOrDefault(universe => universe.Id == id)?.Value.Name ?? Phrase.Plain(id)}”";

    public static string Detail(RuleEdit edit) =>
        edit is { Rule.Owner: ("parameters", var id), Before: Scalar old, After: Scalar fresh }
            ? $"{Phrase.Plain(id)} from {Figure(old)} to {Figure(fresh)}"
            : $"the definition of {Phrase.Plain(edit.Rule.Owner!.Value.Id)}";

    /// <summary>The parameters, measures and the like that a rule reads on either side, itself or through others.</summary>
    public List<string> TermsOf(RulePair pair) =>
        read.TryGetValue(pair, out var known)
            ? known
            : read[pair] = [.. b.Terms(Stated(pair, pair.B)).Union(a.Terms(Stated(pair, pair.A)))];

    public List<(string? A, string? B)> Of(RulePair pair, IReadOnlyList<RuleEdit> edits)
    {
        if (pair.IsOrder)
        {
            return [(InOrder(a, pair.A), InOrder(b, pair.B))];
        }

        if (pair.Path.Length == 0)
        {
            return [.. edits.Select(AsWritten)];
        }

        var (ours, theirs) = (Stated(pair, pair.A), Stated(pair, pair.B));
        List<(string? A, string? B)> passages =
        [
            Shortened(a.Text(ours), b.Text(theirs)),
            .. Definitions(ours, theirs),
            .. Pools(ours, theirs),
            .. (pair.Screen?.Moved ?? []).Select(Placed),
        ];
        passages.RemoveAll(passage => passage is (null, null));

        // Sentences leave some keys unsaid, and a change must still show.
        return passages.Exists(passage => passage.A != passage.B) ? passages : [.. passages, .. edits.Select(AsWritten)];
    }

    private static string Figure(Scalar value) => value.Text.Trim() is [>= '0' and <= '9', ..] text ? text.Replace('_', ',') : value.Text;

    private static List<Section> Stated(RulePair pair, IReadOnlyList<Section> sections) =>
        [.. sections.Select(section => pair.IsWhole ? section : DefinitionCopies.WithoutInnerSections(section))];

    private static string InOrder(Side side, IReadOnlyList<Section> rules) =>
        $"In this order: {string.Join("; then ", rules.Select(rule => (rule as Cited)?.Name ?? side.Text([rule])?.TrimEnd('.')))}.";

    private static (string? A, string? B) AsWritten(RuleEdit edit)
    {
        var title = Phrase.Capital(Phrase.Plain(edit.Key.Length > 0 ? edit.Key : edit.Rule.Key));
        return (Said(edit.Difference.A), Said(edit.Difference.B));

        string Said(string? value) => $"{title}: {(value is null or "[]" ? "none" : Phrase.Plain(value.Trim('[', ']', '{', '}')))}.";
    }

    private static (string? A, string? B) Shortened(string? old, string? fresh)
    {
        if (old is null || fresh is null || old == fresh || Math.Max(old.Length, fresh.Length) <= MostLetters)
        {
            return (old, fresh);
        }

        var (ours, theirs) = (SentenceBreak().Split(old), SentenceBreak().Split(fresh));
        return ours.Except(theirs).Any() && theirs.Except(ours).Any() ? (Cut(ours, theirs), Cut(theirs, ours)) : (old, fresh);

        static string Cut(string[] sentences, string[] others)
        {
            var kept = sentences.Select(sentence => others.Contains(sentence) ? "[…]" : sentence).ToList();
            return string.Join(' ', kept.Where((sentence, i) => i == 0 || sentence != kept[i - 1]));
        }
    }

    [GeneratedRegex(@"(?<=\.) (?=\p{Lu})")]
    private static partial Regex SentenceBreak();

    private (string? A, string? B) Placed(MovedTest test)
    {
        var name = test.B.Name is { } own ? $"“{own}”" : $"The test “{b.Text([test.B])}”";
        return (
            $"{name} is applied in {Holder(editions.A, test.From)}.",
            $"{name} is applied in {Holder(editions.B, test.To)}. That changes which securities another rule ranks, averages or counts."
        );
    }

    /// <summary>The terms that a rule reads, where they are worded otherwise or one side lacks them.</summary>
    private IEnumerable<(string? A, string? B)> Definitions(List<Section> ours, List<Section> theirs)
    {
        var (old, fresh) = (a.Terms(ours), b.Terms(theirs));
        return from term in fresh.Union(old)
            let texts = (A: a.Definition(term), B: b.Definition(term))
            where texts.A != texts.B
            select (old.Contains(term) ? texts.A : null, fresh.Contains(term) ? texts.B : null);
    }

    /// <summary>Where a rule names another universe than it did, how the two differ.</summary>
    private IEnumerable<(string? A, string? B)> Pools(List<Section> ours, List<Section> theirs)
    {
        var (old, fresh) = (a.Universes(ours), b.Universes(theirs));
        if (old.Except(fresh).ToList() is [var before] && fresh.Except(old).ToList() is [var after])
        {
            var (first, second) = (a.TestNames(before), b.TestNames(after));
            yield return (Beyond(before, after, first.Except(second)), Beyond(after, before, second.Except(first)));
        }

        static string? Beyond(string own, string other, IEnumerable<string> tests) =>
            Phrase.Listed(tests.Select(test => $"“{test}”")) is { Length: > 0 } listed
                ? $"Unlike “{Phrase.Plain(other)}”, the universe “{Phrase.Plain(own)}” has only those that pass {listed}."
                : null;
    }

    private sealed class Side(MethodologyDefinition edition)
    {
        private readonly RuleLines lines = new(edition);
        private readonly AppliedRules applied = new(edition);
        private readonly ILookup<string, Section> terms = AppliedRules
            .Declarations(edition)
            .Where(entry => IsTerm(entry.Group))
            .ToLookup(entry => entry.Id, entry => entry.Content);

        /// <summary>Null when there is no section.</summary>
        public string? Text(IReadOnlyList<Section> sections)
        {
            var said = sections.SelectMany(section =>
                lines
                    .Of(section, "", showsName: false)
                    .Where(line => line.Statement.Parts is not null)
                    .Select(line =>
                        section is IndexDefinition && line.Title.Text.Length > 0
                            ? $"{line.Title.Text}: {line.Statement.Text}"
                            : line.Statement.Text
                    )
            );
            return sections.Count == 0 ? null
                : string.Join(' ', said) is { Length: > 0 } text ? text
                : "It applies.";
        }

        /// <summary>Null for a parameter, whose value stands in the sentences that read it.</summary>
        public string? Definition(string term) =>
            terms[term].FirstOrDefault() is { } content and not ParameterDefinition
                ? $"{Phrase.Capital(Phrase.Plain(term))}: {Text([content])}"
                : null;

        public List<string> Terms(IEnumerable<Section> sections)
        {
            var found = Read(sections).ToList();
            for (var i = 0; i < found.Count; i++)
            {
                found.AddRange([.. Read(terms[found[i]]).Except(found)]);
            }

            return found;

            IEnumerable<string> Read(IEnumerable<Section> parts) => parts.SelectMany(RuleText.WordsOf).Distinct().Where(terms.Contains);
        }

        public List<string> Universes(IEnumerable<Section> sections) =>
            [.. sections.SelectMany(RuleText.WordsOf).Distinct().Where(word => applied.Universe(word) is not null)];

        public List<string> TestNames(string universe) =>
            applied.TestsOn(universe).ConvertAll(held => held.Test.Name ?? Text([held.Test])!.TrimEnd('.'));
    }
}
