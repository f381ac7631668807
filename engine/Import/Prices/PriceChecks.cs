using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MethodologyEngine.Import.Prices.Actions;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Prices;

/// <summary>Looks for prices that are possible but suspect. Nothing is repaired: each kind makes one warning.</summary>
internal sealed partial class PriceChecks(LoadedPrices prices, CloseHistory history)
{
    // Wide of any exchange's daily limit, and still tight enough to catch a 2-for-1 split on a rising day.
    private const double Fall = 0.6;
    private const double Rise = 1.8;
    private const int StaleDays = 20;
    private const int LongestClosure = 14;

    // At a few ticks a share, one tick is a jump and weeks pass without a move.
    private const double Tick = 0.0101;
    private const double Penny = 0.1;

    private readonly Dictionary<string, Finding> findings = [];
    private readonly DateOnly[] dates = prices.Dates;
    private readonly IReadOnlyList<Security> securities = history.Market.Securities;
    private readonly IReadOnlyList<StatusSpell> statuses = history.Market.Statuses;

    /// <summary>False when a row of the actions is at fault, since that row may explain a jump.</summary>
    public required bool KnowsAllActions { get; init; }

    private bool IsDaily => dates.Length > 30 && dates[^1].DayNumber - dates[0].DayNumber < dates.Length * 3;

    public static bool IsJump(double close, double expected) =>
        (close <= expected * Fall || close >= expected * Rise) && !IsWithinATick(close, expected);

    public static bool IsWithinATick(double close, double expected) =>
        close >= 0.01 && expected >= 0.01 && Math.Abs(close - expected) <= Tick;

    public void Report(Faults faults)
    {
        var closes = prices.Table.Columns["close"];
        using var shareSteps = BackgroundWork.Start(FindShareSteps);
        var byDay = new int[dates.Length + 1];
        for (var security = 0; security < closes.Length; security++)
        {
            if (closes[security].Length > 0)
            {
                var first = prices.Table.FirstDay[security];
                byDay[first]++;
                byDay[first + closes[security].Length]--;
                Scan(security, closes[security], byDay, first);
                CheckSilence(security, closes[security].Length, dates.Length - first);
                CheckListing(security, closes[security], first);
            }
        }

        var steps = shareSteps.Result();
        CheckShares(steps);
        if (KnowsAllActions)
        {
            CheckActions(steps, faults);
        }

        CheckDays(byDay);
        CheckRepeatedDays(closes);
        CheckYields();
        var found = findings.Values.ToList();
        var places = found.Count == 0 ? [] : prices.Locate(found.ConvertAll(finding => finding.Cell));
        for (var i = 0; i < found.Count; i++)
        {
            faults.Add($"price check {i}", found[i].Problem with { At = places[i], Latest = found[i].Latest }, found[i].Count);
        }
    }

    /// <param name="byDay">The change from day to day in the number of securities priced.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(int security, double[] closes, int[] byDay, int first)
    {
        var (previous, run) = (closes[0], 1);
        for (var i = 1; i < closes.Length; i++)
        {
            if (run == 1 && closes[i - 1] == previous)
            {
                i = AfterOrdinaryMoves(closes, i);
                previous = closes[i - 1];
            }

            var close = closes[i];
            if (!(close > previous * Fall && close < previous * Rise))
            {
                if (double.IsNaN(close))
                {
                    var from = i;
                    while (double.IsNaN(closes[i + 1]))
                    {
                        i++;
                    }

                    byDay[first + from]--;
                    byDay[first + i + 1]++;
                    if (i + 1 - from >= StaleDays)
                    {
                        CheckSilence(security, from, i + 1);
                    }

                    continue;
                }

                CheckJump(security, i, previous);
            }

            run = close == previous ? run + 1 : 1;
            previous = close;
            if (run == StaleDays && close > Penny)
            {
                CheckStale(security, closes, i);
            }
        }
    }

