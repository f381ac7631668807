using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>Caps are worked out on the cut-off's share counts, so shares issued since can break one from its first day.</summary>
internal static class LateIssues
{
    // Any small change in the others' counts lifts a capped member a little.
    private const double Tolerance = 0.001;

    /// <param name="holdings">In the order of the weights' members.</param>
    public static void Warn(
        Weights capped,
        StepInputs inputs,
        List<Holding> holdings,
        SecurityAsOf cutoff,
        TradingDay today,
        WarningLog warnings
    )
    {
        if (!today.IsWritten || holdings.TrueForAll(holding => Decimals.Compare(GrowthByIssues(holding, cutoff, today), 1) == 0))
        {
            return;
        }

        double[] growth = [.. holdings.Select(holding => GrowthByIssues(holding, cutoff, today))];
        var opening = capped with { Members = [.. capped.Members.Select((member, i) => member with { Value = member.Value * growth[i] })] };
        var (before, after) = (capped.Fractions(), opening.Fractions());
        var most = Enumerable.Range(0, growth.Length).MaxBy(i => after[i] - before[i]);
        foreach (var cap in CapsStep.Broken(opening, inputs, Tolerance).Except(CapsStep.Broken(capped, inputs, Tolerance)))
        {
            warnings.Add(
                cap.At,
                $"shares issued or cancelled after the cut-off break the cap '{cap}' of {inputs.Index} on {today.Date.Iso()}: "
                    + $"{today.Symbol(holdings[most].Security)} goes from {Percent(before[most])} to {Percent(after[most])}",
                "a `recap` in the decisions table applies the caps again"
            );
        }
    }

    private static string Percent(double weight) => Decimals.Percent(Decimals.Round(weight, 4));

    /// <summary>How many times new and cancelled shares have raised a holding's value, from the cut-off to today's opening.</summary>
    private static double GrowthByIssues(Holding holding, SecurityAsOf cutoff, TradingDay today)
    {
        if (holding.Kind != ShareKind.InForce)
        {
            return 1;
        }

        var (actions, security) = (today.View.Actions, holding.Security);
        var (first, last) = (today.FirstKnown(cutoff, security).Last, Math.Min(today.Number, today.View.Calendar.LastDay));
        var moves = holding.MovesBetween(first, last);
        if (moves.IsEmpty)
        {
            return 1;
        }

        var growth = actions.Shares(security, last) / actions.Shares(security, first);
        foreach (var move in moves)
        {
            var price = move.PriceBefore / move.SplitRatio;
            var dilution = (price + move.RightsMoney) / (1 + move.RightsRatio) / price;
            growth *= dilution / move.SplitRatio;
        }

        return double.IsFinite(growth) ? growth : 1;
    }
}
