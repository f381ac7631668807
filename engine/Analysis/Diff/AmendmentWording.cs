using MethodologyEngine.Analysis.Wording;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>Words a changed rule on each side, in the sentences of the printed rulebook.</summary>
internal sealed class AmendmentWording(EditionComparison editions)
{
    private readonly EditionWording a = new(editions.A, editions.B);
    private readonly EditionWording b = new(editions.B, editions.A);
    private readonly Dictionary<RulePair, List<string>> read = [];

    /// <summary>Whether a group holds terms that rules read, which are no rules by themselves.</summary>
    public static bool IsTerm(string? group) => group is "parameters" or "measures" or "lookups" or "peers" or "functions";

    public static string Title(RulePair pair)
    {
        var names = pair.Sections.OfType<Cited>().Select(rule => rule.Name).OfType<string>().ToList();
        return pair switch
        {
            { IsOrder: true } => $"Order of the {English.Words(pair.Key)}",
            { Screen: { } screen } => Prose.Listed(
                names.Concat(screen.Moved.Select(test => test.B.Name ?? "Test")).Distinct().DefaultIfEmpty("Eligibility")
            ),
            { Path: "" } => "General rules",
            _ when names.Count > 0 => names[0],
            _ when pair.Sections.OfType<ParameterDefinition>().FirstOrDefault()?.Means is { } means => English.Capital(means.TrimEnd('.')),
            { Id: { } id, Key: "indices" or "series" } => id,
            { Id: { } id, Key: "schedules" } => $"{English.Capital(English.Words(id))} schedule",
            { Id: { } id } => English.Capital(English.Words(id)),
            { Key: "base" } when pair.Path.Split('.') is [.., "variants", var variant, _] =>
                $"{RulePhrases.Title(variant)}: {RulePhrases.Title(pair.Key).ToLowerInvariant()}",
            _ => RulePhrases.Title(pair.Key),
        };
    }

    /// <summary>A universe or index, as the place where a test stands.</summary>
    public static string Holder(MethodologyDefinition edition, string id) =>
        edition.Indices.Any(index => index.Id == id)
            ? $"the review of {id}"
            : $"the universe “{edition.Universes.FirstOrDefault(universe => universe.Id == id)?.Value.Name ?? English.Words(id)}”";

    /// <summary>A few words that tell one difference from the others in a rule. Null where the rule's title says it all.</summary>
    public ChangeDetail? Detail(RuleEdit edit, RulePair pair, bool isOneOfSeveral) =>
        Detail(edit, pair, isOneOfSeveral, Figure) is { } words ? new(words, Detail(edit, pair, isOneOfSeveral, Digits)!) : null;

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
        List<Section> moved = [.. (pair.Screen?.Moved ?? []).Select(test => test.B)];
        List<(string? A, string? B)> passages =
        [
            (a.Text(ours.Count > 0 ? ours : moved), b.Text(theirs.Count > 0 ? theirs : moved)),
            .. Definitions(ours, theirs),
            .. edits
                .Where(edit => edit is { Rule.Owner.Group: "parameters", Before: Scalar, After: Scalar } && edit.Rule.Path != pair.Path)
                .Select(Parameter),
            .. Pools(ours, theirs),
            .. (pair.Screen?.Moved ?? []).Select(Placed),
        ];
        passages.RemoveAll(passage => passage is (null, null));

        // Sentences leave some keys unsaid, and a change must still show.
        return passages.Exists(passage => passage.A != passage.B) ? passages : [.. passages, .. edits.Select(AsWritten)];
    }

    /// <summary>A parameter, by what it means.</summary>
    public string Called(string parameter) =>
        editions.B.Parameters.Concat(editions.A.Parameters).FirstOrDefault(declared => declared.Id == parameter)?.Value is var found
        && found?.Means is { } means
            ? $"“{means.TrimEnd('.')}”"
            : SentenceWriter.NameOf(parameter, found);

    private static string Figure(Scalar value) => ParameterWords.Figure(value.Text) ?? Digits(value);

    private static string Digits(Scalar value) => value.Text.Trim() is [>= '0' and <= '9', ..] text ? text.Replace('_', ',') : value.Text;

    private static List<Section> Stated(RulePair pair, IReadOnlyList<Section> sections) =>
        [.. sections.Select(section => pair.IsWhole ? section : DefinitionCopies.WithoutInnerSections(section))];

    private static string InOrder(EditionWording side, IReadOnlyList<Section> rules) =>
        $"In this order: {string.Join("; then ", rules.Select(rule => (rule as Cited)?.Name ?? side.Text([rule])?.TrimEnd('.')))}.";

    private static (string? A, string? B) AsWritten(RuleEdit edit)
    {
        var title = English.Capital(English.Words(edit.Key.Length > 0 ? edit.Key : edit.Rule.Key));
        return (Said(edit.Difference.A), Said(edit.Difference.B));

        string Said(string? value) =>
            value is null or "[]"
                ? $"{title}: none."
                : $"{title}: {ParameterWords.Figure(value) ?? English.Words(value.Trim('[', ']', '{', '}'))}.";
    }

    private static (string? A, string? B) Parameter(RuleEdit edit)
    {
        var declared = (ParameterDefinition)edit.Rule.B[0];
        var name = English.Capital(declared.Means?.TrimEnd('.') ?? SentenceWriter.NameOf(edit.Rule.Id!, declared));
        return ($"{name}: {Figure((Scalar)edit.Before!)}.", $"{name}: {Figure((Scalar)edit.After!)}.");
    }

    private string? Detail(RuleEdit edit, RulePair pair, bool isOneOfSeveral, Func<Scalar, string> show) =>
        edit switch
        {
            { Rule.Owner: ("parameters", var id), Before: Scalar old, After: Scalar fresh } when edit.Rule.Path != pair.Path =>
                $"{Called(id)} from {show(old)} to {show(fresh)}",
            { Rule.Owner: var (group, id) } when IsTerm(group) && edit.Rule.Path != pair.Path =>
                $"the definition of “{SentenceWriter.NameOf(id, edit.Rule.Sections.First() as Cited)}”",
            _ when !isOneOfSeveral => null,
            { Before: RelaxStepDefinition step, After: null } => $"no step for {Called(step.Parameter.Text)}",
            { Before: null, After: RelaxStepDefinition step } => $"a step for {Called(step.Parameter.Text)}",
            { Before: Scalar old and not Formula, After: Scalar fresh } => $"{show(fresh)} in place of {show(old)}",
            _ => null,
        };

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
            yield return (
                Beyond(a.NameOf(before), b.NameOf(after), first.Except(second)),
                Beyond(b.NameOf(after), a.NameOf(before), second.Except(first))
            );
        }

        static string? Beyond(string own, string other, IEnumerable<string> tests) =>
            Prose.Listed(tests.Select(test => $"“{test}”")) is { Length: > 0 } listed
                ? $"Unlike “{other}”, the universe “{own}” has only those that pass {listed}."
                : null;
    }
}
