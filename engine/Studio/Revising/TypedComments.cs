using MethodologyEngine.Language.Yaml;
using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace MethodologyEngine.Studio.Revising;

/// <summary>A revision is written from values, so the comments that the author typed are gathered for its top.</summary>
internal static class TypedComments
{
    /// <summary>Lines of comment, each with the line of text that it stood on or above. Empty when none is new.</summary>
    public static string Between(string saved, string edited, string file)
    {
        var old = In(saved, file).ConvertAll(comment => comment.Value);
        var lines = edited.Split('\n');
        var typed = In(edited, file).FindAll(comment => !old.Remove(comment.Value));
        var shown = typed.SelectMany(LinesOf).Distinct().Select(line => $"#   {lines[line].Trim()}\n");
        return typed.Count == 0 ? "" : $"#\n# Your comments in {Path.GetFileName(file).ReplaceLineEndings(" ")}:\n{string.Concat(shown)}";

        IEnumerable<int> LinesOf(Comment comment)
        {
            var own = edited.AsSpan(0, (int)comment.Start.Index).Count('\n');
            var isAboveText = !comment.IsInline && lines.ElementAtOrDefault(own + 1)?.Trim() is [not '#', ..];
            return isAboveText ? [own, own + 1] : [own];
        }
    }

    private static List<Comment> In(string text, string file)
    {
        var scanner = new Scanner(new StringReader(SyntaxAdvice.WithoutHarmlessTabs(new SourceText(text, file))), skipComments: false);
        List<Comment> comments = [];
        while (scanner.MoveNext())
        {
            if (scanner.Current is Comment comment)
            {
                comments.Add(comment);
            }
        }

        return comments;
    }
}
