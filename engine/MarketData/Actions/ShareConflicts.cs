using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Markets.Actions;

/// <summary>Warns where the `shares` column and the actions cannot both be right.</summary>
internal static class ShareConflicts
{
    /// <summary>One warning for the actions that the column never shows, and one for those that it shows at another size.</summary>
    /// <param name="lastDay">Later actions are left out.</param>
    public static IEnumerable<Problem> In(MarketView view, int lastDay)
    {
        if (!view.Actions.HasShares || view.Market.Actions.Count == 0)
        {
            return [];
        }

        var securities = view.Market.Actions.Where(action => action.MovesShares).Select(action => action.Security).Distinct();
        var conflicts = securities.Where(security => view.FirstPriced[security] != int.MaxValue).SelectMany(security => Of(view, security));
        return conflicts
            .Where(conflict => conflict.Action.Day <= lastDay)
            .DistinctBy(conflict => (conflict.Action.Source.Security, conflict.Action.Source.Date))
            .OrderBy(conflict => conflict.Action.Day)
            .GroupBy(conflict => conflict.Change is null)
            .Select(kind => Describe(view, kind.First(), others: kind.Count() - 1));
    }

    private static IEnumerable<Conflict> Of(MarketView view, int security)
    {
        var (counts, firstDay) = (view.Actions.CountsOf(security), view.FirstPriced[security]);
        var stated = view.Market.StatedShares.GetValueOrDefault(security);
        var lastFigureDay = stated is null ? LastInPrices(view, security) : LastInFacts(view, stated);
        foreach (var action in counts.Actions.Where(action => action.Day > firstDay && action.Day <= lastFigureDay))
        {
            var before = counts.ReportedOn(action.Day - 1);
            var agrees = counts.MatchOf(action) is { } match
                ? match.IsExact || match.Gap <= ShareMatching.NegligibleGap
                : double.IsNaN(before) || Math.Abs((action.Apply(before) / before) - 1) <= ShareMatching.NegligibleGap;

            // Facts are months apart, and much else moves a count in that time. Only a split is sure to show.
            if (!agrees && (stated is null || (action.IsSplit && counts.MatchOf(action) is null)))
            {
                var hasRightsAndSplit =
                    counts.Actions.Any(other => other.Source.Date == action.Source.Date && other.IsSplit)
                    && counts.Actions.Any(other => other.Source.Date == action.Source.Date && other.Source.Kind == ActionKind.Rights);
                yield return new Conflict(action, before, counts.ChangeFor(action), hasRightsAndSplit);
            }
        }
    }

    private static int LastInPrices(MarketView view, int security) =>
        view.FirstPriced[security]
        + (view.Market.Prices.Columns.GetValueOrDefault("shares")?[security].AsSpan().LastIndexOfAnyExcept(double.NaN) ?? -1);

    private static int LastInFacts(MarketView view, StatedShares stated) =>
        stated.Facts.Select(fact => view.Calendar.OnOrBefore(fact.AsOf)).LastOrDefault(day => day <= view.Calendar.LastDay, -1);

    private static Problem Describe(MarketView view, Conflict conflict, int others)
    {
        var (action, change) = (conflict.Action.Source, conflict.Change);
        var shares = $"the shares of {view.Symbol(action.Security, conflict.Action.Day)}";
        var what = $"its {(conflict.HasRightsAndSplit ? "actions" : action.KindInWords)} of {action.Date.Iso()}";

        // Counts from facts are mended there, and the action may well stand in another file.
        var facts = view.Market.StatedShares.GetValueOrDefault(action.Security)?.Facts;
        var at = facts?.FirstOrDefault(fact => fact.AsOf >= action.Date)?.At ?? action.At;
        what += at == action.At ? "" : $" at {action.At}";
        var more = others == 0 ? "" : $" (and {others} more like it)";
        if (change is null)
        {
            return Problem.Warning(
                at,
                $"{shares} stay at {Decimals.Text(conflict.Before)} after {what}, so the action is counted on top of them{more}",
                "give the number of shares in force on each day: a figure that is restated for a later action counts it twice"
            );
        }

        return Problem.Warning(
            at,
            $"{shares} go from {Decimals.Text(change.From)} to {Decimals.Text(change.To)} on {view.Calendar[change.Day].Iso()}, "
                + $"which does not fit {what}{more}",
            conflict.HasRightsAndSplit
                ? "check the ratios: rights are for one share after the same day's split or stock dividend"
                : "check the action and the figure; the figure is used from its day"
        );
    }

    /// <param name="Before">The figure on the day before the action.</param>
    /// <param name="Change">The change that should have shown it. Null when the figure never changes again.</param>
    private sealed record Conflict(ShareAction Action, double Before, ReportedChange? Change, bool HasRightsAndSplit);
}
