namespace MethodologyEngine.Import.Cells;

/// <summary>
/// Watches a column of dates like 19/03/04. A two-digit year is taken to be last, unless every date also reads with the
/// year first, and the column then spans less time.
/// </summary>
internal sealed class ShortYears
{
    private double leastLast = double.MaxValue;
    private double mostLast;
    private double leastFirst = double.MaxValue;
    private double mostFirst;
    private bool isRuledOut;

    public bool MayComeFirst => !isRuledOut && mostFirst > 0 && mostFirst - leastFirst < mostLast - leastLast;

    /// <param name="day">The cell's day number with the year last.</param>
    public void Observe(ReadOnlySpan<char> cell, double day, Era? era)
    {
        var yearFirst =
            isRuledOut || cell is not [_, _, '/' or '-' or '.', _, _, '/' or '-' or '.', _, _]
                ? Readings.None
                : DateText.Read(cell, DateOrder.Ymd, era);
        isRuledOut = yearFirst.IsNone;
        (leastLast, mostLast) = (Math.Min(leastLast, day), Math.Max(mostLast, day));
        (leastFirst, mostFirst) = (Math.Min(leastFirst, yearFirst.First), Math.Max(mostFirst, yearFirst.First));
    }
}
