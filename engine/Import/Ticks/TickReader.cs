using System.Buffers;
using System.Text;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Ticks;

/// <summary>Reads a tick stream row by row. A malformed row is told apart, and the rows after it are read as usual.</summary>
internal sealed class TickReader
{
    private const int MostTitleLines = 50;
    private const int LongestPrice = 128;
    private static readonly SearchValues<byte> Padding = SearchValues.Create(" \t,;|\"\u001a"u8);
    private static readonly string TooLong = $"it is longer than the limit of {LineFeed.LongestLine} bytes";
    private readonly LineFeed feed;
    private readonly string name;
    private readonly NameLookup symbols;
    private readonly NameLookup sessions;
    private readonly Range[] cells = new Range[TickLayout.MostColumns];
    private readonly char[] letters = new char[LongestPrice];
    private readonly ConventionEvidence decimalMark = new();
    private TickLayout? layout;
    private int count;

    /// <param name="stream">UTF-8, as <see cref="TickSource"/> gives it.</param>
    /// <param name="beforeWaiting">Is called whenever all that has come has been read.</param>
    public TickReader(Stream stream, string name, IReadOnlyList<string> symbols, IReadOnlyList<string> sessions, Action beforeWaiting)
    {
        (feed, this.name) = (new LineFeed(stream, beforeWaiting), name);
        (this.symbols, this.sessions) = (
            new NameLookup(symbols, StringComparer.Ordinal),
            new NameLookup(sessions, StringComparer.OrdinalIgnoreCase)
        );
    }

    /// <summary>What is wrong with the row, when it is malformed.</summary>
    public string? Fault { get; private set; }

    public Location At => new(name, (int)Math.Min(feed.Number, int.MaxValue), LineText: Encoding.UTF8.GetString(Line));

    public string Symbol => Encoding.UTF8.GetString(Cell(Line, layout!.Symbol));

    public string Session => Encoding.UTF8.GetString(Cell(Line, layout!.Session));

    private ReadOnlySpan<byte> Line => feed.Line is [0xEF, 0xBB, 0xBF, .. var rest] ? rest : feed.Line;

    /// <summary>False at the end. The tick means nothing when there is a <see cref="Fault"/>.</summary>
    public bool Next(out Tick tick)
    {
        (tick, Fault) = (default, null);
        while (feed.Next())
        {
            if ((feed.IsTooLong || Line.ContainsAnyExcept(Padding)) && (layout is not null || FindLayout()))
            {
                tick = Read();
                return true;
            }
        }

        return layout is null && feed.Number > 0 ? throw NoHeader() : false;
    }

    // True when the line is already a tick.
    private bool FindLayout()
    {
        layout = TickLayout.Of(Line, At, out var isHeader);
        return layout is null && feed.Number > MostTitleLines ? throw NoHeader() : layout is not null && !isHeader;
    }

    private ProblemException NoHeader() =>
        new(
            new Location(name, 1),
            "there is no header with the columns 'time' and 'symbol'",
            $"the header of ticks is {TickLayout.Header}"
        );

    private Tick Read()
    {
        var columns = layout!;
        var line = Line;
        count = TickLayout.Split(line, columns.Separator, cells);
        while (count > columns.Count && Cell(line, count - 1).IsEmpty)
        {
            count--;
        }

        // Empty cells may be left off the end, but the last line of a stream that broke off may have lost digits.
        var symbol = Cell(line, columns.Symbol);
        Fault =
            feed.IsTooLong ? TooLong
            : count < 0 ? "a quote is left open, or there are too many cells"
            : count > columns.Count || count <= columns.Trade || (count < columns.Count && feed.IsUnfinished) ? Miscount()
            : symbol.IsEmpty ? "it has no symbol"
            : null;
        if (Fault is not null || !TickCells.TryTime(Cell(line, columns.Time), out var date, out var time))
        {
            Fault ??= "its time is not a local one such as 2012-06-19T10:00:00.250";
            return default;
        }

        var session = Cell(line, columns.Session);
        var (trade, bid, offer) = (
            Price(Cell(line, columns.Trade), "trade"),
            Price(Cell(line, columns.Bid), "bid"),
            Price(Cell(line, columns.Offer), "offer")
        );
        return new Tick(
            date,
            time,
            symbols.NumberOf(symbol),
            trade,
            bid,
            offer,
            session.IsEmpty ? Tick.NoSession : sessions.NumberOf(session)
        );
    }

    private string Miscount() => $"it has {count} of {layout!.Count} cells";

    private ReadOnlySpan<byte> Cell(ReadOnlySpan<byte> line, int column) =>
        (uint)column < (uint)count ? TickLayout.Bare(line[cells[column]]) : default;

    private double Price(ReadOnlySpan<byte> cell, string what) =>
        cell.IsEmpty ? double.NaN
        : layout!.Separator == ',' && FigureText.Plain(cell) is > 0 and var plain ? plain
        : SpeltPrice(cell, what);

    private double SpeltPrice(ReadOnlySpan<byte> cell, string what)
    {
        var text = letters.AsSpan(0, Encoding.UTF8.TryGetChars(cell, letters, out var length) ? length : 0);
        if (!text.IsEmpty && Words.IsBlank(text))
        {
            return double.NaN;
        }

        // A stream cannot be looked through first, so 1,250 is read as the rows before it have shown.
        var readings = text.Contains('%') ? Readings.None : FigureText.Read(text);
        decimalMark.Observe(readings, 0);
        var price =
            !readings.IsAmbiguous ? readings.Either
            : decimalMark.Shown == Convention.Second ? readings.Second
            : decimalMark.Shown == Convention.First || layout!.Separator == ',' || text.Contains('.') ? readings.First
            : double.NaN;
        if (!(price > 0) || !double.IsFinite(price))
        {
            Fault ??=
                readings.IsAmbiguous && double.IsNaN(price)
                    ? $"the comma in its {what} could mark decimals or thousands"
                    : $"its {what} is not a price above 0";
        }

        return price;
    }
}
