using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Studio.Starters;

namespace MethodologyEngine.Studio.Revising;

/// <summary>Turns an edited edition into a new file that extends the saved one, and states only what differs.</summary>
internal static class ShortRevision
{
    private const string Heading = "# A revision: it takes every rule from its parent, and states only what differs.\n";

    /// <param name="title">The revision's `name`. Without it, the edited one, or else the parent's, marked as revised.</param>
    /// <param name="comments">Lines that stand under its heading.</param>
    /// <param name="reading">How the saved files are read.</param>
    /// <exception cref="ProblemException">`extends` cannot say what was changed.</exception>
    public static string TextOf(string path, string? title, EditionSource saved, EditionSource edited, string comments, ReadOptions reading)
    {
        var (parent, own) = (saved.Definition, edited.Definition);
        YamlEntry[] top =
        [
            Entry("extends", Starter.ReferenceTo(saved, path)),
            Entry("name", title ?? (own.Name == parent.Name ? $"{parent.Name}, revised" : own.Name)),
            Entry("edition", own.Edition is { } label && label != parent.Edition ? label : "draft"),
        ];
        var wanted = edited.Tree with
        {
            Entries = [.. top, .. edited.Tree.Entries.ExceptBy(top.Select(entry => entry.Key.Text), entry => entry.Key.Text)],
        };
        var changes = (TreeDifference.Of(saved.Tree, wanted, LanguageDescription.Methodology) as YamlMap)?.Entries ?? [];
        var parts = changes
            .ExceptBy(top.Select(entry => entry.Key.Text), entry => entry.Key.Text)
            .Select(entry => new[] { entry })
            .Prepend(top);
        var text =
            Heading + comments + string.Join("\n\n", parts.Select(entries => TreeText.InLines(new YamlMap(entries, wanted.At)))) + "\n";

        var problems = new ProblemList();
        var read = MethodologyReader.Load(
            path,
            problems,
            reading with
            {
                Unsaved = new Dictionary<string, string> { [Path.GetFullPath(path)] = text },
            }
        );
        return read is not null && !problems.HasErrors && RuleOverride.Means(read.Sources[0], wanted)
            ? text
            : throw new ProblemException(
                null,
                "a revision cannot say all that you changed, so nothing was written",
                "it adds items only at the end of a list, and changes only those with a name or a clause; save the whole text instead"
            );

        YamlEntry Entry(string key, string value) =>
            new(new(key, edited.Tree.At), new YamlScalar(value, edited.Tree.At) { IsPlain = false });
    }
}
