using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>Converts prices into the methodology's currency, and warns of each rate that is old.</summary>
/// <param name="currencyField">The column that gives each security's currency.</param>
internal sealed class CurrencyConverter(MarketView view, string ownCurrency, Field currencyField, Action<Problem> warn)
{
    private const int OldestRateInDays = 10;

    /// <summary>Told the two currencies and the day, whenever an earlier day's rate stands in.</summary>
    public Action<string, string, DateOnly>? NoteCarriedRate { get; init; }

    /// <summary>The same converter, which calls an action in place of all that this one would report.</summary>
    public CurrencyConverter ReportingTo(Action report) =>
        new(view, ownCurrency, currencyField, _ => report()) { NoteCarriedRate = NoteCarriedRate is null ? null : (_, _, _) => report() };

    /// <summary>Null for a security that is priced in the methodology's currency, or has none on record.</summary>
    public RateSeries? RatesOf(EvaluationContext context, in SecurityAsOf asOf) => RatesOf(CurrencyOf(context, asOf), context, asOf);

    /// <summary>The same, for a currency that the security is known to be in.</summary>
    public RateSeries? RatesOf(string? currency, EvaluationContext context, in SecurityAsOf asOf)
    {
        if (currency is null || currency == ownCurrency)
        {
            return null;
        }

        context.MayChangeDaily();
        var rates = view.Rates.Between(currency, ownCurrency);
        if (double.IsNaN(rates.On(asOf.Last)))
        {
            var (symbol, date) = (view.Symbol(asOf.Security, asOf.Day), view.Calendar[asOf.Last].Iso());
            var reason = $"{symbol} is priced in {currency}, and the fx table has no rate into {ownCurrency} by {date}";
            context.Report(new DataGap("rate", reason, "add the rates, or filter such securities out"));
        }

        return rates;
    }

    /// <summary>That of its last close. Null when the data does not say.</summary>
    public string? CurrencyOf(EvaluationContext context, in SecurityAsOf asOf)
    {
        if (view.Currencies.ChangesOf(asOf.Security).Length > 0)
        {
            context.MayChangeDaily();
            return view.Currencies.OfClose(asOf.Security, asOf.Last);
        }

        return context.Evaluator.Fields.ReadIfPresent(context, currencyField, asOf) is { IsUnknown: false } currency ? currency.Text : null;
    }

    public double RateOf(EvaluationContext context, in SecurityAsOf asOf) =>
        RatesOf(context, asOf) is { } rates ? RateOn(rates, asOf.Last) : 1;

    /// <summary>A security's rate on each of a run of priced days. NaN on a day that has none, or whose rate must be reported.</summary>
    public void FillRates(EvaluationContext context, int security, int first, Span<double> days)
    {
        var stability = new Stability();
        var watched = context with { Stability = stability };
        for (var start = 0; start < days.Length; )
        {
            stability.Reset();
            var currency = CurrencyOf(watched, SecurityAsOf.AtClose(security, first + start));
            var end = stability.EndOfStretch(first, start, days.Length);
            FillRates(currency, first + start, days[start..end]);
            start = end;
        }
    }

    public double RateOn(RateSeries rates, int day)
    {
        var lastPriced = view.Calendar.LastDay;
        var age = rates.Ages[Math.Clamp(day, 0, lastPriced)];
        if (age is > 0 and < RateSeries.NoRateYet)
        {
            NoteCarriedRate?.Invoke(rates.From, rates.To, view.Calendar[day]);
        }

        if (age is > OldestRateInDays and < RateSeries.NoRateYet)
        {
            var quotedOn = view.Calendar[Math.Min(day, lastPriced)].AddDays(-age);
            var message = $"the {rates.Pair} rate of {quotedOn.Iso()} is used more than {OldestRateInDays} days later";
            warn(Problem.Warning(null, message, "add the missing rates to the fx table"));
        }

        return rates.On(day);
    }

    private void FillRates(string? currency, int first, Span<double> days)
    {
        if (currency is null || currency == ownCurrency)
        {
            days.Fill(1);
            return;
        }

        var rates = view.Rates.Between(currency, ownCurrency);
        rates.Rates.AsSpan(first, days.Length).CopyTo(days);
        var ages = rates.Ages.AsSpan(first, days.Length);
        var oldestUnreported = NoteCarriedRate is null ? OldestRateInDays : 0;
        for (var i = ages.IndexOfAnyExceptInRange(0, oldestUnreported); i >= 0 && i < ages.Length; i++)
        {
            days[i] = ages[i] > oldestUnreported ? double.NaN : days[i];
        }
    }
}
