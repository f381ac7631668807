using MethodologyEngine.Analysis.Diff;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Publication.Closing;

/// <summary>Checks the dates that a close is about to publish, for a day that was lost and for one that was mistyped.</summary>
internal sealed class NewDays
{
    private const int MostNamed = 3;
    private const int LongestClosureInDays = 14;
    private const int DaysInAYear = 366;

    private readonly DateOnly today;
    private readonly DateOnly last;

    /// <summary>Each new day, with the trading day before it.</summary>
    private readonly List<(DateOnly Before, DateOnly Date)> steps;

    /// <summary>Those without any price that the calendar table calls no holiday.</summary>
    private readonly List<DateOnly> lost;
    private readonly ILookup<DateOnly, bool> statedOpen;

    /// <param name="calendarToday">Today's calendar table. The record's lacks the holidays of published days that were given later.</param>
    /// <param name="published">The record's last day. Null on the first call, whose history has the warnings of a run.</param>
    /// <param name="today">The latest date that it is anywhere.</param>
    public NewDays(Market market, IReadOnlyList<CalendarDay> calendarToday, DateOnly? published, DateOnly last, DateOnly today)
    {
        (this.last, this.today) = (last, market.IsMadeUp ? DateOnly.MaxValue : today);
        var calendar = market.Calendar;
        var lastDay = Math.Min(calendar.OnOrBefore(last), calendar.LastDay);
        var firstDay = Math.Min(calendar.OnOrBefore(published ?? last), lastDay);
        List<CalendarDay> rows = [.. calendarToday.Union(market.CalendarDays)];
        steps = [.. Enumerable.Range(firstDay, lastDay - firstDay).Select(day => (calendar[day], calendar[day + 1]))];
        lost = [.. new Closures(market.With(market.Prices, calendar, rows)).LostDates(firstDay, lastDay).Where(date => date > published)];
        statedOpen = rows.ToLookup(row => row.Date, row => row.IsOpen);
    }

    /// <summary>Today in the time zone that is furthest ahead.</summary>
    public static DateOnly LatestToday => DateOnly.FromDateTime(DateTime.UtcNow.AddHours(14));

    /// <summary>The weekdays without any price of which the calendar table says nothing.</summary>
    public List<DateOnly> TakenAsHolidays =>
        [
            .. steps
                .SelectMany(step => Enumerable.Range(1, DaysOf(step) - 1), (step, days) => step.Before.AddDays(days))
                .Where(date => TradingCalendar.IsWeekday(date) && !statedOpen.Contains(date))
                .Except(lost),
        ];

    public IEnumerable<Problem> Warnings
    {
        get
        {
            if (lost.Count > 0)
            {
                yield return Problem.Warning(null, $"{PriceWarnings.LostDay}: {Listed(lost)}", PriceWarnings.Hint);
            }

            if (last > today)
            {
                yield return Problem.Warning(
                    null,
                    $"{last.Iso()} is published, though that day has not come",
                    "mend the date if it is mistyped; `restate --withdraw` takes back a published day"
                );
            }
        }
    }

    public static string Listed(IEnumerable<DateOnly> dates) => Prose.Listed(dates.Select(date => date.Iso()), MostNamed);

    /// <exception cref="ProblemException">A day that the calendar calls open has no price, or a date lies too far on.</exception>
    public void RefuseGaps()
    {
        if (steps.FindAll(IsImplausible) is [var leap, ..])
        {
            var future = leap.Date > today ? ", and has not come yet" : "";
            var gap = $"{leap.Date.Iso()} lies {Shown.Count(DaysOf(leap), "day")} after the trading day before it, {leap.Before.Iso()}";
            throw Refusal(gap + future, "mend the date if it is mistyped, or add the missing days", leap.Before);
        }

        if (lost.FindAll(date => statedOpen[date].Contains(true)) is [var first, ..] open)
        {
            throw Refusal(
                $"there is no price on {Listed(open)}, which the calendar table calls open",
                "add the prices, or mend the calendar table if it was a holiday",
                steps.FindLast(step => step.Before < first).Before
            );
        }
    }

    private static int DaysOf((DateOnly Before, DateOnly Date) step) => step.Date.DayNumber - step.Before.DayNumber;

    private bool IsImplausible((DateOnly Before, DateOnly Date) step) =>
        DaysOf(step) > (step.Date > today ? LongestClosureInDays : DaysInAYear);

    private ProblemException Refusal(string message, string hint, DateOnly lastSound)
    {
        var upTo = lastSound > steps[0].Before ? $", and --to {lastSound.Iso()} publishes only the days before it" : "";
        return new([
            Problem.Error(null, message, hint),
            Problem.Error(null, "nothing was published", $"--allow-gaps publishes across the gap{upTo}"),
        ]);
    }
}
