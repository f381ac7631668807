using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formulas;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Import.Tables;

/// <summary>The column of market values in securities or facts, and whether a share count fits it.</summary>
internal static class MarketValues
{
    public static bool IsName(string name) =>
        Words.Key(name) is "marketcap" or "mktcap" or "mcap" or "marketvalue" or "marketcapitalisation" or "marketcapitalization";

    public static SourceColumn? ColumnOf(Sheet sheet) => sheet.Columns.FirstOrDefault(column => IsName(column.Name));

    /// <summary>The line under `columns` that gives share counts.</summary>
    public static string Setting(SourceColumn value) => $"shares: {{ calculate: {NameOf(value)} / close }}";

    /// <param name="worth">The row's count times the close, in whole units of its currency.</param>
    public static void Check(DataRow row, SourceColumn shares, double worth, bool isInPence, Faults faults)
    {
        if (
            ColumnOf(row.Sheet) is not { } value
            || worth / row.Number(value, new Faults()) is not (> 0 and < double.MaxValue and var ratio)
        )
        {
            return;
        }

        var (subject, header) = ($"the shares of {row.Text("symbol")}", Faults.Quote(value.Header));

        // A market value in pounds over a price in pence gives a hundredth of the shares.
        if (isInPence && Apart(ratio) is > 20 and < 500)
        {
            row.Error(
                faults,
                "shares pence",
                $"{subject} are about a hundred times off its {header}: "
                    + "it is priced in hundredths, such as pence, and a market value is in whole units, such as pounds",
                $"write `{Setting(value)}`, which allows for that; if the market values are in pence too, give their column `unit: pence`"
            );
        }
        else if (IsOff(shares, value, ratio))
        {
            row.Error(
                faults,
                "shares worth",
                $"at its close, {subject} are worth {Decimals.Text(Decimals.Round(Apart(ratio), 0))} times "
                    + $"{(ratio > 1 ? "more" : "less")} than its {header}",
                shares.Formula is not null
                    ? $"a count is the market value over the price: write `{Setting(value)}`"
                    : "check both figures and their units; if that column is in another currency, or is not the company's value, "
                        + $"{row.Sheet.Setting($"columns: {{ other_value: {header} }}")}"
            );
        }
    }

    private static bool IsOff(SourceColumn shares, SourceColumn value, double ratio)
    {
        var others = shares.Inputs.Where(input => input.Position != value.Position || value.Position < 0).Distinct().ToList();
        if (shares.Formula is null || value.Position < 0 || shares.Inputs.All(input => input.Position != value.Position))
        {
            // Further off, the market values are in thousands or millions, which does the counts no harm.
            return Apart(ratio) is > 50 and < 200;
        }

        // A third column may be an exchange rate, and the formula's own numbers a unit, as in marketCap * 1000000 / close.
        var scale = ProductOfNumbers(shares.Formula);
        var hasOwnPrice = others.Exists(other => other.Position >= 0 || other.Constant is not null);
        return others.Count < 2 && Array.TrueForAll([ratio, ratio / scale, ratio * scale], left => Apart(left) > (hasOwnPrice ? 50 : 2));
    }

    private static double ProductOfNumbers(Formula formula) =>
        RowSyntax
            .Pieces(RowSyntax.Parse(formula))
            .Where(piece => piece.Form == Form.Number)
            .Select(piece => Decimals.TryParse(formula.Text[piece.Start..piece.End], out var number) && number > 0 ? number : 1)
            .Aggregate(1.0, (product, number) => product * number);

    private static double Apart(double ratio) => Math.Max(ratio, 1 / ratio);

    private static string NameOf(SourceColumn column) => column.Header.All(char.IsAsciiLetter) ? column.Header : column.Name;
}
