using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Studio.Editing;

namespace MethodologyEngine.Studio.Revising;

/// <summary>Changes one rule in an edition's own text: where it is written, or else by an override of the parent's.</summary>
internal static class RuleOverride
{
    /// <param name="values">By key. An empty one takes its key away. Null takes the whole rule away.</param>
    /// <returns>The new text.</returns>
    /// <exception cref="ProblemException">The values are bad, or only a person can make this change.</exception>
    public static string Apply(Document document, RulePath rule, IReadOnlyDictionary<string, string>? values)
    {
        var tree = EditionOf(document).Tree;
        var written = rule.WrittenIn(tree) ?? throw Refusal(rule);
        if (values is null)
        {
            return Change(document, rule, rule.Steps, rule.ReplacedIn(tree, null)).Text;
        }

        // One key at a time, since each edit moves the places of the others.
        foreach (var (key, typed) in values)
        {
            if (rule.Shape.Key(key) is not { Shape.Kind: not (ShapeKind.Section or ShapeKind.Named or ShapeKind.List) })
            {
                throw new ProblemException(
                    null,
                    $"this rule has no single value called '{key}'",
                    Spelling.Hint(key, rule.Shape.Keys.Select(known => known.Name))
                );
            }

            var value = new YamlScalar(typed.ReplaceLineEndings(" ").Trim(), written.At) { IsPlain = false };
            YamlEntry[] entry = value.Text.Length == 0 ? [] : [new(new(key, written.At), value)];
            written = written with { Entries = [.. written.Entries.Where(old => old.Key.Text != key), .. entry] };
            document = Change(document, rule, [.. rule.Steps, new(key)], rule.ReplacedIn(tree, written));
        }

        return document.Text;
    }

    /// <summary>Whether the edition means what the tree says.</summary>
    public static bool Means(EditionSource edition, YamlMap wanted) =>
        TreeDifference.AreSame(edition.Tree, wanted, LanguageDescription.Methodology);

    private static EditionSource EditionOf(Document document)
    {
        var problems = new ProblemList();
        return MethodologyReader.Load(document.File.Shown, problems, document.Reading)?.Sources[0]
            ?? throw new ProblemException(problems.All);
    }

    private static Document Change(Document document, RulePath rule, PathStep[] steps, YamlMap wanted)
    {
        var edition = EditionOf(document);
        if (Means(edition, wanted))
        {
            return document;
        }

        // Which edit does it depends on what the parent and the defaults say, so each is read back.
        Document? withErrors = null;
        foreach (var edit in new CandidateEdits(document).For(steps, edition.Tree, wanted))
        {
            var (changed, problems) = (new Document(document.File, edit.ApplyTo(document.Text), document.Reading), new ProblemList());
            if (MethodologyReader.Load(changed.File.Shown, problems, changed.Reading) is { } read && Means(read.Sources[0], wanted))
            {
                if (!problems.HasErrors)
                {
                    return changed;
                }

                withErrors ??= changed;
            }
        }

        // Its errors are those of the value that was typed, which the caller reports.
        return withErrors ?? throw Refusal(rule);
    }

    private static ProblemException Refusal(RulePath rule) =>
        new(
            rule.Section.At,
            "this change cannot be made from here",
            rule.Section is Cited { Name: null, Rule: null } && rule.Steps[^1].Key is null
                ? "an inherited item needs a name or a clause to be overridden; change it in the text that has it"
                : "make it in the text"
        );
}
