namespace MethodologyEngine.Demo;

/// <summary>Rounds to the steps in which exchanges and companies publish figures.</summary>
internal static class Steps
{
    public static double Whole(double value) => Math.Floor(value + 0.5);

    public static double Hundredths(double value) => Math.Floor((value * 100) + 0.5) / 100;

    public static double TenThousandths(double value) => Math.Floor((value * 10_000) + 0.5) / 10_000;

    public static double Price(double value) => value < 2 ? Math.Max(TenThousandths(value), 0.0001) : Hundredths(value);
}
