using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Publication.Inputs.Layout;
using MethodologyEngine.Publication.Inputs.Splicing;

namespace MethodologyEngine.Publication.Inputs;

/// <summary>The kept inputs for the days that are published, joined to the current ones for later days.</summary>
internal sealed class MarketSplice
{
    /// <summary>The current market itself when the record adds nothing to it.</summary>
    public required Market Market { get; init; }

    /// <summary>All of <see cref="Market"/>. A part that has not changed is the kept object.</summary>
    public required IReadOnlyList<InputPart> Parts { get; init; }

    /// <summary>In order of date, table, subject and column.</summary>
    public required IReadOnlyList<Correction> Corrections { get; init; }

    /// <param name="through">The last day whose inputs stand. With <see cref="DateOnly.MinValue"/>, none do.</param>
    /// <exception cref="ProblemException">The data starts later than the record, and lacks what the record cannot supply.</exception>
    public static MarketSplice Of(IReadOnlyList<InputPart> keptParts, Market current, DateOnly through, InputsRead read, PastEvenings past)
    {
        current = read.AsRead(current);
        var kept = KeptInputs.Read(keptParts);
        var numbers = SecurityNumbers.Match(current, kept);
        var given = KeptInputs.Of(current, read, numbers, kept);
        var sides = new Sides(kept, current, numbers, read, past, through);
        RecentFolder.Check(sides, given);
        var whole = new Completion(sides).Of(given);
        var seam = new Seam(sides, whole);
        var spliced = TableSplice.Of(seam);

        List<Problem> warnings = [.. VanishedRows.Warnings(seam), .. LateActions.Warnings(seam), .. UndatedCounts.LeftBehind(sides)];
        var addsNothing = warnings.Count == 0 && spliced.IsSameAs(given);
        return new MarketSplice
        {
            Market = addsNothing ? current : new MarketRebuilder(spliced, new Lender(current, numbers, warnings)).Build(),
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
    }
}
