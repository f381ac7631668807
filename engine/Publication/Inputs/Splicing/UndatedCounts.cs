using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Publication.Inputs.Layout;

namespace MethodologyEngine.Publication.Inputs.Splicing;

/// <summary>The record dates an undated share count by the evening that first saw it, and a run dates it by the last price.</summary>
internal static class UndatedCounts
{
    /// <summary>A warning for each count that has stayed as it was through an action, since the two then differ.</summary>
    public static IEnumerable<Problem> LeftBehind(Sides sides)
    {
        var (market, actions) = (
            sides.Current,
            sides.Current.Actions.Where(action => action.MovesShares && !sides.IsLate(action)).ToLookup(one => one.Security)
        );
        foreach (var kept in sides.Kept[InputTable.Shares].Where(row => row.IsUndated))
        {
            if (
                sides.Numbers.PositionOf(kept.Security) is { } position
                && market.StatedShares.GetValueOrDefault(position) is { Snapshot: { IsUndated: true } now, Facts: [] }
                && now.Count == kept[InputTable.Shares, "shares"].Number
                && actions[position].LastOrDefault(one => one.Date > kept[InputTable.Shares, "as_of"].Date && one.Date <= now.AsOf)
                    is { } action
            )
            {
                yield return Problem.Warning(
                    now.At,
                    $"the undated share count of {market.Securities[position].Symbol} has not followed its {action.KindInWords} on "
                        + $"{action.Date.Iso()}: the record applies that to it, where `run` takes it to be in the count already",
                    "bring the count up to date, or give it a date"
                );
            }
        }
    }
}
