using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using MethodologyEngine.Import.Tables;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>
/// One thread's reader of plain lines. It takes a small batch at a time through tight loops: split the lines, find each
/// one's day and security, read each wanted column, and send the values on to their final places.
/// </summary>
internal sealed unsafe class PlainParser(PlainShape shape, PlainColumns columns, SymbolDirectory directory)
{
    private const int BatchRows = 128;
    private const int LongestSymbol = 16;
    private readonly Dictionary<string, StrongBox<int>> slotOf = [];

    // Slot 0 stands for no symbol.
    private readonly List<List<SymbolPeriod>> holders =
    [
        [],
    ];
    private readonly Slot[] slots = new Slot[directory.Periods.Count + 1];
    private readonly PlainPlace[] places = new PlainPlace[BatchRows];
    private readonly double[] numbers = new double[BatchRows * shape.Fields.Count];

    // Cell c of row r lies between elements r * (width + 1) + c and the next, both excluded.
    private readonly nint[] edges = new nint[BatchRows * (shape.Width + 1)];
    private int lastSlot;

    /// <summary>Holds the last values read until it is told to write them all.</summary>
    public PlainTile Tile { get; } = new(columns, directory.Listings.Count, shape.Fields.Count);

    public long Rows { get; private set; }

    /// <summary>Whether a line had a plain date that the columns lack.</summary>
    public bool MetNewDate { get; private set; }

    /// <summary>False at anything that is not plain. The lines must lie inside a buffer with margins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Parse(Span<byte> lines)
    {
        fixed (byte* start = lines)
        fixed (nint* cells = edges)
        fixed (double* values = numbers)
        fixed (PlainPlace* placed = places)
        fixed (Slot* table = slots)
        {
            var (stride, fields) = (shape.Width + 1, shape.Fields.Count);
            for (byte* line = start, end = start + lines.Length; line < end; )
            {
                var rows = Split(&line, end, (byte**)cells, shape.Width);
                if (
                    rows < 0
                    || !FindDays((byte**)cells + shape.DateColumn, stride, placed, placed + rows)
                    || !FindSecurities((byte**)cells + shape.SymbolColumn, stride, placed, placed + rows, table)
                )
                {
                    return false;
                }

                for (var i = 0; i < fields; i++)
                {
                    var field = shape.Fields[i].Field;
                    var cell = (byte**)cells + shape.Fields[i].Column.Position;
                    var isRead = field.IsCurrency
                        ? ReadCurrencies(cell, stride, values + i, values + (rows * fields), fields)
                        : ReadNumbers(cell, stride, values + i, values + (rows * fields), fields, field);
                    if (!isRead)
                    {
                        return false;
                    }
                }

                Tile.Add(placed, placed + rows, values);
                Rows += rows;
            }
        }

        return true;
    }

    // The number of rows, or -1.
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static int Split(byte** next, byte* end, byte** ends, nint width)
    {
        var line = *next;
        var rows = 0;
        while (rows < BatchRows && line < end)
        {
            // If the stops run out, the line is longer than they cover, and is split again below.
            var stops = PlainCells.Stops(line);
            var wrong = 0;
            ends[0] = line - 1;
            for (nint cell = 1; cell < width; cell++, stops &= stops - 1)
            {
                wrong |= *(ends[cell] = line + ulong.TrailingZeroCount(stops)) ^ ',';
            }

            var last = ends[width] = line + ulong.TrailingZeroCount(stops);
            if (wrong == 0 && stops != 0 && (*last == '\n' || (*last == '\r' && *++last == '\n')))
            {
                line = last + 1;
            }
            else if (*line == '\n' || (*line == '\r' && line[1] == '\n'))
            {
                line += *line == '\n' ? 1 : 2;
                continue;
            }
            else if ((line = SplitAny(line, ends, width)) is null)
            {
                return -1;
            }

            ends += width + 1;
            rows++;
        }

        *next = line;
        return rows;
    }

