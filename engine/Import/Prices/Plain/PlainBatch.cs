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

    private readonly Holding[] holdings;

    protected PlainBatch(PlainColumns columns, SymbolDirectory directory)
    {
        (Columns, Symbols) = (columns, new PlainSymbols(directory));
        holdings = new Holding[Symbols.Capacity];
        Values = new double[columns.Fields.Count * Capacity];
    }

    public PlainSymbols Symbols { get; }

    /// <summary>Each row's day number, and then its position among the dates.</summary>
    public int[] Days { get; } = new int[Capacity];

    /// <summary>Each row's number among the <see cref="Symbols"/>, and then its security.</summary>
    public int[] Securities { get; } = new int[Capacity];

    /// <summary>Of the piece that is being read.</summary>
    public PieceContents Contents { get; set; } = new();

    /// <summary>Whether a row had a date that the columns lack.</summary>
    public bool MetNewDate { get; private set; }

    protected PlainColumns Columns { get; }

    /// <summary>Each field in turn, with room for <see cref="Capacity"/> rows.</summary>
    protected double[] Values { get; }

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

        if (
            !FindDays(days)
            || !(shape.Holders is { } holders ? FindSecurities(holders, days, securities) : FindSecurities(days, securities))
        )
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
            if (!holding.Covers(days[row]) && (symbols[row] == 0 || !Aim(ref holding, Symbols.Holders(symbols[row]), days[row])))
            {
                return false;
            }

            symbols[row] = holding.Security;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private bool FindSecurities(List<SymbolPeriod> holders, ReadOnlySpan<int> days, Span<int> securities)
    {
        Holding holding = default;
        for (var row = 0; row < securities.Length; row++)
        {
            if (!holding.Covers(days[row]) && !Aim(ref holding, holders, days[row]))
            {
                return false;
            }

            securities[row] = holding.Security;
        }

        return true;
    }

    // Finds the security that has a symbol on a day. With several holders, that lasts for the one day.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Aim(ref Holding holding, List<SymbolPeriod> holders, int day)
    {
        var security = SymbolDirectory.Holder(holders, Columns.Dates[day]);
        var (first, count) = DaysOf(security);
        holding = holders.Count == 1 ? new Holding(security, first, count) : new Holding(security, day, 1);
        return day >= first && day < first + count;
    }

    /// <summary>The days on which a symbol is known to stand for a security that has room for them.</summary>
    private readonly record struct Holding(int Security, int From, int Days)
    {
        public bool Covers(int day) => (uint)(day - From) < (uint)Days;
    }
}

/// <summary>Puts the rows into the columns. It holds the last of them until it is told to write them all.</summary>
internal sealed class PlacingBatch(PlainColumns columns, SymbolDirectory directory) : PlainBatch(columns, directory)
{
    private readonly PlainTile tile = new(columns, directory.Listings.Count, columns.Fields.Count);

    public void WriteAll() => tile.WriteAll();

    protected override void Take(ReadOnlySpan<int> securities, ReadOnlySpan<int> days) => tile.Add(securities, days, Values);

    protected override (int First, int Count) DaysOf(int security) => Columns.Claim(security);
}

/// <summary>Looks for the rows of some cells.</summary>
internal sealed class SeekingBatch(PlainColumns columns, SymbolDirectory directory, IReadOnlyList<PriceCell> cells)
    : PlainBatch(columns, directory)
{
    /// <summary>Is given the position of a cell, and how many lines of the piece stand before its row.</summary>
    public Action<int, int>? Found { get; set; }

    protected override void Take(ReadOnlySpan<int> securities, ReadOnlySpan<int> days)
    {
        for (var i = 0; i < cells.Count; i++)
        {
            var cell = cells[i];
            for (var row = days.IndexOf(cell.Day); row >= 0 && row < days.Length; row++)
            {
                if (days[row] == cell.Day && (cell.Security < 0 || securities[row] == cell.Security))
                {
                    Found?.Invoke(i, Contents.Lines + row);
                    break;
                }
            }
        }
    }

    protected override (int First, int Count) DaysOf(int security) => (0, Columns.Dates.Length);
}
