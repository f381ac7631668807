using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Publication.Inputs.Layout;

namespace MethodologyEngine.Publication.Inputs.Splicing;

/// <summary>An action that came too late for its day does not apply. One that moves shares then bears on the new days too.</summary>
internal static class LateActions
{
    public static IEnumerable<Problem> Warnings(Seam seam)
    {
        var market = seam.Sides.Current;
        var corrected = seam
            .Corrections.Where(correction => correction.Table == InputTable.Actions.Kind)
            .Select(correction => (correction.Date, correction.Subject))
            .ToHashSet();
        return from action in market.Actions
            let symbol = seam.Symbol(seam.Sides.Numbers[action.Security], action.Date)
            where action.MovesShares && corrected.Contains((action.Date, symbol)) && seam.Sides.IsLate(action)
            select Problem.Warning(
                action.At,
                $"the {action.KindInWords} of {symbol} on {action.Date.Iso()} came too late to apply, so the new days lack it too "
                    + "wherever they hold a share count from before it",
                $"`restate --from {action.Date.Iso()}`; otherwise {symbol} has its new count only when the rules next read one"
            );
    }
}
