using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MethodologyEngine.Publication.Inputs.Layout;

/// <summary>One column of a day's prices, as it lies in its part.</summary>
/// <param name="Texts">Empty for a column of numbers. Otherwise the figures are positions in it.</param>
/// <param name="Present">A bit for each security that has a figure.</param>
internal sealed record DayColumn(string Name, string[] Texts, ReadOnlyMemory<byte> Present, ReadOnlyMemory<byte> Figures)
{
    public bool Has(int security) => security / 8 < Present.Length && (Present.Span[security / 8] & (1 << (security % 8))) != 0;

    /// <summary>Gives NaN to each security that has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(Span<double> byNumber)
    {
        byNumber.Fill(double.NaN);
        var figures = MemoryMarshal.Cast<byte, double>(Figures.Span);
        var present = Present.Span;
        for (int group = 0, next = 0; group < present.Length; group++)
        {
            for (int bits = present[group]; bits != 0; bits &= bits - 1)
            {
                byNumber[(group * 8) + BitOperations.TrailingZeroCount(bits)] = figures[next++];
            }
        }
    }
}

/// <summary>The bytes of one day's prices, as docs/record-format.md describes them.</summary>
internal static class DayBytes
{
    /// <summary>A column with no figure is left out, so that a new column or security changes no day that lacks it.</summary>
    /// <param name="byNumber">NaN where there is no figure. It is overwritten.</param>
    /// <param name="texts">What the figures stand for, in a column of texts.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(BinaryWriter writer, string name, Span<double> byNumber, IReadOnlyList<string>? texts)
    {
        var present = new byte[(byNumber.Length + 7) / 8];
        var count = 0;
        for (var number = 0; number < byNumber.Length; number++)
        {
            if (!double.IsNaN(byNumber[number]))
            {
                present[number >> 3] |= (byte)(1 << (number & 7));
                byNumber[count++] = byNumber[number];
            }
        }

        if (count == 0)
        {
            return;
        }

        var used = texts is null ? [] : Renumber(byNumber[..count], texts);
        writer.Write(name);
        writer.Write(used.Count);
        used.ForEach(writer.Write);
        var bitmap = present.AsSpan().TrimEnd((byte)0);
        writer.Write(bitmap.Length);
        writer.Write(bitmap);
        writer.Write(count);
        writer.Write(MemoryMarshal.AsBytes(byNumber[..count]));
    }

    public static IEnumerable<DayColumn> Read(InputPart day)
    {
        using var reader = RowParts.Open(day);
        while (reader.BaseStream.Position < day.Content.Length)
        {
            var name = reader.ReadString();
            string[] texts = [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadString())];
            var present = Next(reader.ReadInt32());
            yield return new DayColumn(name, texts, present, Next(reader.ReadInt32() * sizeof(double)));
        }

        ReadOnlyMemory<byte> Next(int length) =>
            day.Content.Slice((int)reader.BaseStream.Seek(length, SeekOrigin.Current) - length, length);
    }

    /// <summary>Numbers the texts in the order in which this day has them, which no other day and no order of rows can change.</summary>
    private static List<string> Renumber(Span<double> figures, IReadOnlyList<string> texts)
    {
        var (used, positions) = (new List<string>(), new Dictionary<int, int>());
        foreach (ref var figure in figures)
        {
            if (positions.TryAdd((int)figure, used.Count))
            {
                used.Add(texts[(int)figure]);
            }

            figure = positions[(int)figure];
        }

        return used;
    }
}
