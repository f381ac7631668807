using MethodologyEngine.Expressions;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>Reads from a check's recorded comparisons by how much it passed or failed.</summary>
internal static class Margins
{
    public static Margin? Of(RuleCheck check)
    {
        if (check.Outcome is not (CheckOutcome.Passed or CheckOutcome.Failed))
        {
            return null;
        }

        // The comparisons inside a measure or a `when` are recorded too, and are not the rule's threshold.
        var passed = check.Outcome == CheckOutcome.Passed;
        return check
            .Workings.Comparisons.Where(comparison =>
                comparison.Holds == passed && comparison.IsOwn && comparison.Operator != (passed ? "==" : "!=")
            )
            .Select(Of)
            .OfType<Margin>()
            .MinBy(margin => double.IsNaN(margin.Share) ? double.MaxValue : margin.Share);
    }

    private static Margin? Of(Comparison comparison)
    {
        var (left, right) = (comparison.Left, comparison.Right);
        if (left.Date is { } first && right.Date is { } second)
        {
            var days = Math.Abs(first.DayNumber - second.DayNumber);
            return new Margin(
                comparison,
                days,
                double.NaN,
                Words(
                    comparison,
                    days == 0 ? null
                        : days == 1 ? "1 day"
                        : $"{Decimals.Text(days)} days",
                    first < second ? "earlier" : "later"
                )
            );
        }

        if (!double.IsFinite(left.Value) || !double.IsFinite(right.Value))
        {
            return null;
        }

        var gap = Decimals.Compare(left.Value, right.Value) == 0 ? 0 : Decimals.Clean(Math.Abs(Decimals.Add(left.Value, -right.Value)));
        var size =
            gap == 0 ? null
            : right.Type == FieldType.Fraction ? $"{Decimals.Percent(gap).TrimEnd('%')} percentage points"
            : Literals.Show(gap, FieldType.Number);
        var side =
            comparison.Holds == true ? "to spare"
            : left.Value < right.Value ? "short"
            : "over";
        return new Margin(comparison, gap, right.Value == 0 ? double.NaN : gap / Math.Abs(right.Value), Words(comparison, size, side));
    }

    private static string Words(Comparison comparison, string? size, string side) =>
        $"{comparison} ({(size is null ? "on the line" : $"{size} {side}")})";
}
