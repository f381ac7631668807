using System.Text;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Formats;

/// <summary>Tells the encoding of text that does not say.</summary>
internal static class Encodings
{
    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static Encoding Named(Scalar name)
    {
        var key = Words.Key(name.Text);
        var digits = key.TrimStart("windowscp".ToCharArray());
        var encoding = key switch
        {
            "utf8" or "utf8sig" or "ascii" => Utf8,
            "utf16" or "utf16le" => Encoding.Unicode,
            "utf16be" => Encoding.BigEndianUnicode,
            "latin1" or "iso88591" => CodePage(1252),
            "thai" or "tis620" => CodePage(874),
            "cyrillic" => CodePage(1251),
            _ => ushort.TryParse(digits, out var page) && page > 0
                ? CodePage(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name.Text),
        };
        return encoding
            ?? throw new ProblemException(
                name.At,
                $"there is no encoding called '{name.Text}'",
                "use one such as utf-8, utf-16, windows-874 or windows-1251"
            );
    }

    /// <summary>The encoding that the first bytes of a file prove, if any.</summary>
    public static Encoding? FromStart(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Utf8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>The likeliest encoding of bytes that are not all ASCII.</summary>
    public static Encoding Guess(ReadOnlySpan<byte> bytes, bool isWhole)
    {
        // The sample may end in the middle of a character.
        if (Utf8Valid(isWhole ? bytes : bytes[..Math.Max(bytes.LastIndexOfAnyExceptInRange((byte)0x80, (byte)0xBF), 0)]))
        {
            return Utf8;
        }

        // Dots part the letters of these, which would otherwise pass for accents.
        var asThai = CodePage(874)!;
        foreach (var month in "ม.ค. ก.พ. มี.ค. เม.ย. พ.ค. มิ.ย. ก.ค. ส.ค. ก.ย. ต.ค. พ.ย. ธ.ค.".Split(' '))
        {
            if (bytes.IndexOf(asThai.GetBytes(month[..^1])) >= 0)
            {
                return asThai;
            }
        }

        // Accents stand alone among Latin letters, while Thai and Russian words are runs. Thai has half its consonants
        // in A1 to BF, where Windows Cyrillic has only signs, and DOS Cyrillic has no letter in B0 to DF.
        int high = 0,
            inRuns = 0,
            thai = 0,
            middle = 0;
        for (var i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] is >= 0x80 and not 0xA0 and var b)
            {
                high++;
                inRuns += i > 0 && bytes[i - 1] is >= 0x80 and not 0xA0 ? 1 : 0;
                thai += b is >= 0xA1 and <= 0xBF and not (0xA8 or 0xAB or 0xB8 or 0xB9 or 0xBB) ? 1 : 0;
                middle += b is >= 0xB0 and <= 0xDF ? 1 : 0;
            }
        }

        return CodePage(
            inRuns * 3 <= high ? 1252
            : thai * 25 < high ? 1251
            : middle == 0 ? 866
            : 874
        )!;
    }

    private static bool Utf8Valid(ReadOnlySpan<byte> bytes) => System.Text.Unicode.Utf8.IsValid(bytes);

    private static Encoding? CodePage(int page) => CodePagesEncodingProvider.Instance.GetEncoding(page);
}
