using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Layout;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>One thread's numbers for the symbols that it meets. 0 stands for any that the general reader would tidy or refuse.</summary>
internal sealed class PlainSymbols(int expected)
{
    /// <summary>How many bytes of a symbol are compared at once.</summary>
    public const int KeyBytes = 16;

    private const int Longest = 256;
    private readonly Dictionary<string, int> numbers = new(expected);
    private readonly List<string> names = new(expected + 1) { "" };
    private Entry[] entries = new Entry[expected + 1];

    /// <summary>More than the highest number.</summary>
    public int Capacity => entries.Length;

    public string this[int number] => names[number];

    /// <summary>The number of a symbol. The one that followed <paramref name="previous"/> last time nearly always follows it now.</summary>
    /// <param name="start">The symbol's first bytes, and any after it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int After(int previous, Vector128<byte> start, ReadOnlySpan<byte> symbol)
    {
        var key = start & Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)symbol.Length)).AsByte();
        var next = entries[previous].Next;
        ref var entry = ref entries[next];
        return entry.Key == key && entry.Length == symbol.Length ? next : Learn(previous, key, symbol);
    }

    public int NumberOf(ReadOnlySpan<char> symbol)
    {
        if (numbers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(symbol, out var number))
        {
            return number;
        }

        if (Words.IsBlank(symbol) || !SheetRows.Symbol(symbol.Trim()).SequenceEqual(symbol))
        {
            return 0;
        }

        if (names.Count == entries.Length)
        {
            Array.Resize(ref entries, 2 * entries.Length);
        }

        names.Add(symbol.ToString());
        return numbers[names[^1]] = names.Count - 1;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Learn(int previous, Vector128<byte> key, ReadOnlySpan<byte> symbol)
    {
        Span<char> letters = stackalloc char[Math.Min(symbol.Length, Longest)];
        var number = Encoding.UTF8.TryGetChars(symbol, letters, out var count) ? NumberOf(letters[..count]) : 0;
        if (number > 0)
        {
            (entries[number].Key, entries[number].Length) = (key, symbol.Length <= KeyBytes ? symbol.Length : -1);
        }

        return entries[previous].Next = number;
    }

    private struct Entry
    {
        public Vector128<byte> Key;

        /// <summary>-1 when the key is only a part of the symbol.</summary>
        public int Length;
        public int Next;
    }
}
