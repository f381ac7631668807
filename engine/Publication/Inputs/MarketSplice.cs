using MethodologyEngine.Markets;
using MethodologyEngine.Publication.Inputs.Layout;
using MethodologyEngine.Publication.Inputs.Splicing;

namespace MethodologyEngine.Publication.Inputs;

/// <summary>The kept inputs for the days that are published, joined to the current ones for later days.</summary>
internal sealed class MarketSplice
{
    private readonly Lazy<Market> corrected;

    private MarketSplice(Market market, Func<Market> corrected) => (Market, this.corrected) = (market, new(corrected));

    /// <summary>The current market itself when the record adds nothing to it.</summary>
    public Market Market { get; }

    /// <summary>All of <see cref="Market"/>. A part that has not changed is the kept object.</summary>
    public required IReadOnlyList<InputPart> Parts { get; init; }

    /// <summary>In order of date, table, subject and column.</summary>
    public required IReadOnlyList<Correction> Corrections { get; init; }

    /// <summary>The current market, with the record's days from before its first price.</summary>
    public Market Corrected => corrected.Value;

    /// <param name="through">The last day whose inputs stand. With <see cref="DateOnly.MinValue"/>, none do.</param>
    public static MarketSplice Of(IReadOnlyList<InputPart> keptParts, Market current, DateOnly through, InputsRead read)
    {
        current = read.AsRead(current);
        var kept = KeptInputs.Read(keptParts);
        var numbers = SecurityNumbers.Match(current, kept);
        var given = KeptInputs.Of(current, read, numbers, kept);
        var sides = new Sides(kept, current, numbers, read);
        var whole = new Completion(sides).Of(given);
        var seam = new Seam(sides, whole, through);
        var spliced = TableSplice.Of(seam);

        var lender = new Lender(current, numbers, [.. DataGaps.Between(kept, current), .. UndatedCounts.LeftBehind(sides)]);
        var market = MarketOf(spliced);
        return new MarketSplice(market, () => whole.IsSameAs(spliced) ? market : MarketOf(whole))
        {
            Parts = spliced.ToParts(keptParts),
            Corrections =
            [
                .. seam
                    .Corrections.OrderBy(correction => correction.Date)
                    .ThenBy(correction => correction.Table, StringComparer.Ordinal)
                    .ThenBy(correction => correction.Subject, StringComparer.Ordinal)
                    .ThenBy(correction => correction.Column, StringComparer.Ordinal),
            ],
        };

        Market MarketOf(KeptInputs inputs) => inputs.IsSameAs(given) ? current : new MarketRebuilder(inputs, lender).Build();
    }
}
