using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation;

/// <summary>Says when the last day that was asked for lies beyond the prices.</summary>
internal static class CutBack
{
    /// <summary>None when only days without trading lie between. It casts no doubt on the data, so a strict run lets it pass.</summary>
    /// <param name="reached">The last day of the results, if series carry them past the prices.</param>
    public static IEnumerable<Problem> Warnings(Market market, RunSettings settings, DateOnly reached = default)
    {
        var calendar = market.Calendar;
        var last = reached > calendar[calendar.LastDay] ? reached : calendar[calendar.LastDay];
        if (settings.To is { } to && calendar.OnOrBefore(to) > calendar.OnOrBefore(last))
        {
            var message = $"--to {to.Iso()} lies beyond the prices, so the levels end on {last.Iso()}";
            yield return Problem.Warning(null, message, "add later prices; `review --date` gives a coming review pro forma") with
            {
                IsAboutRules = true,
            };
        }
    }
}
