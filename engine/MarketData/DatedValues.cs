namespace MethodologyEngine.Markets;

/// <summary>A figure with the date of its row, from which its age can be told.</summary>
internal readonly record struct DatedValue(DateOnly Date, double Value);

/// <summary>A rate or a published level through time. Each value holds until the next.</summary>
internal sealed class DatedValues
{
    private readonly DatedValue[] values;
    private readonly DateOnly[] dates;

    /// <param name="values">In any order. Of several for one date, the last counts.</param>
    public DatedValues(IEnumerable<DatedValue> values)
    {
        this.values = [.. values.Reverse().DistinctBy(value => value.Date).OrderBy(value => value.Date)];
        dates = Array.ConvertAll(this.values, value => value.Date);
    }

    /// <summary>In order of date.</summary>
    public IReadOnlyList<DatedValue> All => values;

    public int Count => values.Length;

    public DatedValue this[int position] => values[position];

    /// <summary>Null before the first value.</summary>
    public DatedValue? Latest(DateOnly onOrBefore)
    {
        var found = Array.BinarySearch(dates, onOrBefore);
        var position = found >= 0 ? found : ~found - 1;
        return position < 0 ? null : values[position];
    }
}
