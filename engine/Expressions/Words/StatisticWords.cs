using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Rolling;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Words;

/// <summary>Statistics over a series, and a security's standing in a group.</summary>
internal static class StatisticWords
{
    private const string Topic = "Statistics";

    public static Word[] All() =>
        [
            Statistic(
                "Count([x => condition])",
                "How many items there are, or meet the condition.",
                FieldType.Boolean,
                Folds.Sum,
                LaneFolds.Sum,
                gives: FieldType.Number
            ),
            Statistic("Any(x => condition)", "Whether some item meets the condition.", FieldType.Boolean, Folds.Any, settling: 1),
            Statistic(
                "All(x => condition)",
                "Whether every item does; true when there are none.",
                FieldType.Boolean,
                Folds.All,
                settling: 0
            ),
            Statistic("Sum(x => number)", "The sum; 0 when there are no items.", FieldType.Number, Folds.Sum, LaneFolds.Sum),
            Statistic("Average(x => number)", "The mean.", FieldType.Number, Folds.Mean, LaneFolds.Mean),
            Statistic(
                "Median(x => number)",
                "The middle value, or the mean of the middle two.",
                FieldType.Number,
                Folds.Quantile(0.5),
                LaneFolds.Quantile(0.5)
            ),
            Statistic("Min(x => number)", "The smallest.", FieldType.Number, Folds.Quantile(0), LaneFolds.Quantile(0)),
            Statistic("Max(x => number)", "The largest.", FieldType.Number, Folds.Quantile(1), LaneFolds.Quantile(1)),
            Statistic(
                "StdDev(x => number)",
                "The sample standard deviation.",
                FieldType.Number,
                Folds.StandardDeviation,
                LaneFolds.StandardDeviation
            ),
            Statistic("First(x => value)", "The oldest item's value.", takes: null, Folds.First),
            Statistic("Last(x => value)", "The latest item's value.", takes: null, Folds.Last),
            Statistic(
                "CountDistinct(x => value)",
                "How many different values there are.",
                takes: null,
                Folds.CountDistinct,
                gives: FieldType.Number
            ),
            new(
                Receiver.Series,
                Topic,
                "Quantile(share, x => number)",
                "The value below which that share of the items lie, by linear interpolation.",
                Quantile
            ),
            OfPair("Covariance(x => a, x => b)", "The sample covariance of two figures.", Folds.Covariance, LaneFolds.Covariance),
            OfPair(
                "Correlation(x => a, x => b)",
                "Their correlation; unknown when either never changes.",
                Folds.Correlation,
                LaneFolds.Correlation
            ),
            OfPair(
                "Beta(x => a, x => b)",
                "How far a moves with b: their covariance over the variance of b. Unknown when b never changes.",
                Folds.Beta,
                LaneFolds.Beta
            ),
            new(
                Receiver.Series,
                Topic,
                "Return()",
                "The price return over the days, months or calendar years, adjusted as price_return is.",
                Return
            ),
            CrossSection(
                "Rank(figure, group, [within])",
                "Its rank in a universe or index, 1 for the largest; ties go by symbol. With a third figure, among those that share it.",
                CrossSectionKind.Rank
            ),
            CrossSection(
                "Percentile(figure, group, [within])",
                "The share of the group whose figure is no larger than its own.",
                CrossSectionKind.Percentile
            ),
            CrossSection(
                "Coverage(figure, group, [within])",
                "The running share of the group's total, largest first, itself included.",
                CrossSectionKind.Coverage
            ),
            CrossSection(
                "ZScore(figure, group, [within])",
                "Its distance from the group's mean, in population standard deviations.",
                CrossSectionKind.ZScore
            ),
            CrossSection(
                "GroupRank(figure, group, per)",
                "Rank, with the securities that share `per`, such as issuer, summed and ranked as one.",
                CrossSectionKind.Rank,
                sumsByKey: true
            ),
            CrossSection(
                "GroupCoverage(figure, group, per)",
                "Coverage, summed in the same way.",
                CrossSectionKind.Coverage,
                sumsByKey: true
            ),
        ];

    /// <param name="takes">Null for any type.</param>
    /// <param name="gives">Null for the type that it takes.</param>
    private static Word Statistic(
        string signature,
        string help,
        FieldType? takes,
        Fold fold,
        LaneFold? laneFold = null,
        FieldType? gives = null,
        double settling = double.NaN
    )
    {
        return new(Receiver.Series, Topic, signature, help, Bind);

        StatisticNode? Bind(Call call)
        {
            var series = (Sequence)call.Target;
            if (call.Count == 0)
            {
                return new StatisticNode(FieldType.Number, call.Name, series, Workspace.SlotsPerCall, body: null, fold);
            }

            var body = call.Lambda(0, takes, out var slot);
            return body is null ? null : new StatisticNode(gives ?? body.Type, call.Name, series, slot, body, fold, laneFold, settling);
        }
    }

    private static Word OfPair(string signature, string help, PairFold fold, LaneFold laneFold)
    {
        return new(Receiver.Series, Topic, signature, help, Bind);

        PairStatisticNode? Bind(Call call)
        {
            var (first, second) = (call.Lambda(0, FieldType.Number, out var slot), call.Lambda(1, FieldType.Number, out _));
            return first is null || second is null ? null : new(call.Name, (Sequence)call.Target, slot, first, second, fold, laneFold);
        }
    }

    private static Word CrossSection(string signature, string help, CrossSectionKind kind, bool sumsByKey = false)
    {
        return new(Receiver.Security, "Standing in a group", signature, help, Bind);

        CrossSectionNode? Bind(Call call)
        {
            return (call.Alone(0, FieldType.Number), call.PartedGroup(1, takesPeers: !sumsByKey)) is ({ } figure, var (group, key))
                ? new CrossSectionNode(kind, call.Slot, figure, group, key, sumsByKey)
                : null;
        }
    }

    private static Node? Quantile(Call call)
    {
        var written = call.Constant(0, FieldType.Number);
        var body = call.Lambda(1, FieldType.Number, out var slot);
        if (written is not { Number: var share } || body is null)
        {
            return null;
        }

        return share is >= 0 and <= 1
            ? new StatisticNode(
                body.Type,
                $"Quantile {Decimals.Text(share)}",
                (Sequence)call.Target,
                slot,
                body,
                Folds.Quantile(share),
                LaneFolds.Quantile(share)
            )
            : call.Fail("a quantile's share must be from 0 to 1", "write it as 90%");
    }

    private static Node? Return(Call call)
    {
        // The author writes no lambda, so the items go in the last slot.
        const int Slot = Workspace.SlotsPerCall - 1;
        var series = (Sequence)call.Target;
        if (series.Item is not (ItemKind.Day or ItemKind.Month or ItemKind.Year) || series.ReadsSlot(Slot))
        {
            return call.Fail("only days and months have a return", "write Months(12).Return()");
        }

        var each = new SecurityNode(FieldType.Fraction, "price_return", Slot, Returns.OfPrice)
        {
            Text = "price_return",
            ReadDays = Returns.OfPrice,
        };
        return new StatisticNode(FieldType.Fraction, "Return", series, Slot, each, Folds.Compound, LaneFolds.Compound);
    }
}
