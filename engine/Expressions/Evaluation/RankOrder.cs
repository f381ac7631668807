using System.Runtime.CompilerServices;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>One figure of each item that is to be ranked. An unknown one loses to any other.</summary>
/// <param name="Sign">1 when the largest comes first, else -1.</param>
internal readonly record struct RankKey(double[] Values, int Sign)
{
    /// <summary>Turned so that larger is better.</summary>
    public double this[int item]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Values[item] is var value && double.IsNaN(value) ? double.NegativeInfinity : Sign * value;
    }
}

/// <summary>
/// The order of a ranking: by each key without its noise, and then by symbol. Items are first sorted by a key's leading digits, which
/// takes no comparison, and only those that come out close together are compared.
/// </summary>
internal sealed class RankOrder(RankKey[] keys, Func<int, string> symbolOf)
{
    private const int FewestForRadixSort = 32;
    private const int DigitBits = 8;
    private const int DigitValues = 1 << DigitBits;
    private const int Digits = 32 / DigitBits;

    // Far above what Decimals.Clean takes away.
    private const double SurelyNoNoise = 1e-12;

    public void SortBestFirst(Span<int> items) => Sort(items, key: 0);

    /// <summary>The number of keys, when the two are equal in all.</summary>
    public int FirstDifference(int a, int b)
    {
        var key = 0;
        while (key < keys.Length && AreTied(keys[key][a], keys[key][b]))
        {
            key++;
        }

        return key;
    }

    private static bool AreTied(double a, double b) =>
        a == b || (Math.Abs(a - b) <= SurelyNoNoise * Math.Abs(a) && Decimals.Clean(a) == Decimals.Clean(b));

    /// <summary>Grows as the value falls. Values that only noise parts have the same place, or places next to each other.</summary>
    private static uint RoughPlace(double value)
    {
        var bits = BitConverter.SingleToInt32Bits((float)value);
        return (uint)(bits ^ (~(bits >> 31) & int.MaxValue));
    }

    private static uint PlaceIn(ulong entry) => (uint)(entry >> 32);

    /// <summary>Sorts entries by their places, from the last digit to the first.</summary>
    private static void RadixSort(Span<ulong> entries, Span<ulong> spare)
    {
        Span<int> counts = stackalloc int[Digits * DigitValues];
        foreach (var entry in entries)
        {
            counts[(byte)(entry >> 32)]++;
            counts[DigitValues + (byte)(entry >> 40)]++;
            counts[(2 * DigitValues) + (byte)(entry >> 48)]++;
            counts[(3 * DigitValues) + (byte)(entry >> 56)]++;
        }

        for (var digit = 0; digit < Digits; digit++)
        {
            var (shift, isEven) = (32 + (digit * DigitBits), digit % 2 == 0);
            Deal(isEven ? entries : spare, isEven ? spare : entries, counts.Slice(digit * DigitValues, DigitValues), shift);
        }
    }

    private static void Deal(ReadOnlySpan<ulong> from, Span<ulong> to, Span<int> counts, int shift)
    {
        var start = 0;
        foreach (ref var count in counts)
        {
            (count, start) = (start, start + count);
        }

        foreach (var entry in from)
        {
            to[counts[(byte)(entry >> shift)]++] = entry;
        }
    }

    /// <param name="items">They are equal in the keys before this one.</param>
    private void Sort(Span<int> items, int key)
    {
        if (items.Length < FewestForRadixSort || key == keys.Length)
        {
            items.Sort(Compare);
            return;
        }

        // An entry has an item's rough place in its upper half, and the item in its lower.
        using var buffer = new Scratch<ulong>(2 * items.Length);
        var entries = buffer.Span[..items.Length];
        var figure = keys[key];
        for (var i = 0; i < items.Length; i++)
        {
            entries[i] = ((ulong)RoughPlace(figure[items[i]]) << 32) | (uint)items[i];
        }

        RadixSort(entries, buffer.Span[items.Length..]);
        var firstClose = 0;
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = (int)entries[i];
            if (i + 1 == items.Length || PlaceIn(entries[i + 1]) - PlaceIn(entries[i]) > 1)
            {
                if (i > firstClose)
                {
                    SortClose(items[firstClose..(i + 1)], key);
                }

                firstClose = i + 1;
            }
        }
    }

    private void SortClose(Span<int> items, int key)
    {
        foreach (var item in items)
        {
            if (!AreTied(keys[key][item], keys[key][items[0]]))
            {
                items.Sort(Compare);
                return;
            }
        }

        Sort(items, key + 1);
    }

    private int Compare(int a, int b)
    {
        var key = FirstDifference(a, b);
        return key < keys.Length
            ? Decimals.Clean(keys[key][b]).CompareTo(Decimals.Clean(keys[key][a]))
            : string.CompareOrdinal(symbolOf(a), symbolOf(b));
    }
}
