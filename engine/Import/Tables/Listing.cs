using MethodologyEngine.Markets;

namespace MethodologyEngine.Import.Tables;

/// <summary>One security while its rows and renames are being joined.</summary>
internal sealed class Listing(string symbol)
{
    public string FirstSymbol { get; } = symbol;

    public DateOnly? Listed { get; set; }

    public DateOnly? Delisted { get; set; }

    /// <summary>Its rows of the securities table, oldest first, each later one with the date of the rename that joined it.</summary>
    public List<DatedRow> Rows { get; } = [];

    public List<NewSymbol> Renames { get; } = [];

    public string SymbolOn(DateOnly date) => Renames.FindLast(rename => rename.From <= date)?.Symbol ?? FirstSymbol;

    public Security ToSecurity()
    {
        var security = new Security(FirstSymbol, Rows.Find(row => row.Row.Text("name") is not null)?.Row.Text("name"), Listed, Delisted);
        return Renames.Count == 0 ? security : security with { Renames = Renames.ConvertAll(rename => (rename.From, rename.Symbol)) };
    }
}

internal sealed record DatedRow(DateOnly From, DataRow Row);

internal sealed record NewSymbol(DateOnly From, string Symbol);
