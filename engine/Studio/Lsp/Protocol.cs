using MethodologyEngine.Studio.Editing;

namespace MethodologyEngine.Studio.Lsp;

// The parts of the protocol's messages that the server reads.

internal sealed record DocumentMessage(TextDocument TextDocument, TextPosition? Position, IReadOnlyList<TextChange>? ContentChanges);

internal sealed record TextDocument(string Uri, string? Text);

/// <param name="Range">Null when it is the whole text.</param>
internal sealed record TextChange(string Text, TextRange? Range);

internal sealed record TextPosition(int Line, int Character);

internal sealed record TextRange(TextPosition Start, TextPosition End)
{
    public static TextRange Of(Document document, int from, int to)
    {
        var (start, end) = (document.PositionOf(from), document.PositionOf(to));
        return new(new(start.Line, start.Character), new(end.Line, end.Character));
    }
}
