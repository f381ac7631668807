using System.Runtime.InteropServices;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Prices;

/// <summary>
/// The distinct texts of one column in each sheet of a table, so that each is interpreted once, after all have been seen.
/// </summary>
internal sealed class TextPool
{
    private readonly ChunkedList<PooledText> texts = new();

    // The place of each text in the last sheet that had it. Sheets share its string: files of one symbol each have the same dates.
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> places = new Dictionary<string, int>().GetAlternateLookup<
        ReadOnlySpan<char>
    >();
    private SourceColumn? current;
    private int firstOfSheet;
    private int last;

    public PooledText this[int place] => texts[place];

    /// <returns>The text's place.</returns>
    public int Add(ReadOnlySpan<char> text, SourceColumn column, int line)
    {
        if (current != column)
        {
            (current, firstOfSheet) = (column, texts.Count);
        }

        if (texts.Count == firstOfSheet || !text.SequenceEqual(texts[last].Text))
        {
            ref var place = ref CollectionsMarshal.GetValueRefOrAddDefault(places, text, out var isKnown);
            if (!isKnown || place < firstOfSheet)
            {
                texts.Add(new PooledText(isKnown ? texts[place].Text : text.ToString(), column, line));
                place = texts.Count - 1;
            }

            last = place;
        }

        texts[last].Rows++;
        return last;
    }

    /// <summary>Lets each column see all its texts as dates, which it must before it reads one.</summary>
    public void ObserveDates()
    {
        for (var place = 0; place < texts.Count; place++)
        {
            var (text, column, line) = texts[place];
            column.Dates.Observe(text, line);
        }
    }

    public bool All(Func<PooledText, bool> holds) => Enumerable.Range(0, texts.Count).All(place => holds(texts[place]));

    /// <summary>What each text means, by its place.</summary>
    public T[] ConvertAll<T>(Func<PooledText, T> interpret)
    {
        var meanings = new T[texts.Count];
        for (var place = 0; place < meanings.Length; place++)
        {
            meanings[place] = interpret(texts[place]);
        }

        return meanings;
    }
}

/// <param name="Line">Where it first stands.</param>
internal record struct PooledText(string Text, SourceColumn Column, int Line)
{
    public int Rows { get; set; }

    public readonly Sheet Sheet => Column.Sheet;

    public readonly Location At => Sheet.At(Line);
}
