using MethodologyEngine.Model;
using MethodologyEngine.Publication.Inputs.Layout;

namespace MethodologyEngine.Publication.Inputs.Splicing;

/// <summary>
/// Gathers the differences in prices, oldest first. A vendor's new history may differ in millions of cells, so a long run of them
/// becomes one correction.
/// </summary>
internal sealed class PriceCorrections(Seam seam)
{
    /// <summary>For one security and column.</summary>
    private const int MostListed = 30;

    private readonly Dictionary<(int Security, string Column), int> counts = [];
    private readonly Dictionary<(int Security, string Column, bool IsAdded), Stretch> stretches = [];

    /// <summary>The columns of securities in which some published day differs.</summary>
    public HashSet<(int Security, string Column)> Corrected { get; } = [];

    public void Day(DateOnly date, bool wasTradingDay)
    {
        const string Traded = "trading day";
        var (used, now) = wasTradingDay ? (Traded, default(string)) : (null, Traded);
        Add(date, Row.NoSecurity, "date", used, now, isListed: date >= seam.Kept.FirstDate);
    }

    /// <param name="isWholeColumn">Whether one side has no figure at all in that column on that day.</param>
    public void Cell(DateOnly date, int security, string column, Cell used, Cell now, bool isWholeColumn)
    {
        Corrected.Add((security, column));
        var isInBoth = seam.WasPriced(security) && seam.Now.HasSecurity(security);
        var isOfAll = isWholeColumn && column != PriceParts.Close && !IsColumnInBoth(column);
        Add(date, isOfAll ? Row.NoSecurity : security, column, used, now, isListed: isInBoth && !isOfAll);
    }

    public void Report()
    {
        foreach (var ((security, column, _), stretch) in stretches)
        {
            Note(stretch.First, security, column, stretch.Used.Shown(stretch.Last), stretch.Now.Shown(stretch.Last));
        }
    }

    private bool IsColumnInBoth(string column) =>
        seam.Sides.Current.Prices.Columns.ContainsKey(column) && DayBytes.Read(seam.Kept.Prices.Values[0]).Any(kept => kept.Name == column);

    private void Add(DateOnly date, int security, string column, Cell used, Cell now, bool isListed)
    {
        if (isListed && (counts[(security, column)] = counts.GetValueOrDefault((security, column)) + 1) <= MostListed)
        {
            Note(date, security, column, used.Shown, now.Shown);
            return;
        }

        var key = (security, column, used.IsEmpty);
        var stretch = stretches.GetValueOrDefault(key) ?? (stretches[key] = new Stretch(date));
        stretch.Last = date;
        stretch.Used.Add(used);
        stretch.Now.Add(now);
    }

    private void Note(DateOnly date, int security, string column, string? used, string? now) =>
        seam.Corrections.Add(new Correction(date, PriceParts.Kind, seam.Symbol(security, date), column, used, now));

    private sealed record Stretch(DateOnly First)
    {
        public DateOnly Last { get; set; }

        public Figures Used { get; } = new();

        public Figures Now { get; } = new();
    }

    /// <summary>With their sum, a further change among them makes another correction of it.</summary>
    private sealed class Figures
    {
        private Cell first;
        private int count;
        private double sum;

        public void Add(Cell cell)
        {
            first = first.IsEmpty ? cell : first;
            count += cell.IsEmpty ? 0 : 1;
            sum += cell.Figure;
        }

        public string? Shown(DateOnly last) =>
            count <= 1 ? first.Shown
            : first.Kind == CellKind.Number ? $"{first.Shown} and {count - 1} more up to {last.Iso()}, {Decimals.Text(sum)} in all"
            : $"{first.Shown} and {count - 1} more up to {last.Iso()}";
    }
}
