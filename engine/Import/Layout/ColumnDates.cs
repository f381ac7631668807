using MethodologyEngine.Import.Cells;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Layout;

/// <summary>Reads a column's cells as dates. Where one cell leaves the order of day and month open, the others decide.</summary>
internal sealed class ColumnDates(Sheet sheet, string name, string header, int position)
{
    private readonly ConventionEvidence orders = new(sheet.NoteEvidence);
    private readonly ShortYears shortYears = new();
    private readonly DateOrder? givenOrder = header.Contains("DTYYMMDD", StringComparison.OrdinalIgnoreCase)
        ? DateOrder.Ymd
        : sheet.Source.Dates;
    private Convention? order;
    private Readings lastLeftOut = new(double.NaN, double.NaN);

    /// <summary>How its dates were read, once a date has needed that.</summary>
    public Convention OrderUsed => order ?? Convention.Unknown;

    /// <summary>Null unless some of its dates show an order of day and month.</summary>
    public SwappedDates? Swaps { get; private set; }

    public Convention OrderShown => orders.Shown != Convention.Unknown ? orders.Shown : sheet.Spelling.Orders(position);

    /// <summary>Notes what a cell proves about the order of day and month.</summary>
    public void Observe(ReadOnlySpan<char> cell, int line)
    {
        var readings = ReadingsOf(cell);
        orders.Observe(readings, line);
        if (givenOrder is null && !readings.IsNone)
        {
            shortYears.Observe(cell, readings.Either, sheet.Source.Years);
        }
    }

    public void NoteLeftOut(ReadOnlySpan<char> cell)
    {
        var readings = ReadingsOf(cell);
        lastLeftOut = new Readings(
            double.MaxNumber(lastLeftOut.First, readings.First),
            double.MaxNumber(lastLeftOut.Second, readings.Second)
        );
    }

    /// <summary>The latest date in the rows that `where` leaves out, once the whole table has been read.</summary>
    public DateOnly? LastLeftOut() => InOrderUsed(lastLeftOut);

    /// <summary>The date of a row that `where` leaves out. It raises no fault, and is no evidence of one.</summary>
    public DateOnly? LeftOut(string cell) => InOrderUsed(ReadingsOf(cell));

    /// <summary>The date in a cell, once the whole table has been observed; null when it is empty or at fault.</summary>
    public DateOnly? Read(ReadOnlySpan<char> cell, int line, Faults faults)
    {
        var readings = ReadingsOf(cell);
        if (readings.IsNone)
        {
            Refuse(cell.ToString(), line, faults);
            return null;
        }

        if (TimeStamps.Date(cell, sheet, line, faults) is { } local)
        {
            return local;
        }

        if (shortYears.MayComeFirst)
        {
            faults.Error(
                Kind("year"),
                sheet.At(line),
                $"{Faults.Quote(cell)} in column '{header}' may start with its year or end with it",
                $"{sheet.Setting("dates: ymd")} if the year is first, or `dates: dmy` or `dates: mdy`"
            );
            return null;
        }

        if (orders.Shown != Convention.Unknown)
        {
            (Swaps ??= new()).Observe(cell.ToString(), readings, line);
        }

        var day = readings.First == readings.Second ? readings.First : Choose(cell.ToString(), readings, line, faults);
        return double.IsNaN(day) ? null : DateOnly.FromDayNumber((int)day);
    }

    private DateOnly? InOrderUsed(Readings readings)
    {
        var isMonthFirst = givenOrder is DateOrder.Mdy || (order ?? OrderShown) == Convention.Second;
        return (isMonthFirst ? readings.Second : readings.First) is > 0 and var day ? DateOnly.FromDayNumber((int)day) : null;
    }

    private double Choose(string cell, Readings readings, int line, Faults faults)
    {
        // Nobody who parts a date with dots puts the month first.
        order ??=
            givenOrder is DateOrder.Dmy ? Convention.First
            : givenOrder is DateOrder.Mdy ? Convention.Second
            : OrderShown != Convention.Unknown ? OrderShown
            : cell.Split(' ')[0].Count(c => c == '.') == 2 ? Convention.First
            : sheet.ShownNearby(shown => shown.Orders);
        var day =
            order == Convention.First ? readings.First
            : order == Convention.Second ? readings.Second
            : double.NaN;
        if (!double.IsNaN(day))
        {
            return day;
        }

        if (orders.Shown == Convention.Both)
        {
            faults.Once(
                Problem.Error(
                    sheet.At(orders.SecondLine),
                    $"column '{header}' has the month first here, but the day first at {sheet.At(orders.FirstLine)}",
                    "write the whole column one way, such as 2019-12-31"
                )
            );
        }
        else if (readings.IsAmbiguous)
        {
            faults.Error(
                Kind("order"),
                sheet.At(line),
                $"{Faults.Quote(cell)} may be {Iso(readings.First)} or {Iso(readings.Second)}: "
                    + $"nothing in column '{header}' shows whether the day or the month is first",
                $"{sheet.Setting("dates: dmy")} if the day is first, or `dates: mdy`; on a line of its own, it holds for every table"
            );
        }
        else
        {
            faults.Error(
                Kind("given order"),
                sheet.At(line),
                $"{Faults.Quote(cell)} in column '{header}' is not in the order that dataset.yaml gives",
                "correct the date, or `dates` for this table"
            );
        }

        return day;

        static string Iso(double day) => DateOnly.FromDayNumber((int)day).Iso();
    }

    private void Refuse(string cell, int line, Faults faults)
    {
        if (Words.IsNoFigure(cell) || (name is "delisted" or "to" && DateText.IsNever(cell)) || faults.Counted(Kind("date")))
        {
            return;
        }

        var (message, hint) =
            !DateText.Read(cell, givenOrder, Era.Buddhist).IsNone && sheet.Source.Years is null
                ? ("has a two-digit year that may be Buddhist", $"{sheet.Setting("years: buddhist")}, or `years: common`")
            : !DateText.Read(cell, DateOrder.Ymd, Era.Common).IsNone && cell.Length == 6
                ? ("does not show which figures are the year", sheet.Setting("dates: ymd"))
            : cell.StartsWith("###", StringComparison.Ordinal)
                ? ("is not a date", "a spreadsheet writes this for a column that is too narrow: widen it, and save again")
            : ("is not a date", $"write it like 2019-12-31, in the years {DateText.FirstYear} to {DateText.LastYear}");
        faults.Error(Kind("date"), sheet.At(line), $"{Faults.Quote(cell)} in column '{header}' {message}", hint);
    }

    private Readings ReadingsOf(ReadOnlySpan<char> cell) => DateText.Read(cell, givenOrder, sheet.Source.Years, sheet.Grid.CountsFrom1904);

    private string Kind(string fault) => sheet.FaultKind(name, fault);
}
