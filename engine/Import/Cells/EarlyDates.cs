namespace MethodologyEngine.Import.Cells;

/// <summary>Watches a sheet for dates before 1980, where a spreadsheet puts the Buddhist years that are typed with two digits.</summary>
internal sealed class EarlyDates
{
    /// <summary>67 is 2567, which is 2024, and a spreadsheet makes it 1967.</summary>
    public const int Shift = 57;

    private static readonly DateOnly End = new(1980, 1, 1);

    public int Count { get; private set; }

    public (DateOnly Date, int Line) Latest { get; private set; }

    /// <summary>The first of the sheet's other dates.</summary>
    public DateOnly Next { get; private set; } = DateOnly.MaxValue;

    public void Observe(DateOnly date, int line)
    {
        if (date < End)
        {
            (Count, Latest) = (Count + 1, date > Latest.Date ? (date, line) : Latest);
        }
        else if (date < Next)
        {
            Next = date;
        }
    }
}
