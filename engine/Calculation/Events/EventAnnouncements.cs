using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Events;

/// <summary>Dates the announcement of an event's changes: on its stated day, but never before the event is known.</summary>
internal static class EventAnnouncements
{
    public static Announcement Of(
        TriggeredEvent triggered,
        int testedOn,
        bool isTestedAtClose,
        int effective,
        RunDates dates,
        Market market
    )
    {
        var (plan, trigger) = (triggered.Event, triggered.Occurrence.Trigger);
        var sessions = plan.Calendar.In(market);
        var change = new ScheduledDate(effective, sessions[effective], sessions);
        var stated = plan.Announce?.DayFor(change);
        int? known = testedOn;
        if (trigger == Trigger.Schedule && !isTestedAtClose && dates.TimetableOf(plan.Schedule!).On(testedOn) is { } scheduled)
        {
            known = plan.Schedule!.Cutoff.DayFor(scheduled);
            stated ??= plan.Schedule.AnnouncementDay(scheduled);
        }
        else if (IsKnownAhead(trigger) && !isTestedAtClose)
        {
            // The data does not say how long ahead.
            known = null;
        }

        // A change is made at the previous close, so it is known by that evening.
        var day = new[] { stated, known }.Max();
        DateOnly? date = day is null ? null : sessions[Math.Min(day.Value, change.PreviousClose)];
        return new(date, plan.Notice?.TermFor(change.Scheduled, sessions));
    }

    private static bool IsKnownAhead(Trigger trigger) =>
        trigger is Trigger.Delisting or Trigger.Merger or Trigger.Takeover or Trigger.SpinOff or Trigger.Dividend;
}
