using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Reconcile;

/// <summary>Finds the members whose figures on a day are worth, in index points, about what the gap moved by.</summary>
/// <param name="run">With the weights of every day.</param>
internal sealed class SuspectFinder(Plan plan, Market market, string usualCurrency, RunResult run)
{
    private const int MostSuspects = 3;

    // A member's return must stand this far from the others' before it looks odd. Once an index is off its weights are too,
    // and ordinary returns move the gap.
    private const double OddReturn = 0.03,
        OddReturnLater = 0.1;

    // How far the points of a change to the divisor may be from the move, as a share of the move.
    private const double Slack = 0.15;

    private readonly MarketView view = MarketView.Of(market, usualCurrency);
    private readonly ILookup<(IndexId, DateOnly), WeightRow> weights = run.Weights.ToLookup(row => (row.Index, row.Date));
    private readonly ILookup<(IndexId, DateOnly), AdjustmentRow> adjustments = run.Adjustments.ToLookup(row => (row.Index, row.Date));

    public List<Suspect> Find(LevelSeries series, LevelBreak moved, bool isFirst)
    {
        var days =
            moved.Since is { } since && series.Variant != Variant.Derived
                ? series.Dates.Where(date => date > since && date <= moved.Day.Date)
                : [];
        return
        [
            .. days.SelectMany(date => On(series, date, moved, isFirst || moved.IsBlip ? OddReturn : OddReturnLater))
                .OrderByDescending(found => found.Score)
                .Select(found => found.Suspect)
                .DistinctBy(suspect => suspect.Symbol)
                .Take(MostSuspects),
        ];
    }

    private static string Change(double fraction) => (fraction > 0 ? "+" : "") + Decimals.Percent(Decimals.Round(fraction, 3));

    private IEnumerable<(Suspect Suspect, double Score)> On(LevelSeries series, DateOnly date, LevelBreak moved, double odd)
    {
        var (day, level, move) = (view.Calendar.OnOrAfter(date), moved.Day.Exact, moved.Move);
        var previousDay = plan.CalendarOf(series.Index.Declaration).In(market).Before(day);
        var before = weights[(series.Index, view.Calendar[previousDay])].ToDictionary(row => row.Security);
        var members = weights[(series.Index, date)]
            .Where(row => row.Weight > 0)
            .Select(row => DayOf(row, previousDay, day, before))
            .Where(member => member.Growth > 0)
            .ToList();
        var opening = members.Sum(member => member.Opening);
        var when = date == moved.Day.Date ? "" : $" on {date.Iso()}";
        foreach (var member in members)
        {
            var (row, growth) = (member.Row, member.Growth);

            // What the level would lose had the divisor not moved for it, or had the dividend not been paid.
            foreach (var change in adjustments[(series.Index, date)].Where(change => change.Symbol == row.Symbol))
            {
                if (Fits(level * (1 - (change.ValueAfter / change.ValueBefore)), out var points, out var score))
                {
                    yield return (new Suspect(row.Symbol, points, Adjusted(member, change.Cause, before) + when), score);
                }
            }

            if (
                series.Variant != Variant.Price
                && member.Dividend > 0
                && Fits(level * row.Weight * member.Dividend / row.Close, out var paid, out var fit)
            )
            {
                yield return (new Suspect(row.Symbol, paid, $"it pays a dividend of {Decimals.Text(member.Dividend)}{when}"), fit);
            }

            // A price is suspect when its day looks ordinary once the move is taken out of it.
            var others = members.Count == 1 ? 1 : (1 - row.Weight) / (opening - member.Opening);
            var (excess, worth) = ((growth / others) - 1, level * row.Weight * others / growth);
            var rest = excess - (move / worth);
            if (Math.Abs(excess) >= odd && Math.Abs(rest) < Math.Abs(excess) / 2)
            {
                var what =
                    $"its price moves {Change(growth - 1)}{when}, "
                    + $"from {Decimals.Text(Decimals.Round(row.Close / growth, 6))} to {Decimals.Text(row.Close)}";
                yield return (
                    new Suspect(
                        row.Symbol,
                        excess * worth,
                        what + (HasAction(row.Security, day) ? ", after allowing for its action" : ", with no action on record")
                    ),
                    Math.Abs(excess) - Math.Abs(rest)
                );
            }
            else if (
                moved.IsBlip
                && !view.HasTraded(row.Security, day)
                && market.Exchanges.Of(row.Security).Has(day)
                && view.HasTraded(row.Security, market.Exchanges.Of(row.Security).Before(day))
                && Math.Abs(move / worth) < 0.3
            )
            {
                yield return (
                    new Suspect(row.Symbol, move, $"it has no price{when}, and a move of {Change(-move / worth)} would close the gap"),
                    0.3 - Math.Abs(move / worth)
                );
            }
        }

        // Such a match is exact but for rounding, so it comes before any price.
        bool Fits(double worth, out double points, out double score)
        {
            var miss = Math.Abs(worth - move) / Math.Abs(move);
            (points, score) = (worth, 1000 - miss);
            return miss <= Slack;
        }
    }

    private string Adjusted(MemberDay member, string cause, Dictionary<int, WeightRow> before) =>
        cause == "shares" && before.TryGetValue(member.Row.Security, out var earlier)
            ? $"its shares change by {Change((member.Row.Shares / earlier.Shares) - 1)} and its price moves {Change(member.Growth - 1)}"
                + (
                    HasAction(member.Row.Security, view.Calendar.OnOrAfter(member.Row.Date))
                        ? ", which its action does not explain"
                        : ", with no action on record"
                )
            : $"the divisor moves for it ({cause.Replace('_', ' ')}), and its price moves {Change(member.Growth - 1)}";

    private bool HasAction(int security, int day) =>
        market.Actions.Any(action => action.Security == security && view.Actions.DayOf(action) == day);

    private MemberDay DayOf(WeightRow row, int previousDay, int day, Dictionary<int, WeightRow> before)
    {
        var (previous, dividend) = (
            before.TryGetValue(row.Security, out var earlier) ? earlier.Close : view.Closes.Carried(row.Security, previousDay),
            0.0
        );
        foreach (var move in view.Actions.Between(row.Security, previousDay, day))
        {
            (previous, dividend) = (move.Adjust(previous), (dividend / move.SplitRatio) + move.DividendsPerShareAfter);
        }

        return new MemberDay(row, row.Close / previous, dividend);
    }

    /// <param name="Growth">Its close over the one before, as the day's actions leave that.</param>
    private sealed record MemberDay(WeightRow Row, double Growth, double Dividend)
    {
        /// <summary>Its value at the opening, as a share of the index's closing value.</summary>
        public double Opening => Row.Weight / Growth;
    }
}
