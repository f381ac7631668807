using MethodologyEngine.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Publication.Outlooks;

namespace Engine.Tests.Publishing;

/// <summary>Compares what evenings foresee with one run over all the days.</summary>
internal sealed class OutlookChecks(Plan plan, Market market, RunSettings settings)
{
    public RunResult Whole { get; } = Calculator.Run(plan, market, settings with { DailyWeights = true });

    public int OpeningRows { get; private set; }

    public int ReviewRows { get; private set; }

    private ILookup<(DateOnly, IndexId), WeightRow> Weights => field ??= Whole.Weights.ToLookup(row => (row.Date, row.Index));

    public IEnumerable<DateOnly> EvesOfReviews() =>
        Whole.Reviews.Select(row => row.Date).Distinct().Where(date => date > Whole.From).Select(DayBefore);

    public DateOnly DayBefore(DateOnly date) => market.Calendar[market.Calendar.OnOrAfter(date) - 1];

    public List<string> FaultsOn(DateOnly evening)
    {
        var outlook = Outlook.Of(plan, market, settings with { From = Whole.From }, evening);
        var prices = Whole.Levels.Where(series => series.Variant == Variant.Price).DistinctBy(series => series.Index);
        var faults = new List<string>();
        foreach (var series in prices)
        {
            var last = Array.FindLastIndex(series.Dates, date => date <= evening);
            var sessions = plan.CalendarOf(series.Index.Declaration).In(market);
            if (
                last < 0
                || last + 1 == series.Dates.Length
                || series.Dates[last + 1] != sessions[sessions.After(sessions.OnOrBefore(series.Dates[last]))]
            )
            {
                continue;
            }

            var closing = outlook.Constituents.Where(row => row.Index == series.Index && !row.IsReserve).ToList();
            var opening = outlook.Opening.Where(row => row.Index == series.Index).ToList();
            OpeningRows += opening.Count;
            faults.AddRange(Differences("close", closing, series.Dates[last], series.Index));
            faults.AddRange(Differences("opening", opening, series.Dates[last + 1], series.Index));
            faults.AddRange(ReviewDifferences(outlook, series.Dates[last + 1], series.Index));
            var hasExitPrice = Whole.Adjustments.Any(row => row.Date == series.Dates[last + 1] && row.Cause == "exit_price");
            foreach (var rows in new[] { closing, opening }.Where(rows => rows.Count > 0 && !(hasExitPrice && rows == opening)))
            {
                var level =
                    rows.Sum(row => row.Close * row.Position.Rate * row.Position.Shares * row.Position.Factor * row.Position.Capping)
                    / rows[0].Divisor;
                faults.AddRange(
                    IsNear(level, series.Exact[last], 1e-6)
                        ? []
                        : [$"{series.Index} on {rows[0].Date.Iso()} gives {level}, not {series.Exact[last]}"]
                );
            }
        }

        return faults;
    }

    private static bool IsNear(double? one, double? other, double tolerance = 1e-10) =>
        one == other || Math.Abs((one / other) - 1 ?? double.NaN) < tolerance;

    private IEnumerable<string> Differences(string what, List<ConstituentRow> rows, DateOnly date, IndexId index)
    {
        var held = Weights[(date, index)].ToList();
        if (!rows.Select(row => (row.Date, row.Label.Symbol)).SequenceEqual(held.Select(row => (date, row.Symbol))))
        {
            var odd = rows.Select(row => row.Label.Symbol).ToHashSet();
            odd.SymmetricExceptWith(held.Select(row => row.Symbol));
            return [$"the {what} of {index} on {date.Iso()} differs in its date or in {string.Join(' ', odd)}"];
        }

        return from pair in rows.Zip(held)
            let own = pair.First.Position
            let run = pair.Second
            where
                !(IsNear(own.Factor, run.Factor) && IsNear(own.Capping, run.Capping))
                || !(IsNear(own.Shares, run.Shares) || (what == "opening" && HasNewCount(run.Security, date)))
            select $"the {what} of {index} on {date.Iso()} has {own}, not {run}";
    }

    // A count that comes with the next day's prices cannot be foreseen.
    private bool HasNewCount(int security, DateOnly date)
    {
        var (day, shares) = (market.Calendar.OnOrAfter(date), market.Prices.Columns.GetValueOrDefault("shares")?[security] ?? []);
        var position = day - market.Prices.FirstDay[security];
        var hasAction = market.Actions.Any(action => action.Security == security && action.Date == date && action.MovesShares);
        return !hasAction && position > 0 && position < shares.Length && shares[position] != shares[position - 1];
    }

    private IEnumerable<string> ReviewDifferences(Outlook outlook, DateOnly date, IndexId index)
    {
        var review = Whole.Reviews.Where(row => row.Date == date && row.Index == index).ToList();
        var proForma = outlook
            .ProForma.Where(row => row.Rebalance.Date == date && row.Rebalance.Index == index)
            .ToDictionary(row => row.Constituent.Label.Symbol);
        ReviewRows += review.Count;
        return from row in review
            let own = proForma.GetValueOrDefault(row.Symbol)
            where
                own is null
                || own.Rebalance.IsProvisional
                || (own.Constituent.IsReserve != row.IsReserve && own.Constituent.Position is null)
                || (own.TargetWeight is not null && !IsNear(own.TargetWeight, row.Weight))
            select $"the pro forma has {own}, and the review {row}";
    }
}
