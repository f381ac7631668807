namespace MethodologyEngine.Calculation.Weighting.Optimisation;

/// <summary>Σ w × log(w ÷ reference), by which the members that the same constraints hold keep their proportions.</summary>
internal sealed class RelativeEntropy(double[] reference) : IObjective
{
    public double[][] Factors => [];

    public double GradientScale => 10;

    public double Damping => 1;

    public double[] Gradient(double[] weights) =>
        [.. weights.Select((weight, i) => reference[i] > 0 ? PortableMath.Log(weight / reference[i]) : 0)];

    public double CurvatureTimesWeight(int member, double weight) => 1;
}
