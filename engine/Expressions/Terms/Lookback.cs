using MethodologyEngine.Markets;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>How far back a term looks: calendar months, the current one included, and then trading days.</summary>
internal readonly record struct Lookback(int Months, int Days)
{
    public Lookback Max(Lookback other) => new(Math.Max(Months, other.Months), Math.Max(Days, other.Days));

    /// <summary>With a further look back from its own first day. The two share a month.</summary>
    public Lookback Then(Lookback inner) => new(Months == 0 ? inner.Months : Months + Math.Max(inner.Months - 1, 0), Days + inner.Days);

    /// <summary>Whether the prices reach this far back from a day.</summary>
    public bool IsCovered(MarketView view, int day)
    {
        if (day < 0 || Months == 0)
        {
            return day >= Days;
        }

        var firstMonth = view.MonthOf(Math.Min(day, view.Calendar.LastDay)) - Months + 1;
        return view.HasWholeMonth(firstMonth) && (Days == 0 || view.StartOfMonth(firstMonth) >= Days);
    }

    public override string ToString() => Months > 0 ? $"{Months} months" : $"{Days + 1} trading days";
}
