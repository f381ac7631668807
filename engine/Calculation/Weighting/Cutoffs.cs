using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Weighting;

internal static class Cutoffs
{
    /// <summary>Warns when the data's first day has to stand in for the cut-off on which weights are set.</summary>
    public static void WarnIfBeforeData(Offset offset, ScheduledDate date, TradingCalendar calendar, WarningLog warnings)
    {
        var cutoffDay = offset.DayFor(date);
        if (offset != Offset.PreviousClose && cutoffDay < 0 && cutoffDay < date.Day)
        {
            var (from, first) = (calendar[date.Day].Iso(), calendar[0].Iso());
            warnings.Add(null, $"weights from {from} are set on the data's first day, {first}, because their cut-off lies before it");
        }
    }
}
