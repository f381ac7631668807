using MethodologyEngine.Markets;
using MethodologyEngine.Publication.Inputs.Layout;

namespace MethodologyEngine.Publication.Inputs;

/// <summary>Turns a market into the parts that a record keeps, and back. A run on either gives the same bits.</summary>
internal static class MarketParts
{
    /// <summary>The parts with which a record starts. Those of later evenings come from <see cref="MarketSplice"/>.</summary>
    public static IReadOnlyList<InputPart> Of(Market market, InputsRead read)
    {
        var asRead = read.AsRead(market);
        return KeptInputs.Of(asRead, read, SecurityNumbers.InOrder(asRead), KeptInputs.None).ToParts(earlier: []);
    }

    /// <summary>Whether a correction is of a table that a data folder may cut to its recent days.</summary>
    public static bool IsOfDailyTable(Correction correction) =>
        correction.Table == PriceParts.Kind || InputTable.Daily.Any(table => table.Kind == correction.Table);

    /// <param name="parts">Any of other kinds, such as the rules, are passed over.</param>
    public static Market ToMarket(IReadOnlyList<InputPart> parts) => new MarketRebuilder(KeptInputs.Read(parts), lender: null).Build();
}
