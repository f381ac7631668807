using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>One security of an inline market, as its defaults, entries and changes are laid over each other.</summary>
internal sealed class InlineSecurity(string symbol, Location at, int dayCount)
{
    public string Symbol { get; } = symbol;

    public Location At { get; set; } = at;

    /// <summary>Its columns of the securities table.</summary>
    public Dictionary<string, string> Attributes { get; } = [];

    /// <summary>Each column of prices, day by day.</summary>
    public Dictionary<string, (string Text, Location At)[]> Daily { get; } = [];

    /// <summary>Each fact that changes, with the dates from which its values hold.</summary>
    public Dictionary<string, SortedDictionary<DateOnly, (string Text, Location At)>> Facts { get; } = [];

    /// <summary>Whether it has no row, day by day.</summary>
    public bool[] Idle { get; } = new bool[dayCount];

    public List<(DateOnly From, string Symbol)> Renames { get; } = [];

    public string SymbolOn(DateOnly date) => Renames.LastOrDefault(rename => rename.From <= date).Symbol ?? Symbol;

    public DateOnly? DateOf(string attribute) =>
        Attributes.GetValueOrDefault(attribute, "") is { Length: > 0 } text ? Ranges.Date(text, At) : null;

    /// <summary>
    /// One value for each day from <paramref name="first"/>; the last value holds until <paramref name="end"/>, which is left out.
    /// </summary>
    public void SetDaily(string column, int first, int end, IReadOnlyList<(string Text, Location At)> values)
    {
        if (!Daily.TryGetValue(column, out var days))
        {
            Daily[column] = days = new (string, Location)[Idle.Length];
        }

        for (var day = first; day < end; day++)
        {
            days[day] = values[Math.Min(day - first, values.Count - 1)];
        }
    }

    /// <param name="given">The column's values in the market's rows of facts.</param>
    public void SetFact(
        string column,
        DateOnly from,
        DateOnly? to,
        string text,
        Location place,
        IEnumerable<(DateOnly Date, string Text)> given
    )
    {
        if (!Facts.TryGetValue(column, out var values))
        {
            Facts[column] = values = [];
        }

        if (to?.AddDays(1) is { } after)
        {
            var dated = given.Concat(values.Select(value => (Date: value.Key, value.Value.Text))).OrderBy(value => value.Date);
            var earlier = dated.LastOrDefault(value => value.Date <= after).Text ?? Attributes.GetValueOrDefault(column, "");
            values[after] =
                earlier.Length > 0
                    ? (earlier, place)
                    : throw new ProblemException(
                        place,
                        $"'{column}' of {Symbol} has no value to go back to after {to.Value.Iso()}",
                        "give it one under 'defaults' or 'securities'"
                    );
        }

        foreach (var date in values.Keys.Where(date => date >= from && (to is null || date <= to)).ToList())
        {
            values.Remove(date);
        }

        values[from] = (text, place);
    }
}
