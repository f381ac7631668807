using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Model.Results;

/// <summary>A date of a schedule that a holiday after the prices could move, where the calendar table rules none out.</summary>
/// <param name="Date">As it stands if every weekday is a trading day.</param>
/// <param name="KnownThrough">The last date that the prices or the table speak for.</param>
/// <param name="ChangesLevels">Whether days that have prices depend on it, and not only coming ones.</param>
internal sealed record UnconfirmedDate(string Schedule, Location At, DateOnly Date, DateOnly KnownThrough, bool ChangesLevels)
{
    /// <summary>One warning for them all. Null when there are none.</summary>
    public static Problem? WarningOf(IReadOnlyList<UnconfirmedDate> dates)
    {
        if (dates.Count == 0)
        {
            return null;
        }

        var changesLevels = dates.Any(date => date.ChangesLevels);
        var named = string.Join(" and ", dates.Select(date => $"'{date.Schedule}' ({date.Date.Iso()})").Distinct());
        var message =
            $"the calendar table does not confirm the trading days after {dates.Min(date => date.KnownThrough).Iso()}, "
            + $"and a holiday there would move schedule {named}{(changesLevels ? ", and so change the last days calculated" : "")}";
        var hint = "list the coming holidays in that table; for a month that has none, add its last weekday with `open` true";
        return Problem.Warning(dates[0].At, message, hint) with { IsAboutRules = !changesLevels };
    }
}
