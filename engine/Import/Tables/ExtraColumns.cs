using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Prices.Adjusted;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Import.Tables;

/// <summary>Warns of a column that is not read, though a cell of it plainly changes what its row means.</summary>
internal static class ExtraColumns
{
    private const string Void =
        "cancelled canceled withdrawn deleted void voided rescinded revoked rejected annulled postponed lapsed superseded";
    private const string Unsure = "proposed estimated forecast projected unconfirmed draft";
    private const string UnitHeaders = "unit units scale scaling multiplier amountunit priceunit quoteunit valueunit";
    private const string EndHeaders = "to todate dateto end enddate until thru through validto validuntil expiry expires expirydate";

    private static readonly Meaning Withdrawn = new("the row counts all the same", "remove the rows that do not count");
    private static readonly Meaning Unit = new("the row's figures are taken as they stand", "give them in single units");

    /// <summary>For the tables that have no fields of the user's own, so that no rule can read such a column either.</summary>
    public static void Check(DataTable table, IReadOnlyList<Sheet> sheets, List<DataRow> rows, Faults faults)
    {
        if (!sheets.Any(sheet => sheet.Columns.Any(IsExtra)))
        {
            return;
        }

        foreach (var ofSheet in rows.GroupBy(row => row.Sheet))
        {
            foreach (var column in ofSheet.Key.Columns.Where(IsExtra))
            {
                Check(column, ofSheet, faults, (row, header, cell) => InAnyTable(header, cell) ?? InOwnTable(row, header, cell));
            }
        }

        bool IsExtra(SourceColumn column) => !table.Columns.Contains(column.Name) && !table.Occasional.Contains(column.Name);
    }

    /// <summary>In facts and financials every column is a field, but a rule that reads one figure does not see its neighbour.</summary>
    public static void CheckFields(List<DataRow> rows, Faults faults)
    {
        foreach (var ofSheet in rows.GroupBy(row => row.Sheet))
        {
            foreach (var column in ofSheet.Key.Columns)
            {
                if (IsUnitUnheeded(column, ofSheet.Key))
                {
                    var unit = Unit with
                    {
                        Remedy = $"give them in single units, or {ofSheet.Key.Setting("columns: { NAME: { unit: UNIT } }")}",
                    };
                    Check(column, ofSheet, faults, (_, _, cell) => IsScale(cell) ? unit : null);
                }
                else if (ofSheet.Key.Table == DataTables.Facts && column.Name is "listed" or "delisted")
                {
                    var dates = new Meaning("the listing does not change", "give that date in securities");
                    Check(column, ofSheet, faults, (_, _, cell) => double.IsNaN(Words.Boolean(cell)) ? dates : null);
                }
            }
        }
    }

    /// <summary>The rows of prices are too many to keep, so only the header of a column that no rule reads is judged.</summary>
    public static void CheckPrices(Sheet sheet, DataRequest request, bool hasActions, Faults faults)
    {
        // Headers that suggest adjusted closes have a warning of their own.
        var isSettled = hasActions || (sheet.Source.Adjusted is null && UndeclaredAdjustment.IsAutoAdjusted(sheet));
        foreach (
            var column in sheet
                .Columns.Except(ActionColumns.Of(sheet).All)
                .Where(column => request.PriceColumns?.Keys.Contains(column.Name, Words.Comparer) != true)
        )
        {
            var meaning =
                IsUnitUnheeded(column, sheet)
                    ? Unit with
                    {
                        Remedy = $"for all rows alike, {sheet.Setting("columns: { close: { unit: pence } }")}, or `unit: ones`",
                    }
                : !isSettled && IsOneOf(Words.Key(column.Name), "dividend dividends") ? ActionColumn("dividends", column, sheet)
                : !isSettled && IsOneOf(Words.Key(column.Name), "stocksplits splits split splitratio splitfactor")
                    ? ActionColumn("splits", column, sheet)
                : null;
            if (meaning is not null)
            {
                faults.Warning(
                    $"prices extra {column.Name}",
                    sheet.At(sheet.HeaderLine),
                    $"column '{column.Header}' is not applied, so {meaning.Consequence}",
                    meaning.Remedy
                );
            }
        }
    }

    private static Meaning ActionColumn(string key, SourceColumn column, Sheet sheet) =>
        new(
            "no level allows for it",
            sheet.Grid.Places is not null
                ? "list splits and dividends in the actions table, beside closes as traded"
                : $"{sheet.Setting($"{key}: {column.Header}")}, and say what the closes are adjusted for: "
                    + "`adjusted: none`, `splits` or `splits_and_dividends`"
        );

    private static void Check(SourceColumn column, IEnumerable<DataRow> rows, Faults faults, Func<DataRow, string, string, Meaning?> judge)
    {
        var header = Words.Key(column.Name);
        foreach (var row in rows.Where(row => !row.Sheet.CalculatedFrom.Contains(column.Position)))
        {
            if (!Words.IsNoFigure(row[column]) && judge(row, header, row[column].ToString()) is { } meaning)
            {
                row.Warn(
                    faults,
                    $"extra {header}",
                    $"{Faults.Quote(row[column])} in column '{column.Header}' is not applied, so {meaning.Consequence}",
                    $"{meaning.Remedy}; if the column does not matter, remove it"
                );
            }
        }
    }

