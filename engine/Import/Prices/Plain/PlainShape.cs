using MethodologyEngine.Import.Layout;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>Where the wanted cells stand in the lines of a plain file.</summary>
/// <param name="Fields">With the close first.</param>
internal sealed record PlainShape(int Width, int DateColumn, int SymbolColumn, List<WantedColumn> Fields)
{
    private const int Widest = 256;

    /// <summary>Null unless the sheet is comma-separated, starts with its header, and needs no setting to be read.</summary>
    public static PlainShape? Of(SheetRows rows, DataRequest request)
    {
        var sheet = rows.Sheet;
        if (
            sheet is not { Grid.Separator: ',', HeaderLine: 1, IsWide: false, Source.Decimal: null or DecimalMark.Point }
            || rows.Width is 0 or > Widest
            || sheet["date"] is not { IsPlain: true } date
            || sheet["symbol"] is not { IsPlain: true } symbol
            || sheet["close"] is null
        )
        {
            return null;
        }

        var wanted = PriceField.All(sheet, request);
        List<WantedColumn> fields =
        [
            .. wanted.FindAll(pair => pair.Field.Name == "close"),
            .. wanted.FindAll(pair => pair.Field.Name != "close"),
        ];
        return fields.TrueForAll(pair => (pair.Field.IsNumeric || pair.Field.IsCurrency) && pair.Column.IsPlain)
            ? new PlainShape(rows.Width, date.Position, symbol.Position, fields)
            : null;
    }
}
