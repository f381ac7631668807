using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>One index's unscaled levels, which start from 1, on each day of the run. They stand still while it is empty.</summary>
internal sealed class LevelHistory(int days, int securities)
{
    private readonly double[][] byVariant = [Ones(days), Ones(days), Ones(days)];
    private double total = 1;
    private double net = 1;

    /// <summary>The divisor of the price variant on each day; 0 while the index is empty.</summary>
    public double[] Divisors { get; } = new double[days];

    public Attribution Attribution { get; private set; } = new(securities);

    public ClosingLevels Closes { get; } = new();

    public double[] Of(Variant variant) => byVariant[(int)variant];

    /// <summary>Chains a day's growth of the total and the net return.</summary>
    public void Compound(double totalGrowth, double netGrowth)
    {
        total *= totalGrowth;
        net *= netGrowth;
    }

    public void KeepClose(int day, double priceLevel) => Closes.Add(day, priceLevel, total);

    public void Record(int position, double priceLevel, double divisor)
    {
        Of(Variant.Price)[position] = priceLevel;
        Of(Variant.Total)[position] = total;
        Of(Variant.Net)[position] = net;
        Divisors[position] = divisor;
    }

    /// <summary>Gives a day no level, though the index has holdings.</summary>
    public void Withhold(int position) => Divisors[position] = 0;

    /// <summary>Forgets what the days so far did, since the results will not show them.</summary>
    public void RestartAttribution() => Attribution = new(securities);

    private static double[] Ones(int count)
    {
        var ones = new double[count];
        Array.Fill(ones, 1);
        return ones;
    }
}
