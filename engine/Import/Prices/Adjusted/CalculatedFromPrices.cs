using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Import.Formulas;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Prices.Adjusted;

/// <summary>Tells whether `calculate` works a column out from adjusted prices, so that it must be worked back with them.</summary>
internal static class CalculatedFromPrices
{
    public static readonly string[] PriceColumns = ["close", "open", "high", "low"];

    public static bool Is(Sheet sheet, string name) => sheet[name]?.Reads?.Values.Any(column => CarriesPrice(sheet, column)) == true;

    /// <summary>Whether its price is the adjusted close that stands beside the close.</summary>
    public static bool IsFromAdjustedClose(Sheet sheet, string name) =>
        sheet[name] is { Reads: not null } column && column.Inputs.Any(input => IsAdjustedClose(sheet, input));

    /// <summary>Refuses `Shares ?? Cap / close`, of which only some rows would have to be worked back.</summary>
    public static void CheckAllRowsAlike(Sheet sheet, string name, Faults faults)
    {
        if (sheet[name] is not { Formula: { } formula, Reads: { } reads })
        {
            return;
        }

        foreach (var piece in RowSyntax.Pieces(RowSyntax.Parse(formula)))
        {
            var alternatives = piece switch
            {
                { Form: Form.Binary, Word: "??" } => piece.Parts,
                { Form: Form.Choice } => piece.Parts[1..],
                _ => [],
            };
            var kinds = alternatives
                .Select(part => RowSyntax.References(part).ToList())
                .Where(names => names.Count > 0)
                .Select(names => names.Exists(one => CarriesPrice(sheet, reads[one])));
            if (kinds.Distinct().Count() > 1)
            {
                faults.Once(
                    Problem.Error(
                        formula.At,
                        $"'{name}' comes from an adjusted price in some rows and not in others, so it cannot be worked back",
                        "calculate it one way for all rows"
                    )
                );
            }
        }
    }

    // PRC is a price where `close` is Abs(PRC). Neither column is one where `close` is Turnover / Volume.
    private static bool CarriesPrice(Sheet sheet, SourceColumn column) =>
        PriceColumns.Contains(column.Name)
        || IsAdjustedClose(sheet, column)
        || (
            column.Reads?.Values.Any(read => CarriesPrice(sheet, read))
            ?? (column.Position >= 0 && PriceColumns.Any(name => IsOnlyInput(column, sheet[name])))
        );

    private static bool IsOnlyInput(SourceColumn column, SourceColumn? of) =>
        of?.Inputs.Select(input => input.Position).Distinct().SequenceEqual([column.Position]) == true;

    private static bool IsAdjustedClose(Sheet sheet, SourceColumn column) =>
        column.Position >= 0 && column.Position == ActionColumns.Of(sheet).AdjustedClose?.Position;
}
