namespace MethodologyEngine.Import.Prices;

/// <summary>A long list that grows without copying.</summary>
internal sealed class ChunkedList<T>
    where T : struct
{
    private const int Shift = 16;
    private const int Size = 1 << Shift;
    private readonly List<T[]> blocks = [new T[16]];

    public int Count { get; private set; }

    public ref T this[int position] => ref blocks[position >> Shift][position & (Size - 1)];

    public void Add(T item)
    {
        if (Count < Size && Count == blocks[0].Length)
        {
            var first = blocks[0];
            Array.Resize(ref first, Count * 4);
            blocks[0] = first;
        }
        else if (Count >> Shift == blocks.Count)
        {
            blocks.Add(new T[Size]);
        }

        this[Count++] = item;
    }
}
