namespace MethodologyEngine.Markets.Actions;

/// <summary>
/// What one ex-date's actions, a change of currency or a new count did to a security's shares and price. Amounts are in the security's
/// currency, for one share after any split and before any rights.
/// </summary>
/// <param name="day">The day on which it applies. Moves that waited for a trade share it, and apply in their own order.</param>
/// <param name="exDay">The day on which it was due.</param>
internal sealed class ShareMove(int day, int exDay)
{
    public int Day { get; } = day;

    public int ExDay { get; } = exDay;

    /// <summary>The previous close, as the day's earlier moves and their dividends leave it.</summary>
    public double PriceBefore { get; set; }

    /// <summary>The currency that the price changes to, if it does.</summary>
    public string? NewCurrency { get; set; }

    /// <summary>What one unit of the old currency costs in the new.</summary>
    public double Conversion { get; set; } = 1;

    public double SplitRatio { get; set; } = 1;

    public double SpinOff { get; set; }

    /// <summary>The companies that are spun off, each with its shares for one and its part of <see cref="SpinOff"/>.</summary>
    public (int Security, double Ratio, double Value)[] SpunOff { get; set; } = [];

    public double Repayment { get; set; }

    /// <summary>New shares for one old, when the rights are worth taking up.</summary>
    public double RightsRatio { get; set; }

    /// <summary>The money raised for each old share.</summary>
    public double RightsMoney { get; set; }

    public double Dividend { get; set; }

    public double SpecialDividend { get; set; }

    /// <summary>The dividends as a share of the price at which they are reinvested.</summary>
    public double DividendYield { get; set; }

    /// <summary>Placement or Cancellation, when one is on record.</summary>
    public ActionKind? Issue { get; set; }

    public double SharesAfter { get; set; }

    /// <summary>Says which exchange rate the data lacks. The figures that needed it are NaN.</summary>
    public string? MissingRate { get; set; }

    /// <summary>Both kinds of dividend, spread over the rights' new shares too, which get none.</summary>
    public double DividendsPerShareAfter => (Dividend + SpecialDividend) / (1 + RightsRatio);

    /// <summary>A price as this move leaves it, dividends aside.</summary>
    public double Adjust(double price) => ((price * Conversion / SplitRatio) - SpinOff - Repayment + RightsMoney) / (1 + RightsRatio);

    /// <summary>What one earlier share has become, with all that it paid out, at a price after this move.</summary>
    public double Restore(double price) =>
        ((price * (1 + RightsRatio)) - RightsMoney + SpinOff + Repayment + Dividend + SpecialDividend) * SplitRatio / Conversion;
}
