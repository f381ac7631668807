namespace MethodologyEngine.Import.Cells;

/// <summary>
/// The two ways to read a cell, each NaN when it is impossible. For a number they are with a decimal point and with a
/// decimal comma; for a date, day first and month first.
/// </summary>
internal readonly record struct Readings(double First, double Second)
{
    public static Readings None => new(double.NaN, double.NaN);

    public bool IsNone => double.IsNaN(First) && double.IsNaN(Second);

    public bool IsAmbiguous => First != Second && !double.IsNaN(First) && !double.IsNaN(Second);

    public double Either => double.IsNaN(First) ? Second : First;
}

/// <summary>Which of the two <see cref="Readings"/> a column follows.</summary>
[Flags]
internal enum Convention
{
    Unknown = 0,
    First = 1,
    Second = 2,
    Both = First | Second,
}

/// <summary>Which of the two <see cref="Readings"/> the cells of a column have proved, and on which lines.</summary>
/// <param name="changed">Is called when a cell proves something new.</param>
internal sealed class ConventionEvidence(Action? changed = null)
{
    public Convention Shown { get; private set; }

    public int FirstLine { get; private set; }

    public int SecondLine { get; private set; }

    public void Observe(Readings cell, int line)
    {
        var proved =
            double.IsNaN(cell.First) == double.IsNaN(cell.Second) ? Convention.Unknown
            : double.IsNaN(cell.First) ? Convention.Second
            : Convention.First;
        if ((Shown & proved) != proved)
        {
            Shown |= proved;
            (FirstLine, SecondLine) = proved == Convention.First ? (line, SecondLine) : (FirstLine, line);
            changed?.Invoke();
        }
    }
}
