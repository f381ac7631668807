using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Calculation.Events;

/// <summary>Something that happened to a security: in the data, or to an index's list.</summary>
internal sealed record Occurrence(Trigger Trigger, int Day, int Security)
{
    public int Other { get; init; } = -1;

    public string? Status { get; init; }

    /// <summary>A dividend for one share, or the price of a company that is spun off.</summary>
    public double Amount { get; init; } = double.NaN;

    /// <summary>For a vacancy or a joining, where it happened.</summary>
    public string? Index { get; init; }

    /// <summary>Each day's listings, delistings, starts of a status and corporate events.</summary>
    public static Dictionary<int, List<Occurrence>> ByDay(MarketView view, bool withDividends)
    {
        var all = new List<Occurrence>();
        for (var security = 0; security < view.Count; security++)
        {
            if (view.ListedDay[security] >= 0 && view.FirstPriced[security] != int.MaxValue)
            {
                all.Add(new Occurrence(Trigger.Listing, Math.Max(view.ListedDay[security], view.FirstPriced[security]), security));
            }

            if (view.DelistedDay[security] != int.MaxValue)
            {
                all.Add(new Occurrence(Trigger.Delisting, view.DelistedDay[security], security));
            }

            all.AddRange(
                view.Statuses.Of(security).Select(spell => new Occurrence(Trigger.Status, spell.First, security) { Status = spell.Status })
            );
        }

        foreach (var action in view.Market.Actions)
        {
            Trigger? trigger = action.Kind switch
            {
                ActionKind.Merger => Trigger.Merger,
                ActionKind.Takeover => Trigger.Takeover,
                ActionKind.SpinOff => Trigger.SpinOff,
                ActionKind.Dividend or ActionKind.SpecialDividend when withDividends => Trigger.Dividend,
                _ => null,
            };
            if (trigger is { } known)
            {
                var day = known is Trigger.Merger or Trigger.Takeover ? view.Calendar.OnOrAfter(action.Date) : view.Actions.DayOf(action);
                all.Add(
                    new Occurrence(known, day, action.Security)
                    {
                        Other = action.Other,
                        Amount = known == Trigger.SpinOff ? action.Price : action.Amount,
                    }
                );
            }
        }

        // A company that comes out of a merger, takeover or spin-off is no new issue.
        var offspring = all.Where(o => o.Other >= 0 && view.FirstPriced[o.Other] >= o.Day).Select(o => o.Other).ToHashSet();
        return all.Where(o => o.Trigger != Trigger.Listing || !offspring.Contains(o.Security))
            .GroupBy(o => o.Day)
            .ToDictionary(day => day.Key, day => day.ToList());
    }
}

/// <summary>An event whose condition has held, and the day on which it acts.</summary>
internal sealed record Order(EventPlan Event, Occurrence Occurrence, int Due);
