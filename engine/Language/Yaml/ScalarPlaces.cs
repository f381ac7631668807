using MethodologyEngine.Model.Diagnostics;
using YamlDotNet.Core;
using ScalarEvent = YamlDotNet.Core.Events.Scalar;

namespace MethodologyEngine.Language.Yaml;

/// <summary>Finds where each character of a value stands in the file, past quotes, escapes and folded lines.</summary>
internal static class ScalarPlaces
{
    public static YamlScalar Locate(ScalarEvent scalar, SourceText source)
    {
        var (text, end) = (scalar.Value, (int)scalar.End.Index);
        var start = SkipProperties(source, (int)scalar.Start.Index, end);
        if (scalar.Style == ScalarStyle.Plain)
        {
            var next = source.SkipSpaces(end);
            return new YamlScalar(text, source.Locate(start, end - start))
            {
                Comment = next > end && source.CharAt(next) == '#' ? source.Text[next..source.EndOfLine(next)] : null,
                Pieces = end > source.EndOfLine(start) ? Pieces(text, scalar.Style, source, start) : [],
            };
        }

        var isBlock = scalar.Style is ScalarStyle.Literal or ScalarStyle.Folded;
        var pieces = Pieces(text, scalar.Style, source, isBlock ? source.EndOfLine(start) : start + 1);
        var at = pieces.Count == 0 ? source.Locate(start, end - start) : pieces[0].At;
        return new YamlScalar(text, at with { Length = Math.Clamp(text.Length, 1, Math.Max(1, at.LineText!.Length - at.Column + 1)) })
        {
            IsPlain = false,
            Pieces = pieces is [(0, _)] ? [] : pieces,
        };
    }

    // A node's event starts at its &anchor or !tag.
    private static int SkipProperties(SourceText source, int start, int end)
    {
        while (start < end && source.CharAt(start) is '&' or '!')
        {
            while (start < end && !char.IsWhiteSpace(source.Text[start]))
            {
                start++;
            }

            while (start < end && (char.IsWhiteSpace(source.Text[start]) || source.Text[start] == '#'))
            {
                start = source.Text[start] == '#' ? source.EndOfLine(start) : start + 1;
            }
        }

        return start;
    }

    // Folding changes only white space, so the other characters of the value and of the file pair off in order.
    private static List<(int Offset, Location At)> Pieces(string text, ScalarStyle style, SourceText source, int position)
    {
        List<(int Offset, Location At)> pieces = [];
        var (shift, lineEnd) = (0, -1);
        var hasEscapes = style == ScalarStyle.DoubleQuoted;
        for (var offset = 0; offset < text.Length; offset++)
        {
            if (char.IsWhiteSpace(text[offset]))
            {
                continue;
            }

            while (position < source.Text.Length)
            {
                if (char.IsWhiteSpace(source.Text[position]))
                {
                    position++;
                }
                else if (hasEscapes && source.Text[position] == '\\' && "\n \ttnrvfN_LP".Contains(source.CharAt(position + 1)))
                {
                    position += 2;
                }
                else
                {
                    break;
                }
            }

            if (position - offset != shift || position > lineEnd)
            {
                pieces.Add((offset, source.Locate(position)));
                (shift, lineEnd) = (position - offset, source.EndOfLine(position));
            }

            position += source.CharAt(position) switch
            {
                '\\' when hasEscapes => source.CharAt(position + 1) switch
                {
                    'x' => 4,
                    'u' => 6,
                    'U' => 10,
                    _ => 2,
                },
                '\'' when style == ScalarStyle.SingleQuoted => 2,
                _ => 1,
            };
        }

        return pieces;
    }
}
