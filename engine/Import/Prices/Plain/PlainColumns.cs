using System.Runtime;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>
/// The final arrays of the prices, which all threads fill in place. A security gets them at its first row, for all the
/// days of its listing; a close of 0 marks a day that has had no row.
/// </summary>
internal sealed class PlainColumns
{
    private readonly List<Listing> listings;
    private readonly double[][][] arrays;
    private readonly bool[,] hasGaps;
    private readonly int[] firstDay;
    private readonly int[] dayOf;
    private readonly int origin;
    private long daysLeft;

    /// <param name="fields">With the close first.</param>
    public PlainColumns(List<PriceField> fields, List<Listing> listings, DateOnly[] dates, DataLimits limits)
    {
        (Fields, this.listings, Dates) = (fields, listings, dates);
        origin = Dates.Length == 0 ? 0 : Dates[0].DayNumber;
        dayOf = new int[Dates.Length == 0 ? 0 : Dates[^1].DayNumber - Dates[0].DayNumber + 1];
        for (int offset = 0, day = 0; offset < dayOf.Length; offset++)
        {
            dayOf[offset] = Dates[day].DayNumber == Dates[0].DayNumber + offset ? day++ : -1;
        }

        arrays = new double[fields.Count][][];
        for (var i = 0; i < arrays.Length; i++)
        {
            arrays[i] = new double[listings.Count][];
        }

        (firstDay, hasGaps) = (new int[listings.Count], new bool[fields.Count, listings.Count]);
        daysLeft = Math.Min(limits.PriceDays, limits.MemoryBytes / sizeof(double) / fields.Count);
    }

    public List<PriceField> Fields { get; }

    public DateOnly[] Dates { get; }

    /// <summary>Whether a security gets room for all days, and not only for those of its listing.</summary>
    public bool IgnoresListings { get; init; }

    /// <summary>Whether every security could have room for every day.</summary>
    public bool HasRoomForAll => (long)listings.Count * Dates.Length <= daysLeft;

    /// <summary>The array of a security that has been claimed.</summary>
    public double[] Of(int field, int security) => arrays[field][security];

    /// <summary>The day of the first element of its arrays.</summary>
    public int FirstDay(int security) => firstDay[security];

    public void NoteEmptyCell(int field, int security) => hasGaps[field, security] = true;

    /// <summary>The position of a day number in <see cref="Dates"/>, or -1.</summary>
    public int Day(int number) => number - origin is var offset && (uint)offset < (uint)dayOf.Length ? dayOf[offset] : -1;

    /// <summary>Makes sure that a security has its arrays, and gives the days that they span. No days when memory would run out.</summary>
    public (int First, int Count) Claim(int security)
    {
        lock (listings[security])
        {
            if (arrays[0][security] is null)
            {
                var listing = IgnoresListings ? null : listings[security];
                firstDay[security] = listing?.Listed is { } listed ? OnOrAfter(listed) : 0;
                var days = Math.Max((listing?.Delisted is { } delisted ? OnOrAfter(delisted) : Dates.Length) - firstDay[security], 0);
                days = Interlocked.Add(ref daysLeft, -days) < 0 ? 0 : days;

                // Pinned arrays are never copied by the collector, but making them would end a stretch without collections.
                var pinned = GCSettings.LatencyMode != GCLatencyMode.NoGCRegion;
                for (var i = 0; i < arrays.Length; i++)
                {
                    // Finish gives a value to every element that no row has.
                    arrays[i][security] =
                        i == 0 ? GC.AllocateArray<double>(days, pinned) : GC.AllocateUninitializedArray<double>(days, pinned);
                }
            }
        }

        return (firstDay[security], arrays[0][security].Length);
    }

    /// <summary>
    /// Marks the missing rows of a security, and cuts its arrays to its first and last close. Gives the number of its rows.
    /// </summary>
    public int Finish(int security)
    {
        var closes = arrays[0][security] ?? [];
        var rows = closes.Length - MarkMissing(security, closes);
        var (start, end) = (0, closes.Length);
        while (end > 0 && double.IsNaN(closes[end - 1]))
        {
            end--;
        }

        while (start < end && double.IsNaN(closes[start]))
        {
            start++;
        }

        firstDay[security] = end == 0 ? int.MaxValue : firstDay[security] + start;
        for (var field = 0; field < arrays.Length; field++)
        {
            var column = arrays[field];
            hasGaps[field, security] |= rows < closes.Length || Fields[field].IsCurrency;
            column[security] =
                end == 0 ? []
                : end - start == closes.Length ? column[security]
                : column[security][start..end];
        }

        return rows;
    }

    /// <summary>Whether some security has a close on a day, once all are finished.</summary>
    public bool HasClose(int day) =>
        arrays[0]
            .Where(
                (closes, security) =>
                    day >= firstDay[security] && day - firstDay[security] < closes.Length && !double.IsNaN(closes[day - firstDay[security]])
            )
            .Any();

    public PriceTable ToTable(IEnumerable<Sheet> sheets)
    {
        var columns = new Dictionary<string, double[][]>(Words.Comparer);
        var withoutGaps = new HashSet<double[]>(hasGaps.Length);
        for (var field = 0; field < arrays.Length; field++)
        {
            columns[Fields[field].Name] = arrays[field];
            withoutGaps.UnionWith(arrays[field].Where((_, security) => !hasGaps[field, security]));
        }

        var texts = new Dictionary<string, IReadOnlyList<string>>(Words.Comparer);
        if (columns.TryGetValue("currency", out var packed) && PlainCurrencies.Unpack(packed) is [_, ..] codes)
        {
            texts["currency"] = codes;
        }

        return new PriceTable
        {
            FirstDay = firstDay,
            Columns = columns,
            WithoutGaps = withoutGaps,
            Texts = texts,
            Available = PriceField.Available(sheets),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MarkMissing(int security, double[] closes)
    {
        var missing = 0;
        var first = MemoryMarshal.Cast<double, long>(closes).IndexOf(0);
        for (var i = first < 0 ? closes.Length : first; i < closes.Length; i++)
        {
            if (closes[i] == 0)
            {
                missing++;
                foreach (var column in arrays)
                {
                    column[security][i] = double.NaN;
                }
            }
        }

        return missing;
    }

    private int OnOrAfter(DateOnly date)
    {
        var offset = Math.Max(date.DayNumber - Dates[0].DayNumber, 0);
        while (offset < dayOf.Length && dayOf[offset] < 0)
        {
            offset++;
        }

        return offset < dayOf.Length ? dayOf[offset] : Dates.Length;
    }
}
