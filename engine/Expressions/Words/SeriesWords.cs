using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Words;

/// <summary>Windows, and statistics over them and across groups.</summary>
internal static class SeriesWords
{
    public const int MostDays = 10_000;
    public const int MostMonths = 480;

    public static Word[] All() =>
        [
            Window("Days(n)", "The last n trading days, without those before it was listed.", MostDays, (slot, n) =>
                new DayWindow(slot, n)
            ),
            Window(
                "Months(n)",
                "The last n calendar months, the current one included, without those in which it was not listed. A month's volume and value are sums; its other figures are those of its last day.",
                MostMonths,
                (slot, n) => new MonthWindow(slot, n)
            ),
            Window(
                "Periods(n)",
                "The latest n reporting periods that have been published, or as many as there are.",
                MostMonths,
                (slot, n) => new PeriodWindow(slot, n, null)
            ),
            Window("Years(n)", "The same, of yearly periods only.", MostMonths, (slot, n) => new PeriodWindow(slot, n, 12)),
            Window("Quarters(n)", "The same, of quarters only.", MostMonths, (slot, n) => new PeriodWindow(slot, n, 3)),
            new(Receiver.Subject, "Series", "Days", "A month's trading days, as in m.Days.", call =>
                call.Slot > 0 ? new DayWindow(call.Slot, null) : call.Fail("'Days' needs a count", "write Days(20), or Months(3).Days")
            ),
            new(Receiver.Series, "Series", "Days", "All the trading days of some months, as in Months(3).Days.", call =>
                call.Target is Sequence { Item: ItemKind.Month } months
                    ? new DaysOfMonths(months)
                    : call.Fail("only months have days", "write Months(3).Days, or Days(60)")
            ),
            new(
                Receiver.Subject,
                "Series",
                "Across([group], [same])",
                "The securities of a universe or index, or all listed ones. With a second figure, such as sector, those that share this security's. m.Across gives each one's month.",
                Across
            ),
            new(Receiver.Series, "Series", "Where(x => condition)", "The items for which the condition holds.", call =>
                call.Lambda(0, FieldType.Boolean, out var slot) is { } condition
                    ? new FilteredSequence((Sequence)call.Target, slot, condition)
                    : null
            ),
            Statistic(
                "Count([x => condition])",
                "How many items there are, or meet the condition.",
                FieldType.Boolean,
                FieldType.Number,
                Sum
            ),
            Statistic(
                "Any(x => condition)",
                "Whether some item meets the condition.",
                FieldType.Boolean,
                null,
                values => values.Contains(1) ? 1 : 0,
                settling: 1
            ),
            Statistic(
                "All(x => condition)",
                "Whether every item does; true when there are none.",
                FieldType.Boolean,
                null,
                values => values.Contains(0) ? 0 : 1,
                settling: 0
            ),
            Statistic("Sum(x => number)", "The sum; 0 when there are no items.", FieldType.Number, null, Sum),
            Statistic("Average(x => number)", "The mean.", FieldType.Number, null, values => Sum(values) / values.Length),
            Statistic("Median(x => number)", "The middle value, or the mean of the middle two.", FieldType.Number, null, values =>
                Quantile(values, 0.5)
            ),
            Statistic("Min(x => number)", "The smallest.", FieldType.Number, null, values => Quantile(values, 0)),
            Statistic("Max(x => number)", "The largest.", FieldType.Number, null, values => Quantile(values, 1)),
            Statistic("StdDev(x => number)", "The sample standard deviation.", FieldType.Number, null, Deviation),
            Statistic("First(x => value)", "The oldest item's value.", null, null, values => values.IsEmpty ? double.NaN : values[0]),
            Statistic("Last(x => value)", "The latest item's value.", null, null, values => values.IsEmpty ? double.NaN : values[^1]),
            Statistic("CountDistinct(x => value)", "How many different values there are.", null, FieldType.Number, values =>
                values.ToArray().Distinct().Count()
            ),
            new(
                Receiver.Series,
                "Statistics",
                "Quantile(share, x => number)",
                "The value below which that share of the items lie, by linear interpolation.",
                QuantileOf
            ),
            new(
                Receiver.Series,
                "Statistics",
                "Return()",
                "The price return over the days or months, adjusted as price_return is.",
                Return
            ),
            Standing(
                "Rank(figure, group, [within])",
                "Its rank in a universe or index, 1 for the largest; ties go by symbol. With a third figure, among those that share it.",
                Terms.Standing.Rank
            ),
            Standing(
                "Percentile(figure, group, [within])",
                "The share of the group whose figure is no larger than its own.",
                Terms.Standing.Percentile
            ),
            Standing(
                "Coverage(figure, group, [within])",
                "The running share of the group's total, largest first, itself included.",
                Terms.Standing.Coverage
            ),
            Standing(
                "ZScore(figure, group, [within])",
                "Its distance from the group's mean, in population standard deviations.",
                Terms.Standing.ZScore
            ),
            Standing(
                "GroupRank(figure, group, per)",
                "Rank, with the securities that share `per`, such as issuer, summed and ranked as one.",
                Terms.Standing.Rank,
                sumsByKey: true
            ),
            Standing("GroupCoverage(figure, group, per)", "Coverage, summed in the same way.", Terms.Standing.Coverage, sumsByKey: true),
        ];

