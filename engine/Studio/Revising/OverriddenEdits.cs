using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;

namespace MethodologyEngine.Studio.Revising;

/// <summary>Finds an edit of a parent that never reaches an edition, because that or a file between them says otherwise.</summary>
internal static class OverriddenEdits
{
    /// <summary>The first such part of the parent, as edited or as it was before it was deleted. Null when all arrive.</summary>
    /// <param name="before">The parent without its edits.</param>
    /// <param name="after">The parent with them.</param>
    /// <param name="result">The edition with them.</param>
    public static YamlNode? First(YamlNode? before, YamlNode? after, YamlNode? result, Shape? shape)
    {
        if (TreeDifference.AreSame(before, after, shape) || TreeDifference.AreSame(after, result, shape))
        {
            return null;
        }

        if (shape?.Kind == ShapeKind.List)
        {
            return InItems(TreeMerger.ItemsOf(before), TreeMerger.ItemsOf(after), TreeMerger.ItemsOf(result), shape.Item);
        }

        if (shape is null || TreeMerger.InFull(after, shape) is not { } edited || TreeMerger.InFull(result, shape) is not { } merged)
        {
            return after ?? before;
        }

        var saved = TreeMerger.InFull(before, shape);
        return edited
            .Entries.Concat(saved?.Entries ?? [])
            .Where(entry => entry.Key.Text != "extends")
            .Select(entry => entry.Key.Text)
            .Select(key => First(saved?[key], edited[key], merged[key], shape.Item ?? shape.Key(key)?.Shape))
            .FirstOrDefault(lost => lost is not null);
    }

    private static YamlNode? InItems(
        IReadOnlyList<YamlNode> before,
        IReadOnlyList<YamlNode> after,
        IReadOnlyList<YamlNode> result,
        Shape? shape
    )
    {
        return after
            .Select(item => First(Match(before, item), item, Match(result, item), shape))
            .Concat(before.Where(item => Match(after, item) is null && Match(result, item) is not null))
            .FirstOrDefault(lost => lost is not null);

        YamlNode? Match(IReadOnlyList<YamlNode> items, YamlNode item) =>
            items.FirstOrDefault(other => TreeDifference.AreSame(other, item, shape))
            ?? items.FirstOrDefault(other =>
                TreeDifference.NameOf(item) is { } name && TreeDifference.AreSame(name.Value, TreeDifference.NameOf(other)?.Value, null)
            );
    }
}
