using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>
/// One thread's reader of plain lines. It takes a few at a time through tight loops: split the lines, and read their dates, their
/// symbols and each wanted column.
/// </summary>
internal sealed unsafe class PlainParser(PlainShape shape)
{
    private const int BatchRows = 128;

    // Cell c of row r lies between elements r * (width + 1) + c and the next, both excluded.
    private readonly nint[] edges = new nint[BatchRows * (shape.Width + 1)];
    private int lastSymbol;

    /// <summary>False at anything that is not plain. The lines must lie inside a buffer with margins.</summary>
    public bool Parse(Span<byte> lines, PlainBatch batch)
    {
        fixed (byte* start = lines)
        fixed (nint* cells = edges)
        {
            for (byte* line = start, end = start + lines.Length; line < end; )
            {
                var rows = Split(&line, end, (byte**)cells, shape.Width);
                if (rows == 0)
                {
                    line += *line == '\n' ? 1 : 2;
                    batch.Contents.AddEmptyLine();
                }
                else if (rows < 0 || !ReadColumns((byte**)cells, rows, batch) || !batch.Commit(shape, rows))
                {
                    return false;
                }
            }
        }

        return true;
    }

    // The number of rows, or -1. It stops at an empty line.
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
                break;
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
    private static bool ReadNumbers(byte** cell, nint stride, Span<double> values, PriceField field, PlainBatch batch)
    {
        foreach (ref var value in values)
        {
            var number = value = PlainCells.Number(cell[1], (nint)(cell[1] - cell[0] - 1));
            if (!(number >= field.Least && number <= field.Most))
            {
                if (!double.IsNaN(number))
                {
                    return false;
                }

                batch.HasEmptyFigures = true;
            }

            cell += stride;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static bool ReadCurrencies(byte** cell, nint stride, Span<double> values)
    {
        foreach (ref var value in values)
        {
            if ((value = PlainCurrencies.Pack(Text(cell))) < 0)
            {
                return false;
            }

            cell += stride;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void ReadDates(byte** cell, nint stride, Span<int> days)
    {
        var (head, tail, number) = (0UL, 0, -1);
        foreach (ref var day in days)
        {
            var date = cell[0] + 1;
            if (cell[1] != date + PlainCells.DateLength)
            {
                (head, number) = (0, PlainCells.DayNumber(Text(cell)));
            }
            else if (*(ulong*)date != head || *(ushort*)(date + 8) != tail)
            {
                (head, tail, number) = (*(ulong*)date, *(ushort*)(date + 8), PlainCells.DayNumber(Text(cell)));
            }

            day = number;
            cell += stride;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> Text(byte** cell) => new(cell[0] + 1, (int)(cell[1] - cell[0] - 1));

    private bool ReadColumns(byte** cells, int rows, PlainBatch batch)
    {
        var stride = shape.Width + 1;
        if (shape.DateColumn >= 0)
        {
            ReadDates(cells + shape.DateColumn, stride, batch.Days.AsSpan(0, rows));
        }

        if (shape.SymbolColumn >= 0)
        {
            ReadSymbols(cells + shape.SymbolColumn, stride, batch.Securities.AsSpan(0, rows), batch.Symbols);
        }

        for (var i = 0; i < shape.Fields.Count; i++)
        {
            var (field, column) = shape.Fields[i];
            var isRead = field.IsCurrency
                ? ReadCurrencies(cells + column.Position, stride, batch.ValuesOf(i, rows))
                : ReadNumbers(cells + column.Position, stride, batch.ValuesOf(i, rows), field, batch);
            if (!isRead)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void ReadSymbols(byte** cell, nint stride, Span<int> numbers, PlainSymbols symbols)
    {
        var last = lastSymbol;
        foreach (ref var number in numbers)
        {
            number = last = symbols.After(last, Vector128.Load(cell[0] + 1), Text(cell));
            cell += stride;
        }

        lastSymbol = last;
    }
}
