using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>An index's unscaled level at each of its closes so far, those before the run's start too. Expressions read them.</summary>
internal sealed class ClosingLevels
{
    private readonly List<int> days = [];
    private readonly List<(double Price, double Total)> levels = [];

    public int? LastDay => days.Count == 0 ? null : days[^1];

    public void Add(int day, double price, double total)
    {
        days.Add(day);
        levels.Add((price, total));
    }

    /// <summary>The latest up to a day; NaN before the first.</summary>
    public double On(int day, Variant variant)
    {
        var found = days.BinarySearch(day);
        var position = found >= 0 ? found : ~found - 1;
        return position < 0 ? double.NaN
            : variant == Variant.Price ? levels[position].Price
            : levels[position].Total;
    }
}
