using System.Text;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Yaml;

/// <summary>The text of a YAML file with plain line ends, and the place of each offset in it.</summary>
internal sealed class SourceText
{
    private readonly List<int> starts = [0];
    private readonly string?[] lines;

    public SourceText(string text, string file)
    {
        File = file;
        Text = text.TrimStart('\uFEFF').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        for (var end = Text.IndexOf('\n'); end >= 0; end = Text.IndexOf('\n', end + 1))
        {
            starts.Add(end + 1);
        }

        lines = new string?[starts.Count];
    }

    public string File { get; }

    public string Text { get; }

    public int LineCount => starts.Count;

    /// <summary>UTF-8, or UTF-16 with or without its mark. Null, with an error, for anything else.</summary>
    public static string? Decode(byte[] bytes, string file, ProblemList problems)
    {
        try
        {
            return EncodingOf(bytes).GetString(bytes);
        }
        catch (DecoderFallbackException fault)
        {
            var line = bytes.AsSpan(0, Math.Clamp(fault.Index, 0, bytes.Length)).Count((byte)'\n') + 1;
            problems.Error(new Location(file, line), "this line is not UTF-8 text", "save the file with the encoding UTF-8");
            return null;
        }
    }

    /// <summary>It reads and writes a byte order mark as a character.</summary>
    public static Encoding EncodingOf(byte[] bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => new UnicodeEncoding(bigEndian: false, byteOrderMark: false, throwOnInvalidBytes: true),
            [0xFE, 0xFF, ..] or [0, not 0, ..] => new UnicodeEncoding(bigEndian: true, byteOrderMark: false, throwOnInvalidBytes: true),
            _ => new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true),
        };

    public int LineOf(int offset) =>
        starts.BinarySearch(Math.Clamp(offset, 0, Text.Length)) is var found && found >= 0 ? found + 1 : ~found;

    public int StartOf(int line) => starts[line - 1];

    public string Line(int line) => lines[line - 1] ??= Text[starts[line - 1]..(line < starts.Count ? starts[line] - 1 : Text.Length)];

    /// <summary>The place of a run of text, cut at the end of its first line.</summary>
    public Location Locate(int offset, int length = 1)
    {
        var line = LineOf(offset);
        var column = Math.Clamp(offset, 0, Text.Length) - StartOf(line);
        return new Location(File, line, column + 1, Math.Max(1, Math.Min(length, Line(line).Length - column)), Line(line));
    }

    /// <summary>The character at an offset, or a line end past the last one.</summary>
    public char CharAt(int offset) => offset >= 0 && offset < Text.Length ? Text[offset] : '\n';

    public int SkipSpaces(int offset)
    {
        while (CharAt(offset) is ' ' or '\t')
        {
            offset++;
        }

        return offset;
    }

    public int EndOfLine(int offset) => StartOf(LineOf(offset)) + Line(LineOf(offset)).Length;
}