    // Passes over closes that neither jump, stand still nor are missing, several at a time. It never passes the last.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AfterOrdinaryMoves(double[] closes, int i)
    {
        for (; i + Vector256<double>.Count < closes.Length; i += Vector256<double>.Count)
        {
            var (before, after) = (Vector256.Create(closes, i - 1), Vector256.Create(closes, i));
            var areOrdinary =
                Vector256.GreaterThan(after, before * Fall) & Vector256.LessThan(after, before * Rise) & ~Vector256.Equals(after, before);
            if (!Vector256.AllWhereAllBitsSet(areOrdinary))
            {
                break;
            }
        }

        return i;
    }

    // A close that follows an action or a change of currency is left to the checks of those.
    private void CheckJump(int security, int i, double previous)
    {
        var day = ExDay.On(history, security, prices.Table.FirstDay[security] + i);
        var isExplained = day.Actions.Count > 0 || history.Currencies.On(security, day.Day) != day.OldCurrency;
        if (KnowsAllActions && !isExplained && IsJump(day.Close, previous))
        {
            Add("jump", security, i, (symbol, date) =>
                Warning(
                    $"{symbol} moves from {Decimals.Text(previous)} to {Decimals.Text(day.Close)} on {date} with no action to explain it",
                    "correct the close, or add the split or other action; it is used as it stands"
                )
            );
        }
    }

    private void CheckActions(List<ShareStep> steps, Faults faults)
    {
        var bySecurity = steps.ToLookup(step => step.Security);
        var hidesShares = prices.Table.Available.Contains("shares") && !prices.Table.Columns.ContainsKey("shares");
        var checks = new ActionChecks(
            history,
            isRatioSure: split => hidesShares || bySecurity[split.Security].Any(step => Shows(step, split)),
            wrongSplits,
            faults
        );
        checks.Report();
        checks.DoubtfulCurrencies.ForEach(ReportCurrency);
    }

    private void ReportCurrency(ExDay day)
    {
        var (position, change) = (day.Day - prices.Table.FirstDay[day.Security], $"from {day.OldCurrency} to {day.Currency}");
        if (double.IsNaN(day.Expected))
        {
            Add("currency rate", day.Security, position, (symbol, date) =>
                Warning(
                    $"the currency of {symbol} changes {change} by {date}, but the fx table has no rate between them by then",
                    "add the rate, or correct the currency"
                )
            );
            return;
        }

        Add("currency", day.Security, position, (symbol, date) =>
            Warning(
                $"{symbol} moves from {Decimals.Text(day.Previous)} to {Decimals.Text(day.Close)} on {date}, "
                    + $"but its change of currency {change} would lead to about {ActionTerms.About(day.Expected)}",
                "date the change on the day of the first close in the new currency, and check the exchange rate"
            )
        );
    }

    private void CheckStale(int security, double[] closes, int i)
    {
        var day = prices.Table.FirstDay[security] + i;
        if (
            !statuses.Any(spell =>
                spell.Security == security
                && spell.Status == "suspended"
                && spell.From <= dates[day]
                && !(spell.To < dates[day - StaleDays + 1])
            )
        )
        {
            Add("stale", security, i, (symbol, date) =>
                Warning(
                    $"{symbol} has closed at {Decimals.Text(closes[i])} on {StaleDays} days running by {date}",
                    "check that the price is not stale; if it was suspended, say so in statuses"
                )
            );
        }
    }

    private void CheckListing(int security, double[] closes, int first)
    {
        var (listed, delisted) = (securities[security].Listed, securities[security].Delisted);
        for (var i = 0; i < closes.Length && dates[first + i] < listed; i++)
        {
            Outside("early", i, $"before it is listed on {listed.Value.Iso()}", "correct `listed`, or remove the row");
        }

        for (var i = closes.Length - 1; i >= 0 && dates[first + i] >= delisted; i--)
        {
            Outside(
                "late",
                i,
                $"but is no longer listed from {delisted.Value.Iso()}",
                "`delisted` is the first day no longer listed; correct it, or remove the row"
            );
        }

        void Outside(string kind, int i, string reason, string hint)
        {
            if (!double.IsNaN(closes[i]))
            {
                Add(kind, security, i, (symbol, date) => Warning($"{symbol} has a price on {date}, {reason}", hint));
            }
        }
    }

