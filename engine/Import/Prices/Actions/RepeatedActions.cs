using MethodologyEngine.Markets;

namespace MethodologyEngine.Import.Prices.Actions;

/// <summary>Finds an action that is listed twice, as when one row has its ex-date and another its record date.</summary>
internal static class RepeatedActions
{
    // Calendar days. A monthly payer's dividends are further apart.
    private const int Near = 21;

    // A weekly payer repeats its amount this often, and at least this many days apart.
    private const int FewestRegular = 3;
    private const int Week = 5;

    /// <param name="actions">One security's, in order of date.</param>
    public static List<Repeat> In(List<CorporateAction> actions)
    {
        var repeats = new List<Repeat>();
        for (var later = 1; later < actions.Count; later++)
        {
            for (var earlier = later - 1; earlier >= 0 && actions[earlier].Date.AddDays(Near) >= actions[later].Date; earlier--)
            {
                if (HaveSameTerms(actions[earlier], actions[later]))
                {
                    repeats.Add(new Repeat(actions[earlier], actions[later]));
                    break;
                }
            }
        }

        if (repeats.Count >= FewestRegular && repeats.Count(IsInASeries) >= FewestRegular)
        {
            repeats = repeats.FindAll(repeat => repeat.DaysApart < Week);
        }

        return repeats;

        bool IsInASeries(Repeat repeat) =>
            repeat.DaysApart >= Week
            && repeats.Exists(other => ReferenceEquals(other.First, repeat.Second) || ReferenceEquals(other.Second, repeat.First));
    }

    // Two vendors may also call one payment by two names.
    private static bool HaveSameTerms(CorporateAction a, CorporateAction b) =>
        a.IsPayout() ? b.IsPayout() && a.Amount == b.Amount
        : a.IsSplit() ? b.IsSplit() && a.SplitFactor() == b.SplitFactor()
        : a.Kind is not (ActionKind.Merger or ActionKind.Takeover) && a == b with { Date = a.Date, At = a.At };
}

internal sealed record Repeat(CorporateAction First, CorporateAction Second)
{
    public int DaysApart => Second.Date.DayNumber - First.Date.DayNumber;
}