    private static Meaning? InAnyTable(string header, string cell)
    {
        var word = Words.Key(cell);
        var isWithdrawn =
            IsOneOf(word, Void)
            || IsOneOf(word, Unsure)
            || (IsOneOf(header, "status state") && IsOneOf(word, "pending inactive cancel"))
            || (IsOneOf(WithoutIs(header), Void) && Words.Boolean(cell) != 0)
            || (IsOneOf(WithoutIs(header), "active valid confirmed approved") && Words.Boolean(cell) == 0);
        return isWithdrawn ? Withdrawn
            : IsOneOf(header, UnitHeaders) && IsScale(cell) ? Unit
            : null;
    }

    private static Meaning? InOwnTable(DataRow row, string header, string cell) =>
        row.Sheet.Table.Name switch
        {
            "actions" => InActions(row, header, cell),
            "fx" when IsOneOf(header, "nominal per lot amount quantity номинал") && IsScale(cell) => new(
                "the rate is taken to be for one unit of `base`",
                $"divide the rate by it: {row.Sheet.Setting($"columns: {{ rate: {{ calculate: rate / {header} }} }}")}"
            ),
            "fx" when IsOneOf(header, "tenor term") && !IsOneOf(Words.Key(cell), "spot sp 0") => new(
                "the rate is taken for a spot rate",
                "keep only the spot rates"
            ),
            "members" when IsOneOf(header, EndHeaders) || CodeList.Decisions.Find(cell) == (int)DecisionKind.Remove || IsLeaving(cell) =>
                new("the row is a seat in the whole list of its date, until the next list", "give the whole list at each change"),
            "members" when row.Text("role") is null && CodeList.Roles.Find(cell) > 0 => new(
                "the row is taken for a member",
                "call that column `role`"
            ),
            "levels" when row.Text("variant") is null && CodeList.Variants.Find(cell) > 0 => new(
                "the level is taken for a price level",
                "call that column `variant`"
            ),
            "decisions" when IsOneOf(header, EndHeaders) => new("the decision does not end then", "add a row that reverses it"),
            "decisions" when IsOneOf(header, "price exitprice") && row.Text("value") is null => new(
                "the last close is used",
                "put the price in the column `value`"
            ),
            _ => null,
        };

    private static Meaning? InActions(DataRow row, string header, string cell)
    {
        var (word, figure) = (Words.Key(cell), FigureText.Read(cell).Either);
        var hasAmount = row.Text("amount") is not null;
        var isTaxRate =
            header.Contains("tax", StringComparison.Ordinal) || header.Contains("withh", StringComparison.Ordinal) || header == "wht";
        var isNet = word is "net" or "netoftax" or "aftertax" || (WithoutIs(header) is "net" or "netoftax" && Words.Boolean(cell) == 1);
        if (hasAmount && ((isTaxRate && figure > 0) || isNet))
        {
            return new(
                "the amount is taken to be before tax",
                "give gross amounts, and the tax as `withholding_tax` in securities or facts"
            );
        }

        if (IsOneOf(header, "per pershares for old oldshares ratioold denominator ratiodenominator") && figure is > 0 and not 1)
        {
            return new("the row's figures are taken to be for one share", "divide them by it");
        }

        var isDividend = CodeList.Actions.Find(row.Text("action") ?? "") == (int)ActionKind.Dividend;
        var isOtherKind =
            IsOneOf(word, "special extraordinary specialdividend stock stockdividend returnofcapital capitalrepayment")
            || (WithoutIs(header) == "special" && Words.Boolean(cell) == 1);
        return isDividend && isOtherKind ? new("the row is taken for an ordinary cash dividend", "name its kind in the column `action`")
            : IsOneOf(word, "pence gbx cents percent percentofpar") || cell is "GBp" or "%" ? Unit
            : null;
    }

    // Once dataset.yaml gives any unit for a file, its author has seen to them.
    private static bool IsUnitUnheeded(SourceColumn column, Sheet sheet) =>
        IsOneOf(Words.Key(column.Name), UnitHeaders)
        && !sheet.CalculatedFrom.Contains(column.Position)
        && sheet.Source.Columns.All(setting => setting.Value.Unit is null);

    /// <summary>Whether a cell names a unit other than ones, in words or as a multiple.</summary>
    private static bool IsScale(string cell) =>
        HeaderText.UnitOf(cell) is not (null or FigureUnit.Ones)
        || IsOneOf(Words.Key(cell), "p c cent penny percentofpar lakh lakhs crore crores")
        || FigureText.Read(cell).Either is > 0 and not 1;

    private static bool IsLeaving(string cell) => IsOneOf(Words.Key(cell), "removed removal deletion excluded exclusion dropped out");

    private static string WithoutIs(string header) => header.StartsWith("is", StringComparison.Ordinal) ? header[2..] : header;

    private static bool IsOneOf(string key, string keys)
    {
        foreach (var range in keys.AsSpan().Split(' '))
        {
            if (keys.AsSpan(range).SequenceEqual(key))
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="Consequence">What the engine does for not heeding the cell.</param>
    private sealed record Meaning(string Consequence, string Remedy);
}
