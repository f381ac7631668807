using System.Runtime.CompilerServices;
using MethodologyEngine.Import.Tables;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>Puts the rows into the columns. It holds the last of them until it is told to write them all.</summary>
internal sealed class PlacingBatch(PlainColumns columns, SymbolDirectory directory) : PlainBatch(columns, directory)
{
    private readonly PlainTile tile = new(columns, directory.Listings.Count, columns.Fields.Count);
    private UnknownSymbol?[] unknown = [];

    public IEnumerable<UnknownSymbol> Unknown => unknown.OfType<UnknownSymbol>();

    /// <summary>By day, whether an unknown symbol has a row.</summary>
    public bool[] HasUnknown { get; } = new bool[columns.Dates.Length];

    public void WriteAll() => tile.WriteAll();

    protected override void Take(ReadOnlySpan<int> securities, ReadOnlySpan<int> days)
    {
        if (!tile.Add(securities, days, Values))
        {
            NoteUnknown(securities, days);
        }

        for (var field = 0; HasEmptyFigures && field < Columns.Fields.Count; field++)
        {
            NoteEmptyCells(field, securities);
        }

        HasEmptyFigures = false;
    }

    protected override (int First, int Count) DaysOf(int security) => Columns.Claim(security);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NoteEmptyCells(int field, ReadOnlySpan<int> securities)
    {
        var values = ValuesOf(field, securities.Length);
        for (var row = 0; row < values.Length; row++)
        {
            if (double.IsNaN(values[row]) && securities[row] >= 0)
            {
                Columns.NoteEmptyCell(field, securities[row]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NoteUnknown(ReadOnlySpan<int> securities, ReadOnlySpan<int> days)
    {
        Array.Resize(ref unknown, Symbols.Capacity);
        var closes = ValuesOf(0, days.Length);
        for (var row = 0; row < days.Length; row++)
        {
            if (-securities[row] is > 0 and var number)
            {
                var symbol = unknown[number] ??= new UnknownSymbol(Symbols[number], Piece!, Contents.Lines + row);
                symbol.Rows++;
                symbol.HasClose |= !double.IsNaN(closes[row]);
                HasUnknown[days[row]] = true;
            }
        }
    }
}

/// <summary>A symbol that securities lacks, as one thread has met it.</summary>
/// <param name="Piece">That of its first row.</param>
/// <param name="LinesBefore">How many lines of the piece stand before that row.</param>
internal sealed record UnknownSymbol(string Name, PlainPiece Piece, int LinesBefore)
{
    public int Rows { get; set; }

    public bool HasClose { get; set; }
}
