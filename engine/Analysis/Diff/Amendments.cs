using MethodologyEngine.Analysis.Wording;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>A changed rule as its reader knows it, with all the differences that alter it.</summary>
/// <param name="Wording">Passages that correspond. A side that lacks one has null.</param>
internal sealed record Amendment(string Title, IReadOnlyList<(string? A, string? B)> Wording, IReadOnlyList<RuleDifference> Rules)
{
    public (string A, string B) Clauses { get; init; } = ("", "");

    /// <summary>Those whose rules it is part of, or that take their members from one of them.</summary>
    public IReadOnlyList<string> Indices { get; init; } = [];

    /// <summary>The other rules that the same differences alter.</summary>
    public IReadOnlyList<string> Also { get; init; } = [];

    /// <summary>For a difference in a term that it reads, or in one of its parts, a few words that tell it from the others.</summary>
    public IReadOnlyDictionary<RuleDifference, ChangeDetail> Details { get; init; } = new Dictionary<RuleDifference, ChangeDetail>();

    /// <summary>The rules that it is made of, on either side.</summary>
    public IReadOnlyList<RulePair> Pairs { get; init; } = [];

    public bool IsAt(Location? place) => Pairs.SelectMany(pair => pair.Sections).Any(section => section.At == place);
}

/// <param name="Words">With figures as sentences have them: "from 1 million to 80 million".</param>
/// <param name="Written">With figures as the files have them, for the tables that programs read.</param>
internal sealed record ChangeDetail(string Words, string Written);

/// <summary>Gathers differences under the rules that they alter.</summary>
internal sealed class Amendments(EditionComparison editions, IndexKeys keys)
{
    private readonly AmendmentWording wording = new(editions);
    private readonly (AppliedRules A, AppliedRules B) applied = (new(editions.A), new(editions.B));

    public static List<Amendment> Of(RuleTrials trials, IndexKeys keys) =>
        [.. trials.Comparisons.SelectMany(pair => new Amendments(pair.Editions, keys).Of(pair.Changes))];

    /// <summary>A saved run has the values of its parameters, and not the rules that read them.</summary>
    public static Amendment OfSavedParameter(RuleDifference rule) =>
        new(
            English.Capital(English.Words(rule.Place[(rule.Place.IndexOf('.', StringComparison.Ordinal) + 1)..])),
            [(InWords(rule.A), InWords(rule.B))],
            [rule]
        );

    private static string? InWords(string? value) => value is null ? null : ParameterWords.Figure(value) ?? value;

    private List<Amendment> Of(List<(RuleDifference Rule, RuleEdit Edit)> changes)
    {
        var each = changes
            .SelectMany(change => RulesAlteredBy(change.Edit).Select(pair => (Pair: pair, change.Rule, change.Edit)))
            .GroupBy(item => (item.Pair.Path, item.Pair.IsOrder, item.Pair.Screen, item.Pair.Sections.FirstOrDefault()?.At))
            .Select(same => OfOneRule(same.First().Pair, [.. same.Select(item => (item.Rule, item.Edit))]));

        // One parameter may alter several rules, and one change may be written in several indices.
        List<Amendment> all =
        [
            .. each.GroupBy(amendment => string.Join(' ', amendment.Rules.Select(rule => changes.FindIndex(change => change.Rule == rule))))
                .Select(Joined)
                .GroupBy(amendment => $"{amendment.Title} {amendment.Rules[0].Editions} {string.Join(' ', amendment.Wording)}")
                .Select(Joined),
        ];
        return all.ConvertAll(one => all.Count(other => other.Title == one.Title) > 1 ? WithIndicesInTitle(one) : one);
    }

    private Amendment WithIndicesInTitle(Amendment amendment) =>
        amendment.Pairs.All(pair => pair is { Id: null, Owner.Group: "indices" })
            ? amendment with
            {
                Title =
                    $"{amendment.Title} ({Prose.Listed(amendment.Pairs.Select(pair => keys.KeyOf(pair.Owner!.Value.Id)).Distinct(), 3)})",
            }
            : amendment;

    private static Amendment Joined(IEnumerable<Amendment> alike)
    {
        var all = alike.ToList();
        return all[0] with
        {
            Rules = [.. all.SelectMany(one => one.Rules).Distinct()],
            Indices = [.. all.SelectMany(one => one.Indices).Distinct()],
            Also = [.. all.SelectMany(one => one.Also.Prepend(one.Title)).Except([all[0].Title])],
            Details = all.SelectMany(one => one.Details).DistinctBy(detail => detail.Key).ToDictionary(),
            Pairs = [.. all.SelectMany(one => one.Pairs)],
            Clauses = (Listed(all.Select(one => one.Clauses.A)), Listed(all.Select(one => one.Clauses.B))),
        };

        static string Listed(IEnumerable<string> clauses) =>
            string.Join(
                ", ",
                clauses
                    .SelectMany(text => text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
                    .Distinct()
            );
    }

    private List<RulePair> RulesAlteredBy(RuleEdit edit)
    {
        if (edit is { Declares: { } name, Rule.Owner.Group: not ("indices" or "series") })
        {
            // A new name is told with the rule that reads it.
            return RuleText.WordsOf(edit.After is null ? editions.A : editions.B).Contains(name) ? [] : [edit.Rule];
        }

        if (edit.Rule.Owner is not { } owner || !AmendmentWording.IsTerm(owner.Group))
        {
            return [edit.Rule];
        }

        var readers = editions
            .Pairs.Where(pair =>
                pair is { IsPart: false, A: [not MethodologyDefinition], B: [_] } && !AmendmentWording.IsTerm(pair.Owner?.Group)
            )
            .Where(pair => wording.TermsOf(pair).Contains(owner.Id))
            .ToList();
        return readers.Count > 0 ? readers : [edit.Rule];
    }

    private Amendment OfOneRule(RulePair pair, List<(RuleDifference Rule, RuleEdit Edit)> changes) =>
        new(
            AmendmentWording.Title(pair),
            wording.Of(pair, [.. changes.Select(change => change.Edit)]),
            [.. changes.Select(change => change.Rule)]
        )
        {
            Clauses = (
                pair.A.Count == 0 && pair.Screen is null ? "" : pair.Clauses.A,
                pair.B.Count == 0 && pair.Screen is null ? "" : pair.Clauses.B
            ),
            Indices = [.. IndicesOf(pair).Select(keys.KeyOf).Distinct()],
            Details = changes
                .Select(change => (change.Rule, Text: wording.Detail(change.Edit, pair, changes.Count > 1)))
                .Where(detail => detail.Text is not null)
                .ToDictionary(detail => detail.Rule, detail => detail.Text!),
            Pairs = [pair],
        };

    private IEnumerable<string> IndicesOf(RulePair pair) =>
        pair switch
        {
            { Screen: { } screen } => screen.Indices,
            { Owner: ("indices", var id) }
                when pair.Key == "reserves" || !pair.Path.StartsWith($"indices.{id}.review", StringComparison.Ordinal) => [id],
            { Owner: { } owner } => applied.B.ReadersOf(owner).Union(applied.A.ReadersOf(owner)),
            _ when pair.Sections.OfType<EventDefinition>().ToList() is [_, ..] events => events.SelectMany(AppliedRules.IndicesOf),
            _ => editions.B.Indices.Select(index => index.Id),
        };
}
