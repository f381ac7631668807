namespace MethodologyEngine.Calculation.Weighting.Optimisation;

/// <summary>Functions whose last bit is the same on every machine, which those of the operating system do not promise.</summary>
internal static class PortableMath
{
    private const double LogOfTwo = 0.6931471805599453;

    /// <summary>The natural logarithm, by the series log m = 2 × (t + t³/3 + …), with t = (m − 1) ÷ (m + 1).</summary>
    public static double Log(double number)
    {
        var exponent = Math.ILogB(number * Math.Sqrt(2));
        var mantissa = Math.ScaleB(number, -exponent);
        var t = (mantissa - 1) / (mantissa + 1);
        var series = 0.0;
        for (var power = 21; power > 0; power -= 2)
        {
            series = (series * t * t) + (1.0 / power);
        }

        return (2 * t * series) + (exponent * LogOfTwo);
    }
}
