using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Studio.Editing;

namespace MethodologyEngine.Studio.Revising;

/// <summary>The edits of a file's own text that might bring about one change in what it means.</summary>
internal sealed class CandidateEdits(Document document)
{
    private readonly TextPatch patch = new(document.Text);

    /// <summary>The smallest first. It follows the steps to the change for as long as the text has them.</summary>
    /// <param name="before">What the file means now, with its parents worked in.</param>
    public IEnumerable<TextEdit> For(PathStep[] steps, YamlNode? before, YamlNode? after)
    {
        var (deletions, others) = (new Stack<TextEdit>(), new Stack<TextEdit>());
        var (written, shape, key) = (WrittenNode.Of(document.Text), LanguageDescription.Methodology, (KeyDescription?)null);
        var isRemoval = false;
        foreach (var (depth, step) in steps.Index())
        {
            var difference = after is null ? null : TreeDifference.Of(before, after, shape, key);

            // Another item takes the position of one that is removed.
            var removesItem = depth == steps.Length - 1 && step.Key is null;
            var (inner, innerAfter) = (RulePath.Follow(before, shape, step), removesItem ? null : RulePath.Follow(after, shape, step));
            var isListOfOne = step.Key is null && written.Kind != WrittenKind.List && Holds(written, inner!);
            var child = written.Children.FirstOrDefault(one => one.Key == step.Key && (step.Key is not null || Holds(one.Value, inner!)));
            isRemoval = innerAfter is null;
            if (child is not null)
            {
                if (written.Children.Count > 1)
                {
                    deletions.Push(patch.Delete(written, child));
                }

                if (Replacement(child, innerAfter, difference) is { } value)
                {
                    others.Push(TextPatch.Set(child, value));
                }

                written = child.Value;
            }
            else if (!isListOfOne)
            {
                if (Addition(written, difference, shape) is { } addition)
                {
                    others.Push(patch.Add(written, addition));
                }

                return others;
            }

            (key, shape, before, after) = (step.Key is null ? null : shape.Key(step.Key), RulePath.Follow(shape, step), inner, innerAfter);
        }

        return isRemoval ? deletions.Concat(others) : others;
    }

    private static YamlNode? Addition(WrittenNode to, YamlNode? difference, Shape shape) =>
        to.Kind switch
        {
            WrittenKind.Mapping when shape.Kind != ShapeKind.List => TreeMerger.InFull(difference, shape),
            WrittenKind.List => difference as YamlList,
            _ => null,
        };

    /// <param name="difference">Of what holds the child.</param>
    private static YamlNode? Replacement(WrittenChild child, YamlNode? after, YamlNode? difference) =>
        after is null && child.Key is not null ? new YamlScalar("~", new(""))
        : after is null ? (difference is YamlList { Items: [var removal, ..] } ? removal : null)
        // A larger part would lose its comments and its layout.
        : child.Value is { Kind: WrittenKind.Value } or { IsFlow: true } or { Children.Count: 1 } ? after
        : null;

    private bool Holds(WrittenNode written, YamlNode node) =>
        node.At.File == document.File.Shown
        && document.OffsetOf(node.At.Line - 1, node.At.Column - 1) is var offset
        && offset >= written.Start
        && offset <= written.End;
}
