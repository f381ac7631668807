using MethodologyEngine.Analysis.Diff;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Publication.Closing;

/// <summary>The new days on which an earlier exchange rate stands in. A rate that comes late means a restatement.</summary>
internal sealed class CarriedRates(DateOnly after)
{
    private const int MostNamed = 3;

    private readonly HashSet<(string From, string To, DateOnly Date)> carried = [];

    public void Note(string from, string to, DateOnly date)
    {
        if (date > after)
        {
            carried.Add((from, to, date));
        }
    }

    public IEnumerable<Problem> WarningsUpTo(DateOnly last) =>
        from rate in carried
        where rate.Date <= last
        orderby rate.Date
        group rate.Date.Iso() by $"{rate.From}/{rate.To}" into pair
        select Problem.Warning(
            null,
            $"the fx table has no {pair.Key} rate for {Prose.Listed(pair, MostNamed)}, so an earlier one stands in",
            "add the rate before you close, or repeat the last one if none was fixed that day"
        );
}
