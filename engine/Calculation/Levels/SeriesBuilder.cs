using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>Scales each index's levels by the start rules, and converts them into other currencies.</summary>
/// <remarks>A position counts the days of the run from 0.</remarks>
internal sealed class SeriesBuilder(
    MarketView view,
    RunPeriod period,
    IndexChoice choice,
    CurrencyConverter currencies,
    WarningLog warnings
)
{
    /// <summary>In each index's own currency, for those that start from another's level.</summary>
    private readonly Dictionary<(IndexId Index, Variant Variant), double[]> scaledLevels = [];

    public List<LevelSeries> Series { get; } = [];

    /// <summary>Indices must come in the order of the plan, so that one can start from another's level.</summary>
    /// <returns>What the price variant was multiplied by.</returns>
    public double Add(IndexRun index, CalculatedIndex calculated)
    {
        var priceScale = 1.0;
        var allStretches = StretchesOf(index, calculated);
        foreach (var variant in Enum.GetValues<Variant>())
        {
            var stretches = allStretches.FindAll(stretch => stretch.Era.Plan.Variants.Any(plan => plan.Variant == variant));
            if (stretches.Count == 0)
            {
                continue;
            }

            // An index that ends before its base date has no level there to scale by.
            var (first, unscaled) = (stretches[0], calculated.Levels.Of(variant)[..Math.Min(index.EndDay - period.Start, period.DayCount)]);
            var own = Scale(unscaled, first, BaseOf(first, variant), PublishedStart(stretches, variant, first.Currency), variant);
            if (variant == Variant.Price)
            {
                priceScale = own.Levels[first.Positions[0]] / unscaled[first.Positions[0]];
            }

            stretches.ForEach(stretch => scaledLevels[(stretch.Id, variant)] = own.Levels);
            Write(calculated.Levels, stretches, variant, first.Currency, own, rates: null);
            if (choice.IsWritten(calculated.Id))
            {
                AddOtherCurrencies(calculated.Levels, stretches, variant, own);
            }
        }

        return priceScale;
    }

    private static BasePlan BaseOf(Stretch stretch, Variant variant) =>
        stretch.Era.Plan.Variants.First(plan => plan.Variant == variant).Base;

    private DateOnly DateAt(int position) => view.Calendar[period.Start + position];

    /// <summary>One for each edition under which the index has a level.</summary>
    private List<Stretch> StretchesOf(IndexRun index, CalculatedIndex calculated)
    {
        var stretches = new List<Stretch>();
        foreach (var (i, era) in index.Eras.Index())
        {
            var endDay = Math.Min(i + 1 < index.Eras.Count ? index.Eras[i + 1].FirstDay : index.EndDay, period.Start + period.DayCount);
            var positions = new List<int>();
            for (var position = Math.Max(era.FirstDay - period.Start, 0); position < endDay - period.Start; position++)
            {
                if (calculated.Levels.Divisors[position] > 0)
                {
                    positions.Add(position);
                }
            }

            if (positions.Count > 0)
            {
                stretches.Add(new Stretch(era, calculated.IdUnder(era.Plan), positions));
            }
        }

        return stretches;
    }

    private void AddOtherCurrencies(LevelHistory history, List<Stretch> stretches, Variant variant, Scaled own)
    {
        if (stretches.TrueForAll(stretch => stretch.Era.Plan.Currencies.Count == 0))
        {
            return;
        }

        var ownCurrency = stretches[0].Currency;
        foreach (var (currency, baseRate) in stretches.SelectMany(stretch => stretch.Era.Plan.Currencies).DistinctBy(other => other.Code))
        {
            var quoted = stretches.FindAll(stretch => stretch.Era.Plan.Currencies.Any(other => other.Code == currency));
            var (first, rates) = (quoted[0].Positions[0], view.Rates.Between(ownCurrency, currency));
            if (double.IsNaN(rates.On(period.Start + Math.Max(first - 1, 0))))
            {
                var message =
                    $"levels in {currency} are skipped: "
                    + $"the fx table has no rate between {ownCurrency} and {currency} by {DateAt(first).Iso()}";
                warnings.Add(null, message, "add rates from the first day of the run");
                continue;
            }

            var converted = own.Levels.Select((level, position) => level * currencies.RateOn(rates, period.Start + position)).ToArray();
            var published = PublishedStart(quoted, variant, currency);
            var foreign =
                published is null && baseRate is { } rate
                    ? own with
                    {
                        Levels = Array.ConvertAll(converted, level => level * rate),
                    }
                    : Scale(converted, quoted[0], BaseOf(stretches[0], variant) with { LevelOf = null }, published, variant);
            Write(history, quoted, variant, currency, foreign, rates);
        }
    }

    /// <summary>The published close of the first day that is shown, or else of the first day of a warm-up.</summary>
    private (int Position, double Level)? PublishedStart(List<Stretch> stretches, Variant variant, string currency)
    {
        if (view.Market.Levels.Count == 0)
        {
            return null;
        }

        var days = stretches.SelectMany(stretch => stretch.Positions.Select(position => (stretch, position)));
        foreach (var (stretch, position) in days.Where(day => period.Start + day.position >= period.FirstShown).Take(1).Union(days.Take(1)))
        {
            if (PublishedLevel(stretch, position, variant, currency) is { } level)
            {
                return (position, level);
            }
        }

        return null;
    }

    private double? PublishedLevel(Stretch stretch, int position, Variant variant, string currency)
    {
        var (date, id) = (DateAt(position), stretch.Id);
        var ofDay = view.Market.Levels.Where(level => level.Date == date && level.Index == id && level.Variant == variant);

        // A last level of zero is none to start from.
        return ofDay.FirstOrDefault(level => level.Level > 0 && (level.Currency ?? stretch.Currency) == currency)?.Level;
    }

    /// <param name="stretch">The series' first.</param>
    private Scaled Scale(double[] unscaled, Stretch stretch, BasePlan anchor, (int Position, double Level)? published, Variant variant)
    {
        if (published is { } close)
        {
            return ScaledTo(close.Level, close.Position, SeriesStart.Published);
        }

        // An index that starts during the run does so from the close before its first day.
        var (first, sessions) = (stretch.Positions[0], stretch.Era.Plan.Calendar.In(view.Market));
        var opening = sessions.Before(period.Start + first) - period.Start is >= 0 and var previous ? previous : first;
        var coversBaseDate = anchor.Date >= DateAt(opening) && anchor.Date <= DateAt(unscaled.Length - 1);
        var basePosition = coversBaseDate ? sessions.OnOrBefore(anchor.Date!.Value) - period.Start : opening;
        if (
            anchor.LevelOf is not null
            && scaledLevels.TryGetValue((new IndexId(anchor.LevelOf), variant), out var other)
            && basePosition < other.Length
        )
        {
            return ScaledTo(other[basePosition], basePosition, SeriesStart.OtherIndex);
        }

        return ScaledTo(anchor.Value, basePosition, coversBaseDate || anchor.Date is null ? SeriesStart.BaseDate : SeriesStart.Rebased);

        Scaled ScaledTo(double target, int position, SeriesStart start) =>
            new(Array.ConvertAll(unscaled, value => target * (value / unscaled[position])), start);
    }

    /// <summary>Adds a series for each id that the index has had.</summary>
    /// <param name="rates">Null for its own currency.</param>
    private void Write(LevelHistory history, List<Stretch> stretches, Variant variant, string currency, Scaled scaled, RateSeries? rates)
    {
        var unscaledPrices = history.Of(Variant.Price);
        foreach (var named in stretches.Where(stretch => choice.IsWritten(stretch.Id)).GroupBy(stretch => stretch.Id))
        {
            var count = named.Sum(stretch => stretch.Positions.Count);
            var (dates, levels, divisors) = (new DateOnly[count], new double[count], new double[count]);
            var row = 0;
            foreach (var position in named.SelectMany(stretch => stretch.Positions))
            {
                dates[row] = DateAt(position);
                levels[row] = scaled.Levels[position];

                // Each series has the divisor that turns the market value, in its currency, into its own level.
                divisors[row] =
                    history.Divisors[position] * (unscaledPrices[position] / levels[row]) * (rates?.On(period.Start + position) ?? 1);
                row++;
            }

            var places = named.Last().Era.Edition.Definition.Rounding.Level;
            var start = named.Key == stretches[0].Id ? scaled.Start : SeriesStart.Continued;
            Series.Add(new LevelSeries(named.Key, variant, currency, dates, levels, divisors, places, start));
        }
    }

    /// <summary>The positions at which an index has a level under one edition.</summary>
    private sealed record Stretch(IndexEra Era, IndexId Id, List<int> Positions)
    {
        public string Currency => Era.Edition.Definition.Currency;
    }

    private sealed record Scaled(double[] Levels, SeriesStart Start);
}
