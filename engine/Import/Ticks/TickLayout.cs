using System.Numerics;
using System.Runtime.Intrinsics;
using System.Text;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Ticks;

/// <summary>Where the columns of a tick stream are, and what parts them. A column that it lacks is -1.</summary>
internal sealed record TickLayout(byte Separator, int Count, int Time, int Symbol, int Trade, int Bid, int Offer, int Session)
{
    public const string Header = "time,symbol,trade,bid,offer,session";
    public const int MostColumns = 256;

    /// <summary>Null when the line is neither a header nor, in a stream without one, a tick.</summary>
    public static TickLayout? Of(ReadOnlySpan<byte> line, Location at, out bool isHeader)
    {
        Span<Range> cells = stackalloc Range[MostColumns];
        foreach (var separator in ",;\t|"u8)
        {
            var count = Math.Max(Split(line, separator, cells), 0);
            var names = new List<string?>();
            foreach (var cell in cells[..count])
            {
                names.Add(Standard(Words.Key(HeaderText.Of(Encoding.UTF8.GetString(line[cell])).Name)));
            }

            isHeader = names.Contains("time") && names.Contains("symbol");
            if (isHeader)
            {
                return new(
                    separator,
                    count,
                    Find("time"),
                    Find("symbol"),
                    names.Contains("trade") ? Find("trade") : throw Bad("there is no column 'trade'"),
                    Find("bid"),
                    Find("offer"),
                    Find("session")
                );
            }

            if (count is >= 3 and <= 6 && TickCells.TryTime(Bare(line[cells[0]]), out _, out _))
            {
                return new(separator, 6, 0, 1, 2, 3, 4, 5);
            }

            int Find(string name) =>
                names.IndexOf(name) == names.LastIndexOf(name) ? names.IndexOf(name) : throw Bad($"two columns could be '{name}'");
        }

        isHeader = false;
        return null;

        ProblemException Bad(string message) => new(at, message, $"the header of ticks is {Header}");
    }

    /// <summary>Finds the cells of a line. It gives -1 when a quote is left open, or the cells are too many.</summary>
    public static int Split(ReadOnlySpan<byte> line, byte separator, Span<Range> cells)
    {
        var (count, start, isQuoted, i) = (0, 0, false, 0);

        // Sixteen bytes at a time, up to the first quote.
        for (
            ;
            i + 16 <= line.Length
                && count + 16 <= cells.Length
                && Vector128.Create(line[i..]) is var some
                && !Vector128.EqualsAny(some, Vector128.Create((byte)'"'));
            i += 16
        )
        {
            for (
                var found = Vector128.Equals(some, Vector128.Create(separator)).ExtractMostSignificantBits();
                found != 0;
                found &= found - 1
            )
            {
                var end = i + BitOperations.TrailingZeroCount(found);
                cells[count++] = start..end;
                start = end + 1;
            }
        }

        for (; i < line.Length; i++)
        {
            if (line[i] == separator && !isQuoted && count < cells.Length)
            {
                cells[count++] = start..i;
                start = i + 1;
            }
            else if (line[i] == '"')
            {
                isQuoted = !isQuoted;
            }
        }

        if (isQuoted || count == cells.Length)
        {
            return -1;
        }

        cells[count] = start..line.Length;
        return count + 1;
    }

    /// <summary>A cell without its spaces and quotes.</summary>
    public static ReadOnlySpan<byte> Bare(ReadOnlySpan<byte> cell)
    {
        if (cell.IsEmpty || (cell[0] is > (byte)'"' and < 0x80 && cell[^1] is > (byte)'"' and < 0x80))
        {
            return cell;
        }

        cell = Trim(cell);
        return Trim(
            cell is [(byte)'"', .., (byte)'"'] ? cell[1..^1]
            : cell is [(byte)'=', (byte)'"', .., (byte)'"'] ? cell[2..^1]
            : cell
        );
    }

    private static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> cell)
    {
        cell = cell[Ascii.Trim(cell)];
        return cell.StartsWith("\u00a0"u8) ? Trim(cell[2..])
            : cell.EndsWith("\u00a0"u8) ? Trim(cell[..^2])
            : cell;
    }

    private static string? Standard(string key) =>
        key switch
        {
            "time" or "timestamp" or "datetime" => "time",
            "symbol" or "ticker" or "secid" => "symbol",
            "trade" or "tradeprice" or "price" or "last" or "lastprice" => "trade",
            "bid" or "bestbid" or "bidprice" => "bid",
            "offer" or "bestoffer" or "offerprice" or "ask" or "bestask" or "askprice" => "offer",
            "session" => "session",
            _ => null,
        };
}
