using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Import.Tables;

/// <summary>Compares each exchange rate with the one before it for the same two currencies, whichever way round they are quoted.</summary>
internal static class RateChecks
{
    private const double Jump = 2;

    // Room for a spread, and for an inverse that was rounded.
    private const double Spread = 1.01;

    /// <param name="rates">In order of date.</param>
    public static void Report(List<QuotedRate> rates, Faults faults)
    {
        foreach (var quoted in rates)
        {
            if (quoted.Pair.Latest is { } earlier)
            {
                Compare(quoted, earlier, faults);
            }

            quoted.Pair.Latest = quoted;
        }
    }

    private static void Compare(QuotedRate later, QuotedRate earlier, Faults faults)
    {
        var (now, then) = (later.Rate, earlier.Rate);
        var ratio = now.Base == then.Base ? now.Rate / then.Rate : now.Rate * then.Rate;
        var apart = Math.Max(ratio, 1 / ratio);
        if (now.Date == then.Date && apart > Spread)
        {
            later.Row.Error(
                faults,
                "inverse",
                $"on {now.Date.Iso()} {Cost(now)} here, but {Cost(then)} at {earlier.Row.At}",
                "keep the row that is right; its inverse is worked out"
            );
        }
        else if (apart > Jump)
        {
            later.Row.Warn(
                faults,
                "jump",
                $"{Cost(now)} on {now.Date.Iso()}, but {Cost(then)} on {then.Date.Iso()}, at {earlier.Row.At}",
                "check that neither row is upside down or in other units; both are used as they stand"
            );
        }
    }

    private static string Cost(ExchangeRate rate) => $"one {rate.Base} costs {Decimals.Text(rate.Rate)} {rate.Quote}";
}

internal sealed record QuotedRate(ExchangeRate Rate, DataRow Row, CurrencyPair Pair);

/// <summary>Two currencies, whichever way round they are quoted.</summary>
internal sealed class CurrencyPair
{
    /// <summary>The last of their rates that has been checked.</summary>
    public QuotedRate? Latest { get; set; }
}
