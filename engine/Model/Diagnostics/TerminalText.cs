using System.Globalization;
using System.Text;

namespace MethodologyEngine.Model.Diagnostics;

/// <summary>Keeps users' text from steering the terminal.</summary>
internal static class TerminalText
{
    /// <summary>Control characters, and those that reorder or break a line.</summary>
    public static bool IsUnsafe(char letter) =>
        char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');

    /// <summary>The spelling of an unsafe character. It is JSON's too, so that escaping leaves JSON as it was.</summary>
    public static string Escape(char letter) => $"\\u{(int)letter:x4}";

    /// <summary>The text on one line, with a space for each tab or line break, and other unsafe characters spelt out.</summary>
    public static string OneLine(string text)
    {
        var line = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            _ =
                letter is '\t' or '\n' or '\r' ? line.Append(' ')
                : IsUnsafe(letter) ? line.Append(Escape(letter))
                : line.Append(letter);
        }

        return line.ToString();
    }

    /// <summary>
    /// The columns that a text takes: none for a mark above or below a letter, as in Thai, and two for an East Asian sign.
    /// </summary>
    public static int Width(string text)
    {
        var width = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            width +=
                Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format ? 0
                : rune.Value is (>= 0x2e80 and <= 0xa4cf) or (>= 0xac00 and <= 0xd7a3) or (>= 0xff00 and <= 0xff60) or >= 0x1f300 ? 2
                : 1;
        }

        return width;
    }
}
