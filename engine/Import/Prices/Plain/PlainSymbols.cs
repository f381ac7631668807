using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using MethodologyEngine.Import.Tables;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>One thread's numbers for the symbols that it meets. 0 stands for any that is not spelt just as in securities.</summary>
internal sealed class PlainSymbols(SymbolDirectory directory)
{
    /// <summary>How many bytes of a symbol are compared at once.</summary>
    public const int KeyBytes = 16;

    private const int Longest = 256;
    private readonly Dictionary<string, int> numbers = new(directory.Periods.Count);
    private readonly Entry[] entries = new Entry[directory.Periods.Count + 1];
    private readonly List<SymbolPeriod>[] holders = new List<SymbolPeriod>[directory.Periods.Count + 1];

    /// <summary>One more than the highest number.</summary>
    public int Capacity => entries.Length;

    public List<SymbolPeriod> Holders(int number) => holders[number];

    /// <summary>The number of a symbol. The one that followed <paramref name="previous"/> last time nearly always follows it now.</summary>
    /// <param name="start">The symbol's first bytes, and any after it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int After(int previous, Vector128<byte> start, ReadOnlySpan<byte> symbol)
    {
        var key = start & Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)symbol.Length)).AsByte();
        var expected = entries[previous].Next;
        ref var entry = ref entries[expected];
        return entry.Key == key && entry.Length == symbol.Length ? expected : entries[previous].Next = Find(key, symbol);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Find(Vector128<byte> key, ReadOnlySpan<byte> symbol)
    {
        Span<char> letters = stackalloc char[Math.Min(symbol.Length, Longest)];
        if (!Encoding.UTF8.TryGetChars(symbol, letters, out var count))
        {
            return 0;
        }

        if (numbers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(letters[..count], out var number))
        {
            return number;
        }

        var name = new string(letters[..count]);
        if (!directory.Periods.TryGetValue(name, out var periods))
        {
            return 0;
        }

        number = numbers[name] = numbers.Count + 1;
        holders[number] = periods;
        entries[number] = new Entry { Key = key, Length = symbol.Length <= KeyBytes ? symbol.Length : -1 };
        return number;
    }

    private struct Entry
    {
        public Vector128<byte> Key;

        /// <summary>-1 when the key is only a part of the symbol.</summary>
        public int Length;
        public int Next;
    }
}
