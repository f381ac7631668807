namespace MethodologyEngine.Import.Prices.Adjusted;

/// <summary>Works back from a vendor's adjusted closes to the closes as traded. All arrays are one security's days, oldest first.</summary>
internal static class AsTraded
{
    /// <summary>
    /// For each day, the shares that one share has become by the last day. A price or dividend that is adjusted for splits was
    /// divided by this, and a volume was multiplied. A day's own split is not in it: that day's figures are for a new share.
    /// </summary>
    /// <param name="splits">New shares for one old; 1 on a day without a split.</param>
    public static double[] SplitFactors(double[] splits)
    {
        var (factors, later) = (new double[splits.Length], 1.0);
        for (var day = splits.Length - 1; day >= 0; day--)
        {
            factors[day] = later;
            later *= splits[day];
        }

        return factors;
    }

    /// <summary>
    /// For each day, what its close must be multiplied by to put the later dividends back. For each dividend, the vendor has
    /// multiplied all earlier closes by 1 - dividend / the last close before it. So that close, rid of the dividends after this
    /// one, is the true close less the dividend.
    /// </summary>
    /// <param name="closes">Adjusted for splits and dividends, as at the last day; NaN on a day without one.</param>
    /// <param name="dividends">Adjusted for splits; 0 on a day without one.</param>
    public static double[] DividendFactors(double[] closes, double[] dividends)
    {
        var (factors, later, paidBeforeNextClose) = (new double[closes.Length], 1.0, 0.0);
        for (var day = closes.Length - 1; day >= 0; day--)
        {
            if (closes[day] > 0)
            {
                later += paidBeforeNextClose / closes[day];
                paidBeforeNextClose = 0;
            }

            factors[day] = later;
            paidBeforeNextClose += dividends[day];
        }

        return factors;
    }
}