    // Splits a line that is long, or has spaces or signs in its cells. Gives the next line, or null.
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static byte* SplitAny(byte* line, byte** ends, nint width)
    {
        for (nint cell = 1; ; line += 64)
        {
            for (var stops = PlainCells.Stops(line); stops != 0; stops &= stops - 1)
            {
                var stop = line + BitOperations.TrailingZeroCount(stops);
                if (*stop == ',' && cell < width)
                {
                    ends[cell++] = stop;
                }
                else if (*stop is < (byte)' ' or (byte)'"' or >= (byte)',')
                {
                    ends[width] = stop;
                    stop += *stop == '\r' ? 1 : 0;
                    return cell == width && *stop == '\n' ? stop + 1 : null;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static bool ReadNumbers(byte** cell, nint stride, double* value, double* end, nint fields, PriceField field)
    {
        for (; value < end; value += fields, cell += stride)
        {
            var number = *value = PlainCells.Number(cell[1], (nint)(cell[1] - cell[0] - 1));
            if (number < field.Least || number > field.Most)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static bool ReadCurrencies(byte** cell, nint stride, double* value, double* end, nint fields)
    {
        for (; value < end; value += fields, cell += stride)
        {
            if ((*value = PlainCurrencies.Pack(new ReadOnlySpan<byte>(cell[0] + 1, (int)(cell[1] - cell[0] - 1)))) < 0)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private bool FindDays(byte** cell, nint stride, PlainPlace* place, PlainPlace* end)
    {
        var (head, tail, day) = (0UL, 0, -1);
        for (; place < end; place++, cell += stride)
        {
            var date = cell[0] + 1;
            if (*(ulong*)date != head || *(ushort*)(date + 8) != tail || cell[1] != date + PlainCells.DateLength || day < 0)
            {
                var number = PlainCells.DayNumber(new ReadOnlySpan<byte>(date, (int)(cell[1] - date)));
                (head, tail, day) = (*(ulong*)date, *(ushort*)(date + 8), columns.Day(number));
                if (day < 0)
                {
                    MetNewDate = number >= 0;
                    return false;
                }
            }

            place->Day = day;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private bool FindSecurities(byte** cell, nint stride, PlainPlace* place, PlainPlace* end, Slot* table)
    {
        var slot = table + lastSlot;
        for (; place < end; place++, cell += stride)
        {
            // The symbol that followed this one last time is nearly always the one that follows it now.
            var length = (int)(cell[1] - cell[0] - 1);
            var key = Vector128.Load(cell[0] + 1) & Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)length)).AsByte();
            var next = table + slot->Next;
            if (next->Key != key || (uint)(length - 1) >= LongestSymbol)
            {
                if ((next = table + (slot->Next = Find(cell[0] + 1, length))) == table)
                {
                    return false;
                }

                next->Key = key;
            }

            slot = next;
            if ((uint)(place->Day - slot->From) >= (uint)slot->Days && !Aim(slot, holders[(int)(slot - table)], place->Day))
            {
                return false;
            }

            place->Security = slot->Security;
        }

        lastSlot = (int)(slot - table);
        return true;
    }

    // The slot of a symbol that is spelt just as in securities, or 0.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Find(byte* symbol, int length)
    {
        var name = Encoding.ASCII.GetString(symbol, length);
        if (slotOf.TryGetValue(name, out var position))
        {
            return position.Value;
        }

        if (length > LongestSymbol || !directory.Periods.TryGetValue(name, out var periods))
        {
            return 0;
        }

        holders.Add(periods);
        return (slotOf[name] = new StrongBox<int>(holders.Count - 1)).Value;
    }

    // Points a slot at the security that has its symbol on a day. With several holders, that lasts for the one day.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Aim(Slot* slot, List<SymbolPeriod> periods, int day)
    {
        slot->Security = SymbolDirectory.Holder(periods, columns.Dates[day]);
        var (first, count) = columns.Claim(slot->Security);
        (slot->From, slot->Days) = periods.Count == 1 ? (first, count) : (day, 1);
        return day >= first && day < first + count;
    }

    private struct Slot
    {
        public Vector128<byte> Key;
        public int Next;
        public int Security;

        /// <summary>With <see cref="Days"/>, the days on which <see cref="Security"/> is known to be right and to have room.</summary>
        public int From;
        public int Days;
    }
}