    private void CheckDays(int[] priced)
    {
        for (var day = 1; day < dates.Length; day++)
        {
            priced[day] += priced[day - 1];
        }

        var isDaily = IsDaily;
        for (var day = 0; day < dates.Length; day++)
        {
            var (count, around) = (priced[day], Math.Max(day > 0 ? priced[day - 1] : 0, day + 1 < dates.Length ? priced[day + 1] : 0));
            if (IsThin(count, around) && PricedAround(day) is var expected && IsThin(count, expected))
            {
                Add("thin", -1, day, (_, date) =>
                    Warning(
                        $"only {count} of about {expected} securities have a price on {date}, which still counts as a trading day",
                        "remove its rows if the market was closed, or add the missing ones"
                    )
                );
            }

            if (isDaily && day > 0 && dates[day - 1] is var before && dates[day].DayNumber - before.DayNumber > LongestClosure)
            {
                Add("gap", -1, day, (_, date) =>
                    Warning($"there are no prices between {before.Iso()} and {date}", "add the missing days, unless the market was closed")
                );
            }
        }
    }

    private static bool IsThin(int count, int around) => around >= 5 && count * 5 <= around;

    /// <summary>How many securities have a price on the day before or the day after, without those whose exchange is shut.</summary>
    private int PricedAround(int day)
    {
        var open = Enumerable.Range(0, securities.Count).Where(security => history.Market.Exchanges.Of(security).Has(day)).ToList();
        return Math.Max(open.Count(security => HasClose(security, day - 1)), open.Count(security => HasClose(security, day + 1)));
    }

    private bool HasClose(int security, int day)
    {
        var (closes, position) = (prices.Table.Columns["close"][security], (long)day - prices.Table.FirstDay[security]);
        return position >= 0 && position < closes.Length && !double.IsNaN(closes[position]);
    }

    // A few yields above 100% are real. When most are, the column is in percent.
    private void CheckYields()
    {
        var (positive, yields) = (0, prices.Table.Columns.GetValueOrDefault("dividend_yield") ?? []);
        for (var security = 0; security < yields.Length; security++)
        {
            positive += CountYields(security, yields[security]);
        }

        if (findings.TryGetValue("yield", out var high) && high.Count * 4 > positive)
        {
            high.Problem = high.Problem with { Severity = Severity.Error };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CountYields(int security, double[] yields)
    {
        var positive = 0;
        for (var i = 0; i < yields.Length; i++)
        {
            positive += yields[i] > 0 ? 1 : 0;
            if (yields[i] > 1)
            {
                HighYield(security, i, yields[i]);
            }
        }

        return positive;
    }

    private void HighYield(int security, int i, double value) =>
        Add("yield", security, i, (symbol, date) =>
            Warning(
                $"the dividend_yield of {symbol} on {date} is {Decimals.Text(value)}, which means {Decimals.Percent(value)}",
                "if the column is in percent, in dataset.yaml, write `prices: { columns: { dividend_yield: { unit: percent } } }`"
            )
        );

    private static Problem Warning(string message, string hint) => Problem.Warning(null, message, hint);

    /// <param name="position">In the security's arrays, or the day when <paramref name="security"/> is -1.</param>
    /// <param name="describe">Given the symbol and the date.</param>
    private void Add(string kind, int security, int position, Func<string, string, Problem> describe)
    {
        var day = security < 0 ? position : prices.Table.FirstDay[security] + position;
        if (!findings.TryGetValue(kind, out var finding))
        {
            findings[kind] = finding = new Finding(new PriceCell(security, day)) { Problem = Describe(), LatestDay = day };
        }
        else if (day > finding.LatestDay)
        {
            (finding.Latest, finding.LatestDay) = (Describe(), day);
        }

        finding.Count++;

        Problem Describe() => describe(security < 0 ? "" : securities[security].SymbolOn(dates[day]), dates[day].Iso());
    }

    private sealed record Finding(PriceCell Cell)
    {
        public required Problem Problem { get; set; }

        public Problem? Latest { get; set; }

        public int LatestDay { get; set; }

        public int Count { get; set; }
    }
}
