namespace MethodologyEngine.Markets;

/// <summary>The codes under which some exchanges quote in hundredths of a currency, such as pence.</summary>
internal static class Hundredths
{
    private static readonly Dictionary<string, string> Wholes = new()
    {
        ["GBX"] = "GBP",
        ["GBp"] = "GBP",
        ["ZAC"] = "ZAR",
        ["ILA"] = "ILS",
    };

    public static bool Is(string? code) => code is not null && Wholes.ContainsKey(code);

    /// <summary>Whether a code can be converted into another with no exchange rate.</summary>
    public static bool HasFixedRate(string? code) => Is(code) || (code is not null && Wholes.ContainsValue(code));

    /// <summary>The whole currency of a code, and how many of the code make one of it.</summary>
    public static (string Whole, double Parts) Of(string code) => Wholes.TryGetValue(code, out var whole) ? (whole, 100) : (code, 1);

    /// <summary>The same rate between whole currencies.</summary>
    public static ExchangeRate InWholes(ExchangeRate rate)
    {
        var (one, other) = (Of(rate.Base), Of(rate.Quote));
        return new ExchangeRate(rate.Date, one.Whole, other.Whole, rate.Rate * one.Parts / other.Parts);
    }
}