    private static Word Window(string signature, string help, int most, Func<int, int, Sequence> make) =>
        new(Receiver.Subject, "Series", signature, help, call => call.Whole(0, 1, most) is { } count ? make(call.Slot, count) : null);

    private static Word Statistic(
        string signature,
        string help,
        FieldType? takes,
        FieldType? gives,
        Fold fold,
        double settling = double.NaN
    ) => new(Receiver.Series, "Statistics", signature, help, call => call.Count == 0
                ? new StatisticNode(FieldType.Number, call.Name, (Sequence)call.Target, EvaluationContext.SlotsPerCall, null, fold)
            : call.Lambda(0, takes, out var slot) is { } body
                ? new StatisticNode(gives ?? body.Type, call.Name, (Sequence)call.Target, slot, body, fold, settling)
            : null);

    private static Word Standing(string signature, string help, Standing standing, bool sumsByKey = false) =>
        new(Receiver.Subject, "Standing in a group", signature, help, call =>
            (call.Alone(0, FieldType.Number), call.Group(1), call.Count > 2 ? call.Alone(2) : null) is ({ } figure, { } group, var key)
            && (key is not null || call.Count == 2)
                ? new StandingNode(standing, call.Slot, figure, group, key, sumsByKey)
                : null
        );

    private static AcrossGroup? Across(Call call) =>
        (call.Count > 0 ? call.Group(0) : Group.Everything, call.Count > 1 ? call.Alone(1) : null) is ({ } group, var key)
        && (key is not null || call.Count < 2)
            ? new AcrossGroup(call.Slot, group, key)
            : null;

    private static Node? QuantileOf(Call call) =>
        (call.Constant(0, FieldType.Number), call.Lambda(1, FieldType.Number, out var slot)) switch
        {
            (>= 0 and <= 1 and var share, { } body) => new StatisticNode(
                body.Type,
                $"Quantile {Decimals.Text(share)}",
                (Sequence)call.Target,
                slot,
                body,
                values => Quantile(values, share)
            ),
            (not null, not null) => call.Fail("a quantile's share must be from 0 to 1", "write it as 90%"),
            _ => null,
        };

    private static Node? Return(Call call)
    {
        const int Slot = EvaluationContext.SlotsPerCall - 1;
        var source = (Sequence)call.Target;
        return source.Item is ItemKind.Day or ItemKind.Month && (source.Slots & (1 << Slot)) == 0
            ? new StatisticNode(
                FieldType.Fraction,
                "Return",
                source,
                Slot,
                new SubjectNode(FieldType.Fraction, "price_return", Slot, SecurityWords.PriceReturn) { Text = "price_return" },
                Compound
            )
            : call.Fail("only days and months have a return", "write Months(12).Return()");
    }

    // Compensated, so that the mean of equal values is that value and a threshold holds as it would in decimal.
    private static double Sum(Span<double> values)
    {
        double sum = 0,
            lost = 0;
        foreach (var value in values)
        {
            var next = sum + value;
            var taken = next - sum;
            lost += sum - (next - taken) + (value - taken);
            sum = next;
        }

        return sum + lost;
    }

    private static double Compound(Span<double> returns)
    {
        var growth = returns.IsEmpty ? double.NaN : 1;
        foreach (var value in returns)
        {
            growth *= 1 + value;
        }

        return growth - 1;
    }

    private static double Deviation(Span<double> values)
    {
        double mean = Sum(values) / values.Length,
            squares = 0;
        foreach (var value in values)
        {
            squares += (value - mean) * (value - mean);
        }

        return values.Length < 2 ? double.NaN : Math.Sqrt(squares / (values.Length - 1));
    }

    private static double Quantile(Span<double> values, double share)
    {
        if (values.IsEmpty)
        {
            return double.NaN;
        }

        values.Sort();
        var position = share * (values.Length - 1);
        var below = (int)position;
        return below == position ? values[below] : values[below] + ((values[below + 1] - values[below]) * (position - below));
    }
}
