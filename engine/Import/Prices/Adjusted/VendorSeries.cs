using MethodologyEngine.Import.Layout;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Prices.Adjusted;

/// <summary>One security's rows of one source, as days in order of date. A day may have a row in each of several files.</summary>
internal sealed class VendorSeries
{
    private readonly PriceRows rows;
    private readonly Place[] places;
    private readonly List<int> firstRows;

    /// <param name="besideCloses">The files without closes. Such a file of dividends speaks for a security that has no row in it, too.</param>
    public VendorSeries(PriceRows rows, List<int> own, IReadOnlyDictionary<Sheet, ActionColumns> columns, List<Sheet> besideCloses)
    {
        this.rows = rows;
        (places, firstRows) = (new Place[own.Count], new List<int>(own.Count));
        var (ordered, inSheets) = (InOrderOfDate(own), new List<Sheet>());
        for (var i = 0; i < ordered.Count; i++)
        {
            var row = ordered[i];
            if (firstRows.Count == 0 || rows.DayNumber(firstRows[^1]) != rows.DayNumber(row))
            {
                firstRows.Add(row);
            }

            places[i] = new Place(row, firstRows.Count - 1);
            if (inSheets.Count == 0 || inSheets[^1] != rows.Sheet(row))
            {
                inSheets.Add(rows.Sheet(row));
            }
        }

        Dates = new DateOnly[firstRows.Count];
        for (var day = 0; day < Dates.Length; day++)
        {
            Dates[day] = DateOnly.FromDayNumber(rows.DayNumber(firstRows[day]));
        }

        Sheets = [.. inSheets.Distinct()];
        var beside = besideCloses.FindAll(sheet => ReferenceEquals(sheet.Declared, Source));
        var given = Sheets.Union(beside).Select(sheet => columns[sheet]).ToList();
        HasFileOfSplits = beside.Exists(sheet => columns[sheet].OfSplits is not null);
        DividendColumns = [.. given.SelectMany(each => each.Dividends).Select(column => column.Name).Distinct()];
        SplitColumn = given.Select(each => each.OfSplits?.Name).FirstOrDefault(name => name is not null);

        // An empty ratio means no split, but an empty running factor says nothing.
        if (HasCumulativeSplits && !HasFileOfSplits && Array.TrueForAll(Figures(SplitColumn), factor => factor is 0 or double.NaN))
        {
            SplitColumn = null;
        }

        AdjustedColumn = Sheets.Select(sheet => columns[sheet].AdjustedClose?.Name).FirstOrDefault(name => name is not null);
        Closes = Figures("close");
    }

    public int Security => rows.Holder(firstRows[0]);

    public TableSource Source => Sheets[0].Declared;

    public List<Sheet> Sheets { get; }

    /// <summary>Whether its splits stand in a file beside the closes. That need list only the days and securities that have one.</summary>
    public bool HasFileOfSplits { get; }

    public DateOnly[] Dates { get; }

    /// <summary>As the files give them.</summary>
    public double[] Closes { get; }

    public List<string> DividendColumns { get; }

    public string? SplitColumn { get; }

    /// <summary>Whether that column is a running factor, and not each split's own ratio.</summary>
    public bool HasCumulativeSplits => SplitColumn is not null && Source.Splits is null;

    public string? AdjustedColumn { get; }

    public bool GivesDividends => DividendColumns.Count > 0 || AdjustedColumn is not null;

    /// <summary>That of its last row with one; null when the price files give none.</summary>
    public string? Currency => places.Select(place => rows.Currency(place.Row)).LastOrDefault(currency => currency is not null);

    public bool HasCloses => Array.Exists(Closes, close => close > 0);

    public bool IsAdjustedForSplits => Source.Adjusted > Adjustment.None;

    /// <summary>Beside an adjusted close, it is that column which has the dividends taken out.</summary>
    public bool IsAdjustedForDividends => Source.Adjusted == Adjustment.SplitsAndDividends && AdjustedColumn is null && HasCloses;

    public Location At(int day) => rows.At(firstRows[day]);

    public string Subject(int day) => rows.Subject(firstRows[day]);

    /// <summary>The day that shows an action: the first on or after its date. -1 when the date is outside these days.</summary>
    public int DayOf(DateOnly date) =>
        date < Dates[0] || date > Dates[^1] ? -1
        : Array.BinarySearch(Dates, date) is var found && found >= 0 ? found
        : ~found;

    /// <summary>A column by day; NaN where it has nothing.</summary>
    public double[] Figures(string? column)
    {
        var figures = new double[Dates.Length];
        Array.Fill(figures, double.NaN);
        if (rows.Numbers(column) is { } values)
        {
            foreach (var (row, day) in places)
            {
                figures[day] = double.IsNaN(figures[day]) ? values[row] : figures[day];
            }
        }

        return figures;
    }

    /// <summary>Some vendors repeat a day's row for each of its payments. Their sum is put in one row.</summary>
    public void JoinPayments(Faults faults)
    {
        if (places.Length == Dates.Length)
        {
            return;
        }

        foreach (var values in DividendColumns.Select(rows.Numbers).OfType<PriceValues>())
        {
            var days = places
                .Where(place => values[place.Row] >= 0)
                .GroupBy(place => (place.Day, rows.Sheet(place.Row)), place => place.Row);
            foreach (var day in days)
            {
                var amounts = day.Select(row => values[row]).Distinct().ToList();
                if (amounts.Count == 1)
                {
                    continue;
                }

                var largest = day.MaxBy(row => values[row]);
                foreach (var row in day)
                {
                    values.Scale(row, row == largest ? amounts.Sum() / amounts.Max() : double.NaN);
                }

                if (amounts.Count(amount => amount > 0) > 1)
                {
                    faults.Warning(
                        "dividends added",
                        rows.At(largest),
                        $"{rows.Subject(largest)} has several rows with different dividends, which are added up",
                        "if only one was paid, remove the others; if all were, put their sum in one row"
                    );
                }
            }
        }
    }

    /// <summary>Multiplies a column's figures by their day's factor, in all files or in some.</summary>
    public void Scale(string column, Func<int, double> factor, Func<Sheet, bool>? only = null)
    {
        if (rows.Numbers(column) is not { } values)
        {
            return;
        }

        var chosen = only is null ? Sheets : Sheets.Where(only).ToList();
        if (chosen.Count == 0)
        {
            return;
        }

        var someSheets = chosen.Count < Sheets.Count ? chosen.ToHashSet() : null;
        foreach (var (row, day) in places)
        {
            if (someSheets?.Contains(rows.Sheet(row)) != false)
            {
                values.Scale(row, factor(day));
            }
        }
    }

    private List<int> InOrderOfDate(List<int> own)
    {
        for (var i = 1; i < own.Count; i++)
        {
            if (rows.DayNumber(own[i]) < rows.DayNumber(own[i - 1]))
            {
                return [.. own.OrderBy(rows.DayNumber)];
            }
        }

        return own;
    }

    private readonly record struct Place(int Row, int Day);
}
