using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Prices.Adjusted;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Prices;

/// <summary>The prices in columns, with their trading days.</summary>
/// <param name="Locate">Finds the rows of some securities on some days. It may have to read the file again.</param>
internal sealed record LoadedPrices(DateOnly[] Dates, PriceTable Table, Func<IReadOnlyList<PriceCell>, Location[]> Locate);

/// <param name="Security">-1 for any row of the day.</param>
/// <param name="Day">A position in <see cref="LoadedPrices.Dates"/>.</param>
internal sealed record PriceCell(int Security, int Day);

internal sealed record WantedColumn(PriceField Field, SourceColumn Column);

/// <summary>A column of prices to load.</summary>
/// <param name="Type">Null when its cells decide.</param>
internal sealed record PriceField(string Name, FieldType? Type)
{
    public bool IsNumeric => Type is null or FieldType.Number or FieldType.Fraction;

    public bool IsCurrency { get; } = Name == "currency";

    /// <summary>Whether it is loaded though no rule reads it. A fault in it then gives a warning, and stops nothing.</summary>
    public bool IsUnasked { get; init; }

    public double Least { get; } =
        Name == "close" ? double.Epsilon
        : Name is "volume" or "value" or "shares" or "dividend_yield" || Type == FieldType.Fraction ? 0
        : double.MinValue;

    // A real yield can pass 100% for a time, after a collapse in price.
    public double Most { get; } = Type == FieldType.Fraction && Name != "dividend_yield" ? 1 : double.MaxValue;

    /// <summary>The field that a column gives, or null when it is not wanted.</summary>
    private static PriceField? Of(SourceColumn column, DataRequest request)
    {
        if (column.Name is "date" or "symbol")
        {
            return null;
        }

        if (column.Name == "currency")
        {
            return new PriceField(column.Name, FieldType.Text);
        }

        if (column.Name == "close" || request.PriceColumns is null)
        {
            return new PriceField(column.Name, DataTables.Prices.Columns.Contains(column.Name) ? FieldType.Number : null);
        }

        return Wanted(column.Name, request)
            ?? (column.Name == "volume" && request.NeedsVolume ? new PriceField(column.Name, FieldType.Number) { IsUnasked = true } : null);
    }

    /// <summary>The fields that a sheet gives. A column that was taken for a standard one can still be asked for by its own name.</summary>
    public static List<WantedColumn> All(Sheet sheet, DataRequest request)
    {
        var fields = new List<WantedColumn>();
        var givingActions = ActionColumns.Of(sheet).All.ToList();
        foreach (var column in sheet.Columns)
        {
            var main = givingActions.Contains(column) ? new PriceField(column.Name, FieldType.Number) : Of(column, request);
            foreach (var field in new[] { main, Wanted(column.OwnName, request) })
            {
                if (field is not null)
                {
                    fields.Add(new WantedColumn(field, column));
                }
            }
        }

        return fields;
    }

    /// <summary>The names of the columns that some sheets have.</summary>
    public static HashSet<string> Available(IEnumerable<Sheet> sheets)
    {
        var names = new HashSet<string>(Words.Comparer);
        foreach (var column in sheets.SelectMany(sheet => sheet.Columns).Where(column => column.Name is not ("date" or "symbol")))
        {
            names.UnionWith([column.Name, column.OwnName ?? column.Name]);
        }

        return names;
    }

    private static PriceField? Wanted(string? name, DataRequest request)
    {
        if (name is null || request.PriceColumns is not { } wanted)
        {
            return null;
        }

        return wanted.Keys.FirstOrDefault(key => Words.Comparer.Equals(key, name)) is { } found
            ? new PriceField(name, wanted[found])
            : null;
    }
}
