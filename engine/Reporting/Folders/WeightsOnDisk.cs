using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Reporting.Folders;

/// <summary>
/// Keeps daily weights on disk from each close until their table is written, in whatever format. Only a block of rows is in
/// memory, and one for each thread that reads. Add all the rows before reading any.
/// </summary>
/// <param name="output">The folder that they are for, if any.</param>
internal sealed class WeightsOnDisk(string? output) : IWeightStore, IDisposable
{
    private const int RowsInBlock = 1024;

    private readonly ScratchFile file = new(output);
    private readonly StoredRow[] latest = new StoredRow[RowsInBlock];
    private readonly ThreadLocal<Block> blocks = new(() => new Block());
    private readonly Numbering<IndexId> indices = new();
    private readonly Numbering<string> symbols = new();

    public int Count { get; private set; }

    public WeightRow this[int index]
    {
        get
        {
            var block = blocks.Value!;
            if (block.Number != index / RowsInBlock)
            {
                Read(index / RowsInBlock, block);
            }

            var (date, id, symbol, security, close, shares, factor, capping, weight) = block.Rows[index % RowsInBlock];
            return new(date, indices[id], symbols[symbol], security, close, shares, factor, capping, weight);
        }
    }

    public void Add(in WeightRow row)
    {
        var (id, symbol) = (indices.NumberOf(row.Index), symbols.NumberOf(row.Symbol));
        latest[Count % RowsInBlock] = new(row.Date, id, symbol, row.Security, row.Close, row.Shares, row.Factor, row.Capping, row.Weight);
        Count = checked(Count + 1);
        if (Count % RowsInBlock == 0)
        {
            file.Write(MemoryMarshal.AsBytes(latest.AsSpan()), OffsetOf((Count / RowsInBlock) - 1));
        }
    }

    public void Clear() => Count = 0;

    public IEnumerator<WeightRow> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public void Dispose()
    {
        file.Dispose();
        blocks.Dispose();
    }

    private static long OffsetOf(int block) => (long)block * RowsInBlock * Unsafe.SizeOf<StoredRow>();

    private void Read(int number, Block block)
    {
        if (number == Count / RowsInBlock)
        {
            latest.CopyTo(block.Rows, 0);
        }
        else
        {
            file.Read(MemoryMarshal.AsBytes(block.Rows.AsSpan()), OffsetOf(number));
        }

        block.Number = number;
    }

    private readonly record struct StoredRow(
        DateOnly Date,
        int Index,
        int Symbol,
        int Security,
        double Close,
        double Shares,
        double Factor,
        double Capping,
        double Weight
    );

    private sealed class Block
    {
        public int Number { get; set; } = -1;

        public StoredRow[] Rows { get; } = new StoredRow[RowsInBlock];
    }

    /// <summary>Gives each object a number by which to find it again.</summary>
    private sealed class Numbering<T>
        where T : class
    {
        private readonly Dictionary<object, int> numbers = new(ReferenceEqualityComparer.Instance);
        private readonly List<T> items = [];

        public T this[int number] => items[number];

        public int NumberOf(T item)
        {
            if (!numbers.TryGetValue(item, out var number))
            {
                numbers[item] = number = items.Count;
                items.Add(item);
            }

            return number;
        }
    }
}
