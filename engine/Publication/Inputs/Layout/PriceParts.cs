using System.Runtime.CompilerServices;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Publication.Inputs.Layout;

/// <summary>Turns the prices, which a market holds by security, into a part for each day, and back.</summary>
internal static class PriceParts
{
    public const string Kind = "prices";
    public const string Close = "close";

    /// <summary>So many days are turned at once, since each security's days lie together in memory.</summary>
    private const int DaysAtOnce = 16;

    /// <param name="earlier">A day that has not changed takes no memory, as its part is used again.</param>
    public static SortedList<DateOnly, InputPart> Of(
        Market market,
        IEnumerable<string> columns,
        SecurityNumbers numbers,
        SortedList<DateOnly, InputPart> earlier
    )
    {
        var (prices, count) = (market.Prices, numbers.Count);
        var tiles = columns.Order(StringComparer.Ordinal).Select(name => (Name: name, Figures: new double[DaysAtOnce * count])).ToList();
        var days = new SortedList<DateOnly, InputPart>();
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        for (var day = 0; day <= market.Calendar.LastDay; day++)
        {
            bytes.SetLength(0);
            foreach (var (name, figures) in tiles)
            {
                if (day % DaysAtOnce == 0)
                {
                    Gather(prices.Columns[name], prices.FirstDay, day, numbers, figures);
                }

                DayBytes.Write(writer, name, figures.AsSpan(day % DaysAtOnce * count, count), prices.Texts.GetValueOrDefault(name));
            }

            var date = market.Calendar[day];
            days[date] = Part(date.Iso(), bytes, earlier.GetValueOrDefault(date));
        }

        return days;
    }

    public static InputPart Part(string key, MemoryStream bytes, InputPart? earlier) =>
        earlier?.Content.Span.SequenceEqual(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)) == true
            ? earlier
            : new InputPart(Kind, key, bytes.ToArray());

    public static bool AreSame(InputPart one, InputPart other) =>
        ReferenceEquals(one, other) || one.Content.Span.SequenceEqual(other.Content.Span);

    /// <summary>By the number of a security, the position of the first of these days on which it has a close, or int.MaxValue.</summary>
    public static int[] FirstCloses(IEnumerable<InputPart> days, int securities)
    {
        var first = new int[securities];
        Array.Fill(first, int.MaxValue);
        var seen = new byte[(securities + 7) / 8];
        foreach (var (day, part) in days.Index())
        {
            Note(DayBytes.Read(part).FirstOrDefault(column => column.Name == Close)?.Present ?? default, day, seen, first);
        }

        return first;
    }

    /// <param name="numbers">The number of each security of the market to be.</param>
    public static PriceTable ToTable(IList<InputPart> days, IReadOnlyList<string> columns, int[] numbers)
    {
        var count = numbers.DefaultIfEmpty(-1).Max() + 1;
        var (firsts, fromEnd) = (FirstCloses(days, count), FirstCloses(days.Reverse(), count));
        var firstDays = Array.ConvertAll(numbers, number => firsts[number]);
        var lengths = Array.ConvertAll(numbers, number =>
            firsts[number] == int.MaxValue ? 0 : days.Count - fromEnd[number] - firsts[number]
        );
        var table = new Dictionary<string, double[][]>(Words.Comparer);
        var texts = new Dictionary<string, IReadOnlyList<string>>(Words.Comparer);
        var read = days.Select(day => DayBytes.Read(day).ToList()).ToList();
        var tile = new double[DaysAtOnce * count];
        foreach (var name in columns)
        {
            var (values, known) = (Array.ConvertAll(lengths, length => GC.AllocateUninitializedArray<double>(length)), new List<string>());
            for (var day = 0; day < days.Count; day++)
            {
                Read(read[day].Find(column => column.Name == name), tile.AsSpan(day % DaysAtOnce * count, count), known);
                if (day % DaysAtOnce == DaysAtOnce - 1 || day == days.Count - 1)
                {
                    Scatter(tile, day - (day % DaysAtOnce), numbers, firstDays, values);
                }
            }

            table[name] = values;
            if (known.Count > 0)
            {
                texts[name] = known;
            }
        }

        return new PriceTable
        {
            FirstDay = firstDays,
            Columns = table,
            Texts = texts,
            Available = columns.ToHashSet(Words.Comparer),
        };
    }

    /// <param name="known">The texts of the whole column, to which the day's are added.</param>
    private static void Read(DayColumn? column, Span<double> byNumber, List<string> known)
    {
        if (column is null)
        {
            byNumber.Fill(double.NaN);
            return;
        }

        column.CopyTo(byNumber);
        if (column.Texts.Length > 0)
        {
            known.AddRange([.. column.Texts.Except(known)]);
            var positions = Array.ConvertAll(column.Texts, known.IndexOf);
            foreach (ref var figure in byNumber)
            {
                figure = double.IsNaN(figure) ? figure : positions[(int)figure];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Note(ReadOnlyMemory<byte> present, int day, byte[] seen, int[] first)
    {
        var groups = present.Span;
        for (var group = 0; group < groups.Length; group++)
        {
            for (var bits = groups[group] & ~seen[group]; bits != 0; bits &= bits - 1)
            {
                first[(group * 8) + int.TrailingZeroCount(bits)] = day;
            }

            seen[group] |= groups[group];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(double[][] values, int[] firstDays, int start, SecurityNumbers numbers, double[] tile)
    {
        Array.Fill(tile, double.NaN);
        var count = numbers.Count;
        for (var security = 0; security < values.Length; security++)
        {
            var (own, first, number) = (values[security], firstDays[security], numbers[security]);
            var end = own.Length == 0 ? 0 : Math.Min(start + DaysAtOnce, first + own.Length);
            for (var day = Math.Max(start, first); day < end; day++)
            {
                tile[((day - start) * count) + number] = own[day - first];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(double[] tile, int start, int[] numbers, int[] firstDays, double[][] values)
    {
        var count = tile.Length / DaysAtOnce;
        for (var security = 0; security < values.Length; security++)
        {
            var (own, first, number) = (values[security], firstDays[security], numbers[security]);
            var end = own.Length == 0 ? 0 : Math.Min(start + DaysAtOnce, first + own.Length);
            for (var day = Math.Max(start, first); day < end; day++)
            {
                own[day - first] = tile[((day - start) * count) + number];
            }
        }
    }
}
