using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Layouts;

/// <summary>Works out what `like` means for each source of a dataset.yaml.</summary>
/// <param name="readOwn">Reads a layout file of the user's own.</param>
internal sealed class FolderLayouts(DatasetDefinition dataset, Func<Scalar, DatasetDefinition> readOwn)
{
    private const string None = "none";
    private readonly Dictionary<string, DatasetDefinition> own = [];

    /// <summary>The source with the keys that hold for all its files, and the forms among which each file chooses.</summary>
    public (TableSource Source, SourceForms? Forms) Apply(DataTable table, TableSource source)
    {
        if ((source.Like ?? dataset.Like) is not { Text: not None } like)
        {
            return (source, SourceForms.Of(table, source));
        }

        var layout = Find(like);
        if (layout.Listed(table).Count == 0)
        {
            var served = string.Join(", ", DataTables.All.Where(other => layout.Listed(other).Count > 0).Select(other => other.Name));
            return source.Like is null && served.Length > 0
                ? (source, SourceForms.Of(table, source))
                : throw new ProblemException(
                    like.At,
                    $"the layout {like.Text} says nothing of {table.Name}",
                    served.Length > 0 ? $"it is for {served}" : $"in that file, put the keys under `{table.Name}:`"
                );
        }

        var forms = layout.SourcesOf(table);
        if ((layout.Like ?? forms.Find(form => form.Like is not null)?.Like) is { } nested)
        {
            throw new ProblemException(nested.At, "a layout cannot be like another", "copy the other's keys into this file");
        }

        if (forms[..^1].Find(form => form.Headers.Count == 0) is { } greedy)
        {
            throw new ProblemException(greedy.At, "this form fits every file, so those after it are never used", "give it `headers`");
        }

        var shared = SourceMerger.WithSharedKeys(source with { Like = like }, forms);
        return (
            shared,
            new SourceForms(table, forms.ConvertAll(form => SourceMerger.WithForm(shared, form)), like, source.Like is null ? source : null)
        );
    }

    private DatasetDefinition Find(Scalar like) =>
        YamlFile.IsYamlName(like.Text)
            ? own.GetValueOrDefault(like.Text) ?? (own[like.Text] = readOwn(like))
            : ShippedLayouts.Find(like.Text)
                ?? throw new ProblemException(
                    like.At,
                    $"there is no layout '{like.Text}'",
                    Spelling.Hint(like.Text, ShippedLayouts.Names) + "; a file of your own ends in .yaml"
                );
}
