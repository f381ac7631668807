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
        var days = plan.OpenDaysIn(market);
        if (Earliest(plan, market, lastDay) is { } earliest && days[days.OnOrAfter(from)] < earliest)
        {
            var publication = plan.EditionOn(lastDay).Definition.Publication;
            var limit = publication.Restatements!;
            var clause = limit.Rule ?? publication.Rule;
            throw new ProblemException(
                limit.Back.At,
                $"a restatement may go back at most {limit.Back.Text} from the last published day, {lastDay.Iso()}"
                    + (clause is null ? "" : $" (rule {clause})")
                    + $", and {from.Iso()} is earlier",
                $"`close --let-stand REASON` settles the corrections of earlier days; for any others, restate from {earliest.Iso()} or later"
            );
        }
    }

    /// <summary>The first day that may be restated. Null when any may.</summary>
    public static DateOnly? Earliest(Plan plan, Market market, DateOnly lastDay)
    {
        if (plan.EditionOn(lastDay).Definition.Publication.Restatements is not { } limit)
        {
            return null;
        }

        var days = plan.OpenDaysIn(market);
        var earliest = EarliestDay(Duration.Parse(limit.Back, new ProblemList())!, days, lastDay);
        return earliest > 0 ? days[earliest] : null;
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
