using System.Text;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Cli.Display;

/// <summary>Spells out every control character but the line feed, so that nothing a command prints can steer the terminal.</summary>
internal sealed class SafeWriter : TextWriter
{
    private readonly TextWriter inner;

    public SafeWriter(TextWriter inner)
    {
        this.inner = inner;
        NewLine = "\n";
    }

    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Write(new ReadOnlySpan<char>(in value));

    public override void Write(string? value) => Write(value.AsSpan());

    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    public override void Write(ReadOnlySpan<char> buffer)
    {
        var start = 0;
        for (var i = 0; i < buffer.Length; i++)
        {
            if (buffer[i] != '\n' && TerminalText.IsUnsafe(buffer[i]))
            {
                inner.Write(buffer[start..i]);
                inner.Write(buffer[i..] is ['\r', '\n', ..] ? "" : TerminalText.Escape(buffer[i]));
                start = i + 1;
            }
        }

        inner.Write(buffer[start..]);
    }

    public override void Flush() => inner.Flush();
}
