using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Model.Results;

internal sealed record UnpricedMember(string Symbol, double Weight);

/// <summary>A day on which too much of an index has no price, and nothing in the data says why.</summary>
/// <param name="Index">The key under `indices`: a family is judged as a whole.</param>
/// <param name="Share">The weight of the members that have no price, at their last prices.</param>
/// <param name="Count">How many they are.</param>
/// <param name="Largest">The first few of them, by weight.</param>
internal sealed record ThinDay(DateOnly Date, string Index, double Share, double Limit, int Count, IReadOnlyList<UnpricedMember> Largest)
{
    private const int MostNamed = 3;

    /// <summary>The exchanges among theirs that have no price at all that day.</summary>
    public IReadOnlyList<string> AbsentExchanges { get; init; } = [];

    public string Description
    {
        get
        {
            var named = string.Join(", ", Largest.Select(member => $"{member.Symbol} {Percent(member.Weight)}"));
            var more = Count > Largest.Count ? $" and {Count - Largest.Count} more" : "";
            return $"{Percent(Share)} of the weight of {Index} has no price on {Date.Iso()} ({named}{more}), "
                + $"and the limit is {Decimals.Percent(Limit)}";
        }
    }

    public string Hint =>
        AbsentExchanges.Count > 0
            ? $"add the prices of {string.Join(" and ", AbsentExchanges)}, or a row to the calendar table if it was a holiday"
            : "add the missing closes, or the suspensions to statuses; `publication.missing_prices` sets the limit";

    /// <summary>One warning for all of a run's thin days, which tells of the worst. Null when there are none.</summary>
    public static Problem? WarningOf(IReadOnlyList<ThinDay> days)
    {
        if (days.MaxBy(day => day.Share) is not { } worst)
        {
            return null;
        }

        List<string> dates = [.. days.Select(day => day.Date.Iso()).Distinct()];
        List<string> indices = [.. days.Select(day => day.Index).Distinct()];
        var ofDates = dates.Count > 1 ? $"; {dates.Count} days are like this ({Listed(dates)})" : "";
        var ofIndices = indices.Count > 1 ? $"; it concerns {indices.Count} indices ({Listed(indices)})" : "";
        return Problem.Warning(null, $"{worst.Description}; earlier closes stand in{ofDates}{ofIndices}", worst.Hint);
    }

    private static string Percent(double share) => Decimals.Percent(Decimals.Round(share, 3));

    private static string Listed(List<string> items) => string.Join(", ", items.Take(MostNamed)) + (items.Count > MostNamed ? ", ..." : "");
}
