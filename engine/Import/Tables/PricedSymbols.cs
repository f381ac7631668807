using MethodologyEngine.Import.Layout;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Import.Tables;

/// <summary>Stands in for an absent securities table, with a row for each symbol that has a close.</summary>
internal static class PricedSymbols
{
    /// <summary>Reads the prices only for their symbols. Their faults are reported when they are read in earnest.</summary>
    public static List<DataRow> AsSecurities(TableLoader tables, ReadingContext context)
    {
        var trial = context.WithOwnFaults();
        trial.Symbols = new SymbolDirectory([], acceptsAny: true);
        trial.Request = trial.Request with { PriceColumns = new Dictionary<string, FieldType>() };
        if ((tables.PlainSymbols(trial.WithOwnFaults()) ?? AnySymbols(tables, trial)) is not var (symbols, first))
        {
            return [];
        }

        var sheet = new Sheet(DataTables.Securities, first.Grid, TableSource.Plain, []);
        sheet.Add(new SourceColumn(sheet, "symbol", "symbol", 0));

        // As with a securities table, abc is ABC.
        return
        [
            .. symbols
                .Order(StringComparer.Ordinal)
                .DistinctBy(symbol => symbol.ToUpperInvariant())
                .Select(symbol => new DataRow(sheet, 0, symbol, [symbol.Length])),
        ];
    }

    private static (List<string> Symbols, Sheet First)? AnySymbols(TableLoader tables, ReadingContext trial)
    {
        var found = trial.Symbols!;
        if (tables.Prices(found, [], pence: null, trial) is not { } prices || tables.IsBroken(DataTables.Prices))
        {
            return null;
        }

        var priced = found.Listings.Where((_, security) => prices.Table.FirstDay[security] != int.MaxValue).ToList();
        return (
            (priced.Count > 0 ? priced : found.Listings).ConvertAll(listing => listing.FirstSymbol),
            tables.SheetsOf(DataTables.Prices)[0]
        );
    }
}
