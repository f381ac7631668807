using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Publication.Rules;

internal static class RestatementLimit
{
    /// <summary>Refuses a restatement that goes further back than the rules in force on the last published day allow.</summary>
    public static void Check(Plan plan, Market market, DateOnly from, DateOnly lastDay)
    {
        var edition = plan.Editions.LastOrDefault(edition => edition.Definition.InForce <= lastDay) ?? plan.Editions[0];
        if (edition.Definition.Publication.Restatements is not { } limit)
        {
            return;
        }

        var days = plan.OpenDaysIn(market);
        var earliest = EarliestDay(Duration.Parse(limit.Back, new ProblemList())!, days, lastDay);
        if (earliest > 0 && days.OnOrAfter(from) < earliest)
        {
            var clause = limit.Rule ?? edition.Definition.Publication.Rule;
            throw new ProblemException(
                limit.Back.At,
                $"a restatement may go back at most {limit.Back.Text} from the last published day, {lastDay.Iso()}"
                    + (clause is null ? "" : $" (rule {clause})")
                    + $", and {from.Iso()} is earlier",
                $"restate from {days[earliest].Iso()} or later; the levels before it stand"
            );
        }
    }

    // A limit that ends on a day without trading does not reach the trading day before it.
    private static int EarliestDay(Duration back, SessionCalendar days, DateOnly lastDay) =>
        back.Unit switch
        {
            TimeUnit.TradingDay => back.Before(days, lastDay),
            TimeUnit.Day => days.OnOrAfter(lastDay.AddDays(-back.Count)),
            _ => days.OnOrAfter(lastDay.AddMonths(-back.Count)),
        };
}
