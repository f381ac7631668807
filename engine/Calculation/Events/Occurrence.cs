using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Events;

/// <summary>Something that happened to a security: in the data, or to an index's list.</summary>
internal sealed record Occurrence(Trigger Trigger, int Day, int Security)
{
    /// <summary>The second security of a merger, takeover or spin-off; or -1.</summary>
    public int Other { get; init; } = -1;

    public string? Status { get; init; }

    /// <summary>For the first day of a merged company, the securities that went into it.</summary>
    public int[] Predecessors { get; init; } = [];

    /// <summary>The field that has a new value.</summary>
    public string? Fact { get; init; }

    /// <summary>A dividend for one share, or the price of a company that is spun off.</summary>
    public double Amount { get; init; } = double.NaN;

    /// <summary>For a vacancy or a joining, where it happened.</summary>
    public string? Index { get; init; }

    /// <summary>That of the change which it leads to. A vacancy or a joining has that of the change which made it.</summary>
    public Announcement Announcement { get; init; } = Announcement.Unstated;

    /// <summary>Each day's listings, delistings, starts of a status, new facts and corporate events.</summary>
    public static Dictionary<int, List<Occurrence>> ByDay(MarketView view, Plan plan)
    {
        // Dividends are many, so they are left out unless an event listens for them.
        var events = plan.Editions.SelectMany(edition => edition.Events).ToList();
        var withDividends = events.Exists(e => e.Definition.When.Contains(Trigger.Dividend));
        var ofActions = view.Market.Actions.Select(action => Of(action, view, withDividends)).OfType<Occurrence>().ToList();

        // A company that comes out of a merger, takeover or spin-off is no new issue.
        var newCompanies = ofActions
            .Where(action => action.Other >= 0 && view.FirstPriced[action.Other] >= action.Day)
            .ToLookup(action => action.Other);
        var ofSecurities = Enumerable.Range(0, view.Count).SelectMany(security => Of(security, view, [.. newCompanies[security]]));
        var ofFacts = events.SelectMany(e => e.Facts).DistinctBy(fact => fact.Name).SelectMany(fact => NewFacts.Of(fact, view));
        var openDays = plan.OpenDaysIn(view.Market);
        return ofSecurities
            .Concat(ofActions)
            .Concat(ofFacts)
            .Select(occurrence => openDays.Has(occurrence.Day) ? occurrence : occurrence with { Day = openDays.OnOrAfter(occurrence.Day) })
            .GroupBy(occurrence => occurrence.Day)
            .ToDictionary(day => day.Key, day => day.ToList());
    }

    /// <summary>The event and what it is about. Null when this does not set it off.</summary>
    public TriggeredEvent? SetOff(EventPlan plan)
    {
        if (!plan.Definition.When.Contains(Trigger) || !IsAmong(Status, plan.Definition.Status) || !IsAmong(Fact, plan.Definition.Fact))
        {
            return null;
        }

        var seen = plan.Definition.About == Party.Other ? this with { Security = Other, Other = Security } : this;
        return seen.Security < 0 ? null : new TriggeredEvent(plan, seen);
    }

    /// <summary>The context in which an event's expressions are about this occurrence.</summary>
    public EvaluationContext ContextFor(EventPlan plan, EvaluationContext context) =>
        context with
        {
            Indices = plan.Watches,
            Inputs = new RuleInputs { Other = Other, Amount = Amount },
        };

    private static bool IsAmong(string? name, IReadOnlyList<Scalar> names)
    {
        for (var i = 0; name is not null && i < names.Count; i++)
        {
            if (names[i].Text == name)
            {
                return true;
            }
        }

        return name is null;
    }

    /// <param name="origins">The actions that made the company, if any did.</param>
    private static IEnumerable<Occurrence> Of(int security, MarketView view, Occurrence[] origins)
    {
        var (listed, firstPriced, delisted) = (view.ListedDay[security], view.FirstPriced[security], view.DelistedDay[security]);
        if (listed >= 0 && firstPriced != int.MaxValue && origins.All(origin => origin.Trigger != Trigger.SpinOff))
        {
            var trigger = origins.Length == 0 ? Trigger.Listing : Trigger.OutsidersMerged;
            yield return new Occurrence(trigger, Math.Max(listed, firstPriced), security)
            {
                Predecessors = Array.ConvertAll(origins, origin => origin.Security),
            };
        }

        if (delisted != int.MaxValue)
        {
            yield return new Occurrence(Trigger.Delisting, delisted, security);
        }

        foreach (var period in view.Statuses.Of(security))
        {
            yield return new Occurrence(Trigger.Status, period.First, security) { Status = period.Status };
        }
    }

    private static Occurrence? Of(CorporateAction action, MarketView view, bool withDividends)
    {
        return action.Kind switch
        {
            ActionKind.Merger => On(Trigger.Merger, view.Calendar.OnOrAfter(action.Date), action.Amount),
            ActionKind.Takeover => On(Trigger.Takeover, view.Calendar.OnOrAfter(action.Date), action.Amount),
            ActionKind.SpinOff => On(
                Trigger.SpinOff,
                view.Actions.DayOf(action),
                view.Actions.Amounts.Of(action, view.Actions.DayOf(action))
            ),
            ActionKind.Dividend or ActionKind.SpecialDividend when withDividends => On(
                Trigger.Dividend,
                view.Actions.DayOf(action),
                view.Actions.Amounts.Of(action, view.Actions.DayOf(action))
            ),
            _ => null,
        };

        Occurrence On(Trigger trigger, int day, double amount) =>
            new(trigger, day, action.Security) { Other = action.Other, Amount = amount };
    }
}

/// <summary>An event, and the occurrence that it is to act on.</summary>
internal sealed record TriggeredEvent(EventPlan Event, Occurrence Occurrence)
{
    /// <summary>The day at whose close the event's condition is tested. Null when that is the opening of the day itself.</summary>
    public int? CloseTestedOn(MarketView view)
    {
        var (day, firstClose) = (Occurrence.Day, view.FirstPriced[Occurrence.Security]);
        if (Event.Definition.Tested == TestTime.FirstClose)
        {
            return Math.Max(Math.Max(day, firstClose), Occurrence.Other < 0 ? day : view.FirstPriced[Occurrence.Other]);
        }

        // A condition on a company that has no close yet waits for its first.
        var needsFirstClose = Event.If is not null && day > 0 && firstClose >= day && view.WillBePriced(Occurrence.Security);
        var isListing = Occurrence.Trigger is Trigger.Listing or Trigger.OutsidersMerged;
        return Event.Definition.Tested == TestTime.Close || isListing || needsFirstClose ? Math.Max(day, firstClose) : null;
    }
}
