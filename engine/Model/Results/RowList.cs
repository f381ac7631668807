using System.Collections;

namespace MethodologyEngine.Model.Results;

/// <summary>A list that can be added to and read. Unlike a <see cref="List{T}"/>, it leaves no outgrown arrays behind.</summary>
internal sealed class RowList<T> : IReadOnlyList<T>
{
    private const int RowsInChunk = 512;
    private readonly List<T[]> chunks = [];

    public int Count { get; private set; }

    public T this[int index] =>
        (uint)index < (uint)Count ? chunks[index / RowsInChunk][index % RowsInChunk] : throw new ArgumentOutOfRangeException(nameof(index));

    public void Add(T row)
    {
        if (Count % RowsInChunk == 0)
        {
            chunks.Add(new T[RowsInChunk]);
        }

        chunks[^1][Count++ % RowsInChunk] = row;
    }

    public IEnumerator<T> GetEnumerator()
    {
        for (var i = 0; i < Count; i++)
        {
            yield return this[i];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
