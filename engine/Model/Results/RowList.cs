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
        if (Count == chunks.Count * RowsInChunk)
        {
            chunks.Add(new T[RowsInChunk]);
        }

        chunks[Count / RowsInChunk][Count % RowsInChunk] = row;
        Count++;
    }

    /// <summary>Keeps its memory for the next rows.</summary>
    public void Clear() => Count = 0;

    /// <summary>
    /// Moves some rows of another list to the end of this one, changed. The other is left empty, and this gets the memory that it needs.
    /// </summary>
    public void MoveFrom(RowList<T> other, Func<T, bool> isWanted, Func<T, T> change)
    {
        // Each row lands on or before its old place, so none is overwritten before it is read.
        chunks.AddRange(other.chunks);
        for (var i = 0; i < other.Count; i++)
        {
            if (other[i] is var row && isWanted(row))
            {
                Add(change(row));
            }
        }

        var chunksInUse = (Count + RowsInChunk - 1) / RowsInChunk;
        chunks.RemoveRange(chunksInUse, chunks.Count - chunksInUse);
        other.chunks.Clear();
        other.Count = 0;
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
