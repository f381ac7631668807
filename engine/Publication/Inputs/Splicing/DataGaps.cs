using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Publication.Inputs.Layout;

namespace MethodologyEngine.Publication.Inputs.Splicing;

internal static class DataGaps
{
    /// <summary>A warning when the data starts so late that trading days may lie between the record's last and its first.</summary>
    public static List<Problem> Between(KeptInputs kept, Market current)
    {
        var calendar = current.Calendar;
        var holidays = kept[KeptTable.Days].Where(row => !row[0].IsTrue).Select(row => row.Date).ToHashSet();
        var missing = Enumerable
            .Range(1, Math.Max(-calendar.OnOrAfter(kept.LastDate.AddDays(1)), 0))
            .Select(before => calendar[-before])
            .Count(date => !holidays.Contains(date));
        var message =
            $"the record's prices end on {kept.LastDate.Iso()} and those of {current.Source} start on {calendar[0].Iso()}, "
            + "so the days between count as holidays";
        return missing == 0 ? [] : [Problem.Warning(null, message, "add their prices, or list them in the calendar table as closed")];
    }
}
