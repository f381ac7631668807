using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Calculation.Events;

/// <summary>Something that happened to a security: in the data, or to an index's list.</summary>
internal sealed record Occurrence(Trigger Trigger, int Day, int Security)
{
    /// <summary>The second security of a merger, takeover or spin-off; or -1.</summary>
    public int Other { get; init; } = -1;

    public string? Status { get; init; }

    /// <summary>A dividend for one share, or the price of a company that is spun off.</summary>
    public double Amount { get; init; } = double.NaN;

    /// <summary>For a vacancy or a joining, where it happened.</summary>
    public string? Index { get; init; }

    /// <summary>Each day's listings, delistings, starts of a status and corporate events.</summary>
    public static Dictionary<int, List<Occurrence>> ByDay(MarketView view, Plan plan)
    {
        // Dividends are many, so they are left out unless an event listens for them.
        var withDividends = plan.Editions.SelectMany(edition => edition.Events).Any(e => e.Definition.When.Contains(Trigger.Dividend));
        var ofActions = view.Market.Actions.Select(action => Of(action, view, withDividends)).OfType<Occurrence>().ToList();

        // A company that comes out of a merger, takeover or spin-off is no new issue.
        var newCompanies = ofActions
            .Where(action => action.Other >= 0 && view.FirstPriced[action.Other] >= action.Day)
            .Select(action => action.Other)
            .ToHashSet();
        var ofSecurities = Enumerable
            .Range(0, view.Count)
            .SelectMany(security => Of(security, view, isNewIssue: !newCompanies.Contains(security)));
        return ofSecurities.Concat(ofActions).GroupBy(occurrence => occurrence.Day).ToDictionary(day => day.Key, day => day.ToList());
    }

    /// <summary>The context in which an event's expressions are about this occurrence.</summary>
    public EvaluationContext ContextFor(EventPlan plan, EvaluationContext context) =>
        context with
        {
            Indices = plan.Watches,
            Inputs = new RuleInputs { Other = Other, Amount = Amount },
        };

    private static IEnumerable<Occurrence> Of(int security, MarketView view, bool isNewIssue)
    {
        var (listed, firstPriced, delisted) = (view.ListedDay[security], view.FirstPriced[security], view.DelistedDay[security]);
        if (isNewIssue && listed >= 0 && firstPriced != int.MaxValue)
        {
            yield return new Occurrence(Trigger.Listing, Math.Max(listed, firstPriced), security);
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
            ActionKind.SpinOff => On(Trigger.SpinOff, view.Actions.DayOf(action), action.Price),
            ActionKind.Dividend or ActionKind.SpecialDividend when withDividends => On(
                Trigger.Dividend,
                view.Actions.DayOf(action),
                action.Amount
            ),
            _ => null,
        };

        Occurrence On(Trigger trigger, int day, double amount) =>
            new(trigger, day, action.Security) { Other = action.Other, Amount = amount };
    }
}

/// <summary>An event, and the occurrence that it is to act on.</summary>
internal sealed record TriggeredEvent(EventPlan Event, Occurrence Occurrence);
