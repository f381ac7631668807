using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>Scales each index's levels by the start rules, and converts them into other currencies.</summary>
internal sealed class SeriesBuilder(RunContext run)
{
    private readonly Dictionary<(string Index, Variant Variant), double[]> scaled = [];

    public List<LevelSeries> Series { get; } = [];

    /// <summary>Indices must come in the order of the plan, so that one can start from another's level.</summary>
    /// <returns>What the price variant was multiplied by.</returns>
    public double Add(IndexRun index, Account account)
    {
        var priceScale = 1.0;
        var eras = index
            .Eras.Select(
                (era, i) =>
                    new Span(
                        era.Plan,
                        era.Edition,
                        account.IdUnder(era.Plan),
                        Math.Max(era.FirstDay - run.Start, 0),
                        Math.Min(i + 1 < index.Eras.Count ? index.Eras[i + 1].FirstDay : index.EndDay, run.Start + run.DayCount) - run.Start
                    )
            )
            .ToList();
        foreach (var variant in Enum.GetValues<Variant>())
        {
            var spans = eras.FindAll(span => span.Plan.Variants.Any(v => v.Variant == variant) && Days(account, span).Any());
            if (spans.Count == 0)
            {
                continue;
            }

            var raw = account.Valuation.Levels[(int)variant];
            var (first, anchor, own) = (
                Days(account, spans[0]).First(),
                spans[0].Plan.Variants.First(v => v.Variant == variant).Base,
                spans[0].Edition.Definition.Currency
            );
            var (levels, start) = Scale(raw, first, anchor, Published(spans[0].Id, variant, own, own, first), variant);
            priceScale = variant == Variant.Price ? levels[first] / raw[first] : priceScale;
            spans.ForEach(span => scaled[(span.Id, variant)] = levels);
            Write(account, spans, variant, own, levels, start, null);

            foreach (var (currency, baseRate) in spans.SelectMany(span => span.Plan.Currencies).DistinctBy(currency => currency.Code))
            {
                var quoted = spans.FindAll(span => span.Plan.Currencies.Any(c => c.Code == currency));
                var (from, rates) = (Days(account, quoted[0]).First(), run.View.Rates.Between(own, currency));
                if (!index.IsWritten(account.IndexPortfolio))
                {
                    continue;
                }

                if (double.IsNaN(rates.On(run.Start + Math.Max(from - 1, 0))))
                {
                    run.Log.Warn(
                        null,
                        $"levels in {currency} are skipped: the fx table has no rate between {own} and {currency} by {run.Calendar[run.Start + from].Iso()}",
                        "add rates from the first day of the run"
                    );
                    continue;
                }

                var converted = levels.Select((level, i) => level * run.RateOn(rates, run.Start + i)).ToArray();
                var published = Published(quoted[0].Id, variant, currency, own, from);
                var (foreign, foreignStart) =
                    baseRate is { } rate && published is null
                        ? (Array.ConvertAll(converted, level => level * rate), start)
                        : Scale(converted, from, anchor with { LevelOf = null }, published, variant);
                Write(account, quoted, variant, currency, foreign, foreignStart, rates.Rates);
            }
        }

        return priceScale;
    }

    private static IEnumerable<int> Days(Account account, Span span) =>
        Enumerable.Range(span.First, Math.Max(span.End - span.First, 0)).Where(position => account.Valuation.Divisors[position] > 0);

    private double? Published(string id, Variant variant, string currency, string own, int position) =>
        run
            .View.Market.Levels.FirstOrDefault(l =>
                l.Date == run.Calendar[run.Start + position] && l.Index == id && l.Variant == variant && (l.Currency ?? own) == currency
            )
            ?.Level;

    private (double[] Levels, SeriesStart Start) Scale(double[] raw, int first, BasePlan anchor, double? published, Variant variant)
    {
        // An index that starts during the run does so from the close before its first day.
        var opening = Math.Max(first - 1, 0);
        var isCovered = anchor.Date >= run.Calendar[run.Start + opening] && anchor.Date <= run.Calendar[run.Start + raw.Length - 1];
        var position =
            published is not null ? first
            : isCovered ? run.Calendar.OnOrBefore(anchor.Date!.Value) - run.Start
            : opening;
        var parent = anchor.LevelOf is null ? null : scaled.GetValueOrDefault((anchor.LevelOf, variant));
        var (level, start) =
            published is { } known ? (known, SeriesStart.Published)
            : parent is not null ? (parent[position], SeriesStart.OtherIndex)
            : (anchor.Value, isCovered || anchor.Date is null ? SeriesStart.BaseDate : SeriesStart.Rebased);
        return (Array.ConvertAll(raw, value => level * (value / raw[position])), start);
    }

    private void Write(
        Account account,
        List<Span> spans,
        Variant variant,
        string currency,
        double[] levels,
        SeriesStart start,
        double[]? rates
    )
    {
        var (prices, divisors) = (account.Valuation.Levels[(int)Variant.Price], account.Valuation.Divisors);
        foreach (var named in spans.Where(span => run.Outline.Choice.IsWritten(span.Plan.Id, span.Id)).GroupBy(span => span.Id))
        {
            var count = 0;
            var (dates, exact, scaledDivisors) = (new DateOnly[divisors.Length], new double[divisors.Length], new double[divisors.Length]);
            foreach (var span in named)
            {
                for (var position = span.First; position < span.End; position++)
                {
                    if (divisors[position] > 0)
                    {
                        (dates[count], exact[count]) = (run.Calendar[run.Start + position], levels[position]);
                        scaledDivisors[count++] =
                            divisors[position] * (prices[position] / levels[position]) * (rates?[run.Start + position] ?? 1);
                    }
                }
            }

            Array.Resize(ref dates, count);
            Array.Resize(ref exact, count);
            Array.Resize(ref scaledDivisors, count);
            Series.Add(
                new LevelSeries(
                    named.Key,
                    variant,
                    currency,
                    dates,
                    exact,
                    scaledDivisors,
                    named.Last().Edition.Definition.Rounding.Level,
                    named.Key == spans[0].Id ? start : SeriesStart.Continued
                )
            );
        }
    }

    /// <summary>The positions in the run during which one edition's plan applied.</summary>
    private sealed record Span(IndexPlan Plan, EditionPlan Edition, string Id, int First, int End);
}
