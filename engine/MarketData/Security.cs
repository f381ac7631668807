namespace MethodologyEngine.Markets;

/// <summary>One security through its whole life, whatever it was called.</summary>
/// <param name="Symbol">Its first symbol.</param>
/// <param name="Listed">Null when it was listed before the data starts.</param>
/// <param name="Delisted">The first day no longer listed: the earlier of its `delisted` date and a merger into another.</param>
internal sealed record Security(string Symbol, string? Name, DateOnly? Listed, DateOnly? Delisted)
{
    /// <summary>Later symbols, oldest first.</summary>
    public IReadOnlyList<(DateOnly From, string Symbol)> Renames { get; init; } = [];

    /// <summary>Every symbol that it has had, oldest first.</summary>
    public IEnumerable<string> Symbols => Renames.Select(rename => rename.Symbol).Prepend(Symbol);

    public string SymbolOn(DateOnly date)
    {
        for (var i = Renames.Count - 1; i >= 0; i--)
        {
            if (Renames[i].From <= date)
            {
                return Renames[i].Symbol;
            }
        }

        return Symbol;
    }
}
