using MethodologyEngine.Markets;
using MethodologyEngine.Publication.Inputs.Layout;

namespace MethodologyEngine.Publication.Inputs.Splicing;

/// <summary>Where the kept inputs end and the current ones begin, and the corrections that are found on the way.</summary>
internal sealed class Seam
{
    private readonly Dictionary<int, Security> securities;

    /// <param name="now">The current inputs, completed.</param>
    public Seam(Sides sides, KeptInputs now)
    {
        (Sides, Now) = (sides, now);
        Days = [.. Kept.Prices.Keys.Where(date => date <= Through), .. now.Prices.Keys.Where(date => date > Through)];
        securities = KeptSecurities
            .Of(Kept)
            .UnionBy(KeptSecurities.Of(now), one => one.Number)
            .ToDictionary(one => one.Number, one => one.Security);
    }

    public Sides Sides { get; }

    public KeptInputs Kept => Sides.Kept;

    public KeptInputs Now { get; }

    public DateOnly Through => Sides.Through;

    /// <summary>The trading days of the spliced prices.</summary>
    public List<DateOnly> Days { get; }

    public DateOnly FirstUnpublishedDay => DayOnOrAfter(Through.AddDays(1));

    public List<Correction> Corrections { get; } = [];

    /// <summary>The record's actions that differ from the data's, and still wait for a trade, though their date has passed.</summary>
    public List<Row> Waiting { get; } = [];

    /// <summary>Whether a security had a close by then. What is said of any other cannot have counted yet.</summary>
    public bool WasPriced(int security) => Sides.FirstClose(security) <= Through;

    /// <summary>Whether the current data gives it a close on a day that stands, from a date on.</summary>
    public bool HasCloseNow(int security, DateOnly from = default)
    {
        var (prices, calendar) = (Sides.Current.Prices, Sides.Current.Calendar);
        if (
            Sides.Numbers.PositionOf(security) is not { } position
            || prices.Columns[PriceParts.Close][position] is not { Length: > 0 } closes
        )
        {
            return false;
        }

        var end = Math.Clamp(calendar.OnOrBefore(Through) - prices.FirstDay[position] + 1, 0, closes.Length);
        var last = closes.AsSpan(0, end).LastIndexOfAnyExcept(double.NaN);
        return last >= 0 && calendar[prices.FirstDay[position] + last] >= from;
    }

    public string Symbol(int security, DateOnly date) => security == Row.NoSecurity ? "" : securities[security].SymbolOn(date);

    public DateOnly DayOnOrAfter(DateOnly date)
    {
        var (found, calendar) = (Days.BinarySearch(date), Sides.Current.Calendar);
        return found >= 0 ? date
            : ~found < Days.Count ? Days[~found]
            : calendar[calendar.OnOrAfter(date)];
    }
}
