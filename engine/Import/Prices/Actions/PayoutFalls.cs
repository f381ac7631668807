namespace MethodologyEngine.Import.Prices.Actions;

/// <summary>
/// Sums how far closes fall on the ex-dates of dividends. One small dividend is lost in the day's move, but many together
/// show closes that are adjusted for them, or amounts in too large a unit.
/// </summary>
internal sealed class PayoutFalls(int fewestDays)
{
    // Standard errors. It is this high because every security of a large market is tested.
    private const double Sure = 6;

    // Real closes fall by half to all of a dividend.
    private const double LeastShare = 1.0 / 3;
    private const double MostShare = 5;

    // One day's securities move together, so each day counts as one observation.
    private readonly Dictionary<int, Fall> byDay = [];

    public ExDay? First { get; private set; }

    public int Count { get; private set; }

    public void Add(ExDay day)
    {
        First = First is null || day.Day < First.Day ? day : First;
        Count++;
        byDay.TryAdd(day.Day, new Fall());
        byDay[day.Day].Paid += 1 - (day.Expected / day.Previous);
        byDay[day.Day].Fallen += 1 - (day.Close / day.Previous);
    }

    /// <summary>The share of the amounts by which the closes fall, if that is surely too little or too much.</summary>
    public double? ImplausibleShare()
    {
        if (byDay.Count < fewestDays)
        {
            return null;
        }

        var paid = byDay.Values.Sum(day => day.Paid);
        var share = byDay.Values.Sum(day => day.Fallen) / paid;
        var error = Math.Sqrt(byDay.Values.Sum(day => Math.Pow(day.Fallen - (share * day.Paid), 2))) / paid;
        return share is < LeastShare or > MostShare && Math.Abs(share - 1) >= Sure * error ? share : null;
    }

    /// <summary>As fractions of the previous close.</summary>
    private sealed class Fall
    {
        public double Paid { get; set; }

        public double Fallen { get; set; }
    }
}
