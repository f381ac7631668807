using MethodologyEngine.Analysis.Wording;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Studio.Revising;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

/// <summary>`date` says which edition is meant, and `index` whose rule, where several indices share one.</summary>
/// <param name="Place">A rule's, as an answer about the same texts gave it.</param>
internal record RuleQuestion(Place Place) : IndexQuestion;

/// <param name="Edition">The file that `override` would change.</param>
/// <param name="IsInherited">Whether the rule is written in a parent of that file.</param>
/// <param name="Keys">What `override` can set, with the values as they are written.</param>
/// <param name="Parts">The rules inside it. Each can be asked about by its place, as can a term.</param>
/// <param name="Terms">The measures, universes and parameters that it rests on, however deep.</param>
internal sealed record RuleInWords(
    Rule Rule,
    IReadOnlyList<WordsLine> Lines,
    string? Assumption,
    string Edition,
    bool IsInherited,
    IReadOnlyList<RuleKey> Keys,
    IReadOnlyList<Rule> Parts,
    IReadOnlyList<RuleTerm> Terms
);

/// <param name="Depth">How many lines it stands under.</param>
internal sealed record WordsLine(string Text, int Depth);

internal sealed record RuleKey(string Key, string Value, string Help);

/// <param name="Id">Its name in the text.</param>
internal sealed record RuleTerm(string Id, bool IsParameter, Rule Rule, IReadOnlyList<WordsLine> Lines);

/// <summary>A rule as the printed rulebook words it.</summary>
internal static class RuleRoutes
{
    public static void Map(IEndpointRouteBuilder api) =>
        api.MapPost("rule", Describe).WithSummary("A rule in plain words, with the terms that it uses and the values that can be changed.");

    /// <summary>The edition in force on the date if it has the rule, and else the latest that does.</summary>
    public static (EditionSource Edition, RulePath Rule) Find(RuleQuestion question, Methodology methodology)
    {
        var index = question.Index is null ? null : IndexId.Parse(question.Index).Declaration;
        var found = methodology
            .Loaded.Source.Sources.Reverse()
            .OrderBy(edition => edition.Definition.InForce > question.Date)
            .SelectMany(edition =>
                RulePath
                    .AllIn(edition.Definition)
                    .Where(rule => Place.Of(rule.Section.At) == question.Place || rule.ListedAt.Any(at => Place.Of(at) == question.Place))
                    .OrderByDescending(rule => rule.Steps is [{ Key: "indices" or "series" }, var own, ..] && own.Key == index)
                    .Select(rule => (edition, rule))
            );
        return found.FirstOrDefault() is ({ }, { }) first
            ? first
            : throw new ProblemException(null, $"no rule starts on line {question.Place.Line} of {question.Place.File}", "choose it again");
    }

    private static RuleInWords Describe(RuleQuestion question, Workbench workbench)
    {
        var (edition, rule) = Find(question, workbench.About(question).Load());
        var (words, all) = (new RuleLines(edition.Definition), RulePath.AllIn(edition.Definition).ToList());
        var lines = words.Of(rule.Section, "", showsName: false).ToList();
        var parts = all.Where(part =>
            part.Steps.Length > rule.Steps.Length
            && part.Steps.AsSpan().StartsWith(rule.Steps)
            && Place.Of(part.Section.At) is { } place
            && place != question.Place
        );
        return new(
            LabelOf(rule),
            [.. LinesOf(lines)],
            (rule.Section as Cited)?.Assumption,
            edition.Path,
            rule.Section.At.File != edition.Path,
            [.. KeysOf(rule, edition.Tree)],
            [.. parts.Select(LabelOf)],
            TermsOf(lines, words, all)
        );
    }

    // An item's name and clause are what an override knows it by, so they are not offered.
    private static IEnumerable<RuleKey> KeysOf(RulePath rule, YamlMap tree) =>
        from entry in rule.WrittenIn(tree)?.Entries ?? []
        let key = rule.Shape.Key(entry.Key.Text)
        where entry.Value is YamlScalar && key is { Shape.Item: null, Shape.Kind: not ShapeKind.Section }
        where key.Name != "rule" && (key.Name != "name" || rule.Steps[^1].Key is not null)
        orderby key.Name is "name" or "assumption"
        select new RuleKey(key.Name, ((YamlScalar)entry.Value).Text.Trim(), key.Doc);

    private static List<RuleTerm> TermsOf(List<RuleLine> lines, RuleLines words, List<RulePath> all)
    {
        var declared = all.Where(rule => rule.Steps is [{ Key: not null }, { Key: not null }])
            .ToDictionary(rule => (rule.Steps[0].Key, rule.Steps[1].Key));
        var (waiting, terms) = (new Queue<RuleLine>(lines), new List<RuleTerm>());
        while (waiting.TryDequeue(out var line))
        {
            foreach (var mention in line.Passage.Mentions)
            {
                var part = mention.Kind == MentionKind.Peers ? "peers" : $"{mention.Kind}s".ToLowerInvariant();
                if (mention.Kind != MentionKind.Field && declared.Remove((part, mention.Id), out var term))
                {
                    var own = words.Of(term.Section, "", showsName: false).ToList();
                    own.ForEach(waiting.Enqueue);
                    terms.Add(
                        new(
                            mention.Id,
                            mention.Kind == MentionKind.Parameter,
                            LabelOf(term) with
                            {
                                Name = mention.Words,
                            },
                            [.. LinesOf(own)]
                        )
                    );
                }
            }
        }

        return terms;
    }

    private static IEnumerable<WordsLine> LinesOf(IEnumerable<RuleLine> lines) =>
        lines.SelectMany(line =>
            line.Title.Text.Length == 0
                ? LinesOf(line.Passage.Points, line.Depth)
                : LinesOf(line.Passage.Points, line.Depth + 1).Prepend(new(line.Title.Text, line.Depth))
        );

    private static IEnumerable<WordsLine> LinesOf(IEnumerable<Point> points, int depth) =>
        points.SelectMany(point =>
            LinesOf(point.Items, depth + 1).Prepend(new(point.Label is null ? point.Text : $"{point.Label}: {point.Text}", depth))
        );

    private static Rule LabelOf(RulePath rule) =>
        new(
            (rule.Section as Cited)?.Rule ?? "",
            (rule.Section as Cited)?.Name ?? rule.Steps.Last(step => step.Key is not null).Key!,
            Place.Of(rule.Section.At)
        );
}
