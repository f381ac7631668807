using System.Globalization;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formulas;
using MethodologyEngine.Import.Layout;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>Where the wanted cells stand in the rows of a plain file.</summary>
/// <param name="DateColumn">-1 when the whole file is of <see cref="Date"/>.</param>
/// <param name="SymbolColumn">-1 when the whole file is of <see cref="Symbol"/>.</param>
/// <param name="Fields">The close, and then the others in order of name.</param>
internal sealed record PlainShape(int Width, int DateColumn, int SymbolColumn, List<WantedColumn> Fields)
{
    private const int Widest = 256;

    /// <summary>The day number in the file's name.</summary>
    public int Date { get; private init; }

    /// <summary>That in the file's name.</summary>
    public string? Symbol { get; private init; }

    /// <summary>Null unless the sheet starts with its header, and its cells are read just as they stand.</summary>
    public static PlainShape? Of(SheetRows rows, DataRequest request)
    {
        var sheet = rows.Sheet;
        if (
            sheet is not { HeaderLine: 1, IsWide: false, Source.Decimal: null or DecimalMark.Point }
            || RowFormulas.AreIn(sheet.Source)
            || rows.Width is 0 or > Widest
            || sheet["date"] is not { } date
            || sheet["symbol"] is not { } symbol
            || sheet["close"] is null
        )
        {
            return null;
        }

        var fields = PriceField.All(sheet, request);
        fields.Sort((one, other) => string.CompareOrdinal(Order(one), Order(other)));
        var shape = new PlainShape(rows.Width, date.Position, symbol.Position, fields)
        {
            Date = date.Constant is null ? -1 : DayNumber(date.Clean(date.Constant), sheet.Source),
            Symbol = symbol.Constant is null ? null : SheetRows.Symbol(symbol.Clean(symbol.Constant)).ToString(),
        };
        return
            (date.IsPlain || shape.Date >= 0)
            && (symbol.IsPlain || shape.Symbol is not null)
            && fields.TrueForAll(pair => (pair.Field.IsNumeric || pair.Field.IsCurrency) && pair.Column.IsPlain)
            ? shape
            : null;

        static string Order(WantedColumn pair) => pair.Field.Name == "close" ? "" : pair.Field.Name;
    }

    public bool HasFieldsOf(PlainShape other) => Fields.Select(pair => pair.Field).SequenceEqual(other.Fields.Select(pair => pair.Field));

    // Only 2019-12-31 and 20191231 are sure to mean the same whatever the other files show.
    private static int DayNumber(ReadOnlySpan<char> text, TableSource source) =>
        text is [_, _, _, _, '-', _, _, '-', _, _] or { Length: 8 }
        && DateText.Read(text, source.Dates, source.Years) is var readings
        && readings.First == readings.Second
        && DateOnly
            .FromDayNumber((int)readings.First)
            .ToString(text.Length == 8 ? "yyyyMMdd" : "O", CultureInfo.InvariantCulture)
            .AsSpan()
            .SequenceEqual(text)
            ? (int)readings.First
            : -1;
}
