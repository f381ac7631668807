using System.Collections;
using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Running;

/// <summary>What the rows of a result are sorted by.</summary>
internal readonly record struct RowKey(DateOnly Date, IndexId Index, string Symbol = "")
{
    public bool IsBefore(in RowKey other) =>
        Date != other.Date ? Date < other.Date
        : !ReferenceEquals(Index, other.Index) && Index.CompareTo(other.Index) is not 0 and var byIndex ? byIndex < 0
        : string.CompareOrdinal(Symbol, other.Symbol) < 0;
}

/// <summary>
/// Sorts rows that come nearly in order, without moving them. Rows with the same key keep the order in which they happened.
/// It is a merge sort that passes over whatever is in order already.
/// </summary>
internal sealed class RowSorter(Func<int, RowKey> keyAt)
{
    private readonly Stack<(int Start, int Level)> runs = new();
    private int[] order = [];
    private int[] spare = [];

    /// <summary>The rows in order. The list that is given must not change afterwards.</summary>
    public static IReadOnlyList<T> Sorted<T>(IReadOnlyList<T> rows, Func<T, RowKey> key)
    {
        var sorter = new RowSorter(position => key(rows[position]));
        return sorter.EndOfRun(0, rows.Count) == rows.Count ? rows : new Reordered<T>(rows, sorter.Sort(rows.Count));
    }

    /// <summary>The positions of the first rows, in order. They hold until the next call, which uses the same memory.</summary>
    public ArraySegment<int> Sort(int count)
    {
        if (order.Length < count)
        {
            var room = Math.Max(count, 2 * order.Length);
            (order, spare) = (new int[room], new int[room]);
        }

        for (var i = 0; i < count; i++)
        {
            order[i] = i;
        }

        // Runs of the same level are merged as in counting in binary, so that the merges are balanced.
        for (int start = 0, end; start < count; start = end)
        {
            end = EndOfRun(start, count);
            var level = 0;
            for (; runs.TryPeek(out var before) && (before.Level == level || end == count); level++)
            {
                Merge(before.Start, start, end);
                start = runs.Pop().Start;
            }

            runs.Push((start, level));
        }

        runs.Clear();
        return new(order, 0, count);
    }

    /// <summary>The first row after a start that is out of order.</summary>
    private int EndOfRun(int start, int count)
    {
        var previous = default(RowKey);
        for (var row = start; row < count; row++)
        {
            var key = keyAt(row);
            if (row > start && key.IsBefore(previous))
            {
                return row;
            }

            previous = key;
        }

        return count;
    }

    private void Merge(int start, int middle, int end)
    {
        Array.Copy(order, start, spare, start, middle - start);
        var (left, right, next) = (start, middle, start);
        while (left < middle && right < end)
        {
            Take(spare, ref left, CountAhead(spare, left, middle, keyAt(order[right]), withEqual: true));
            if (left < middle)
            {
                Take(order, ref right, CountAhead(order, right, end, keyAt(spare[left]), withEqual: false));
            }
        }

        Take(spare, ref left, middle - left);

        void Take(int[] from, ref int first, int count)
        {
            Array.Copy(from, first, order, next, count);
            (first, next) = (first + count, next + count);
        }
    }

    /// <summary>How many rows of a sorted stretch go ahead of a key. Whole indices and days do, so the steps double.</summary>
    private int CountAhead(int[] positions, int start, int end, RowKey key, bool withEqual)
    {
        var (count, step) = (0, 1);
        for (; IsAhead(count + step - 1); step *= 2)
        {
            count += step;
        }

        for (step /= 2; step > 0; step /= 2)
        {
            count += IsAhead(count + step - 1) ? step : 0;
        }

        return count;

        bool IsAhead(int offset) =>
            offset < end - start
            && (withEqual ? !key.IsBefore(keyAt(positions[start + offset])) : keyAt(positions[start + offset]).IsBefore(key));
    }

    private sealed class Reordered<T>(IReadOnlyList<T> rows, ArraySegment<int> order) : IReadOnlyList<T>
    {
        public int Count => order.Count;

        public T this[int index] => rows[order[index]];

        public IEnumerator<T> GetEnumerator() => order.Select(position => rows[position]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
