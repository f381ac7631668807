using MethodologyEngine.Model;

namespace MethodologyEngine.Files;

/// <summary>One security while its rows and renames are being joined.</summary>
internal sealed class Listing(string symbol)
{
    public string FirstSymbol { get; } = symbol;

    public DateOnly? Listed { get; set; }

    public DateOnly? Delisted { get; set; }

    /// <summary>Its rows of the securities table, oldest first, each later one with the date of the rename that joined it.</summary>
    public List<(DateOnly From, DataRow Row)> Rows { get; } = [];

    public List<(DateOnly From, string Symbol)> Renames { get; } = [];

    public string Symbol => Renames.Count == 0 ? FirstSymbol : Renames[^1].Symbol;

    public Security ToSecurity() =>
        new(FirstSymbol, Rows.Select(row => row.Row.Text("name")).FirstOrDefault(name => name is not null), Listed, Delisted) { Renames = Renames };
}
