using System.Runtime.CompilerServices;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>Finds the dates of a plain text file.</summary>
internal sealed class PlainDates(PlainBytes bytes, int column, SeenDates seen)
{
    private const int Probes = 4;
    private const int ProbeBytes = 512;
    private const int ScannedBytes = 2048;

    /// <summary>
    /// For a piece in order of date: finds the dates by bisection, which reads little of it. False when it is plainly in
    /// another order. Should it be so less plainly, a date is missed, which the reading of the rows then notices.
    /// </summary>
    public bool TrySample(long start, long end)
    {
        var buffer = new byte[PlainBytes.BufferBytes(ScannedBytes)];
        var (from, day) = (start, DayAfter(start, buffer));
        for (var i = 1; i <= Probes; i++)
        {
            var to = start + (Math.Max(end - start - ScannedBytes, 0) * i / Probes);
            var next = DayAfter(to, buffer);
            if (!Bisect(from, day, to, next, buffer))
            {
                return false;
            }

            (from, day) = (to, next);
        }

        return Scan(from, end, buffer);
    }

    /// <summary>Notes the date of every line of a piece. False when one is not plain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Scan(long from, long to, byte[] buffer)
    {
        if (!bytes.TryReadLines(from, to, buffer, out var lines))
        {
            return false;
        }

        for (ReadOnlySpan<byte> last = default; !lines.IsEmpty; lines = lines[(lines.IndexOf((byte)'\n') + 1)..])
        {
            if (lines[0] is not ((byte)'\n' or (byte)'\r') && PlainCells.Cell(lines, column) is var cell && !cell.SequenceEqual(last))
            {
                if (!seen.Add(PlainCells.DayNumber(cell)))
                {
                    return false;
                }

                last = cell;
            }
        }

        return true;
    }

    private bool Bisect(long from, int first, long to, int last, byte[] buffer)
    {
        if (first < 0 || Math.Abs(last - first) <= 1 || last < 0)
        {
            return first >= 0 && last >= 0;
        }

        if (to - from <= ScannedBytes)
        {
            return Scan(from, to, buffer);
        }

        var middle = from + ((to - from) / 2);
        var day = DayAfter(middle, buffer);
        return day >= Math.Min(first, last)
            && day <= Math.Max(first, last)
            && Bisect(from, first, middle, day, buffer)
            && Bisect(middle, day, to, last, buffer);
    }

    // The date of the first line that starts after an offset.
    private int DayAfter(long offset, byte[] buffer)
    {
        var text = buffer.AsSpan(0, bytes.Read(buffer.AsSpan(0, ProbeBytes), offset));
        var day = text.IndexOf((byte)'\n') is >= 0 and var end ? PlainCells.DayNumber(text[(end + 1)..], column) : -1;
        return seen.Add(day) ? day : -1;
    }
}
