using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formulas;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Prices.Adjusted;

namespace MethodologyEngine.Import.Tables;

/// <summary>Tells which columns come out of their cells in pounds, or another whole currency, because of a unit.</summary>
internal static class PenceColumns
{
    /// <summary>Whether `unit: pence` or its header has divided it, or a column from which it is calculated.</summary>
    public static bool IsDivided(Sheet sheet, SourceColumn? column) =>
        column?.Unit == FigureUnit.Pence
        || (
            column?.Formula is { } formula
            && IsMoney(sheet, column)
            && RowSyntax.Names(formula).Any(name => NamesDivided(sheet, column, name))
        );

    public static bool IsDividend(Sheet sheet, SourceColumn column) => ActionColumns.Of(sheet).Dividends.Contains(column);

    public static bool IsHeadedPounds(SourceColumn? column) =>
        column is not null && column.Unit != FigureUnit.Pence && HeaderText.CurrencyOf(column.Header) == "GBP";

    /// <summary>Multiplies by way of decimal, so that 1.15 pounds is 115 pence and not 114.99999999999999.</summary>
    public static double Times(double figure, decimal factor) =>
        Math.Abs(figure) < 1e20 ? (double)((decimal)figure * factor) : figure * (double)factor;

    // A count or a ratio that is calculated from a price has no currency.
    private static bool IsMoney(Sheet sheet, SourceColumn column) =>
        column.Name is "close" or "open" or "high" or "low" or "value" or "amount" or "price"
        || IsDividend(sheet, column)
        || column == ActionColumns.Of(sheet).AdjustedClose;

    private static bool NamesDivided(Sheet sheet, SourceColumn target, string name)
    {
        var named = sheet.Columns.FirstOrDefault(column => Words.Comparer.Equals(column.Name, name));
        var header = sheet.Columns.FirstOrDefault(column => Words.Comparer.Equals(column.OwnName, name))?.Header ?? name;
        return named is null ? HeaderText.Of(header).Unit == FigureUnit.Pence : IsDivided(sheet, named == target ? target.Own : named);
    }
}
