using MethodologyEngine.Import.Layout;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Prices;

/// <summary>The distinct texts of one column of a table, so that each is interpreted once, after all have been seen.</summary>
internal sealed class TextPool
{
    private readonly Dictionary<string, int> inSheet = [];
    private SourceColumn? current;
    private int last;

    public List<PooledText> Texts { get; } = [];

    public int Add(ReadOnlySpan<char> text, Sheet sheet, SourceColumn column, int line)
    {
        if (current != column)
        {
            current = column;
            inSheet.Clear();
        }
        else if (text.SequenceEqual(Texts[last].Text))
        {
            Texts[last].Rows++;
            return last;
        }

        if (!inSheet.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out last))
        {
            Texts.Add(new PooledText(text.ToString(), sheet, column, line));
            inSheet[Texts[^1].Text] = last = Texts.Count - 1;
        }

        Texts[last].Rows++;
        return last;
    }
}

/// <param name="Line">Where it first stands.</param>
internal sealed record PooledText(string Text, Sheet Sheet, SourceColumn Column, int Line)
{
    public int Rows { get; set; }

    public Location At => Sheet.At(Line);
}
