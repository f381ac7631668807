namespace MethodologyEngine.Import.Cells;

/// <summary>
/// Watches a column that has dates like 13/01/2024. A spreadsheet that expects the other order leaves those as text, and
/// turns the rest into dates with day and month swapped. So no text can be read both ways, and every true date can.
/// </summary>
internal sealed class SwappedDates
{
    private bool isRuledOut;
    private int onWeekends;
    private int onWeekendsIfSwapped;

    /// <summary>The first date that would be another if swapped.</summary>
    public (DateOnly Date, int Line)? First
    {
        get => isRuledOut ? null : field;
        private set;
    }

    /// <summary>Whether swapping takes several dates off weekends, and puts none on them.</summary>
    public bool FitsWeekdays => onWeekends > 1 && onWeekendsIfSwapped == 0;

    public static DateOnly Swap(DateOnly date) => new(date.Year, date.Day, date.Month);

    public void Observe(string cell, Readings readings, int line)
    {
        if (isRuledOut || double.IsNaN(readings.First) || double.IsNaN(readings.Second))
        {
            return;
        }

        var date = DateOnly.FromDayNumber((int)readings.First);
        isRuledOut = readings.IsAmbiguous || date.Day > 12;
        if (!isRuledOut && date.Day != date.Month && cell is [_, _, _, _, '-', ..] or { Length: 5 })
        {
            First ??= (date, line);
            onWeekends += date.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday ? 1 : 0;
            onWeekendsIfSwapped += Swap(date).DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday ? 1 : 0;
        }
    }
}
