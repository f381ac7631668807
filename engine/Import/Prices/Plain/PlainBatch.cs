using System.Runtime.CompilerServices;
using MethodologyEngine.Import.Tables;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>
/// A few rows in columns, which one thread fills from a file of any format. It finds each row's day and security, and hands
/// the rows on.
/// </summary>
internal abstract class PlainBatch
{
    public const int Capacity = 2000;

    private readonly SymbolDirectory directory;
    private Holding[] holdings = [];

    protected PlainBatch(PlainColumns columns, SymbolDirectory directory)
    {
        (Columns, this.directory, Symbols) = (columns, directory, new PlainSymbols(directory.Periods.Count));
        Values = new double[columns.Fields.Count * Capacity];
    }

    public PlainSymbols Symbols { get; }

    /// <summary>Each row's day number, and then its position among the dates.</summary>
    public int[] Days { get; } = new int[Capacity];

    /// <summary>Each row's number among the <see cref="Symbols"/>, and then its security, or minus that number when it has none.</summary>
    public int[] Securities { get; } = new int[Capacity];

    /// <summary>What has been read of the <see cref="Piece"/>.</summary>
    public PieceContents Contents { get; private set; } = new();

    /// <summary>Is set by whoever fills in an empty figure.</summary>
    public bool HasEmptyFigures { get; set; }

    /// <summary>Whether a row had a date that the columns lack.</summary>
    public bool MetNewDate { get; private set; }

    /// <summary>Whether a row lay outside the days for which its security has room.</summary>
    public bool MetUnlistedDay { get; private set; }

    protected PlainColumns Columns { get; }

    /// <summary>The one that is being read.</summary>
    protected PlainPiece? Piece { get; private set; }

    /// <summary>Each field in turn, with room for <see cref="Capacity"/> rows.</summary>
    protected double[] Values { get; }

    public bool Read(IPieceReader reader, PlainPiece piece)
    {
        (Piece, Contents) = (piece, new PieceContents());
        return reader.Read(piece, this);
    }

    public Span<double> ValuesOf(int field, int rows) => Values.AsSpan(field * Capacity, rows);

    /// <summary>Takes the rows that have been filled in. False when one has no place.</summary>
    public bool Commit(PlainShape shape, int rows)
    {
        Span<int> days = Days.AsSpan(0, rows),
            securities = Securities.AsSpan(0, rows);
        if (shape.DateColumn < 0)
        {
            days.Fill(shape.Date);
        }

        if (shape.Symbol is { } symbol)
        {
            securities.Fill(Symbols.NumberOf(symbol));
        }

        if (holdings.Length < Symbols.Capacity)
        {
            Array.Resize(ref holdings, Symbols.Capacity);
        }

        if (!FindDays(days) || !FindSecurities(days, securities))
        {
            return false;
        }

        Take(securities, days);
        Contents.Add(securities, days);
        return true;
    }

    protected abstract void Take(ReadOnlySpan<int> securities, ReadOnlySpan<int> days);

    /// <summary>The days on which a security may have rows.</summary>
    protected abstract (int First, int Count) DaysOf(int security);

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private bool FindDays(Span<int> days)
    {
        if (days is [var first, ..] && !days.ContainsAnyExcept(first) && Columns.Day(first) is >= 0 and var only)
        {
            days.Fill(only);
            return true;
        }

        var columns = Columns;
        foreach (ref var day in days)
        {
            var number = day;
            if ((day = columns.Day(number)) < 0)
            {
                MetNewDate = number >= 0;
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private bool FindSecurities(ReadOnlySpan<int> days, Span<int> symbols)
    {
        var known = holdings;
        for (var row = 0; row < symbols.Length; row++)
        {
            ref var holding = ref known[symbols[row]];
            if (!holding.Covers(days[row]) && !Aim(ref holding, symbols[row], days[row]))
            {
                return false;
            }

            symbols[row] = holding.Security;
        }

        return true;
    }

    // Finds the security that has a symbol on a day. With several holders, that lasts for the one day.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Aim(ref Holding holding, int symbol, int day)
    {
        if (symbol == 0 || directory.KnownHolders(Symbols[symbol]) is not { } holders)
        {
            holding = new Holding(-symbol, 0, Columns.Dates.Length);
            return symbol > 0;
        }

        var security = SymbolDirectory.Holder(holders, Columns.Dates[day]);
        var (first, count) = DaysOf(security);
        holding = holders.Count == 1 ? new Holding(security, first, count) : new Holding(security, day, 1);
        MetUnlistedDay |= day < first || day >= first + count;
        return !MetUnlistedDay;
    }

    /// <summary>The days on which a symbol is known to stand for a security that has room for them.</summary>
    private readonly record struct Holding(int Security, int From, int Days)
    {
        public bool Covers(int day) => (uint)(day - From) < (uint)Days;
    }
}
