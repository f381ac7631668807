namespace MethodologyEngine.Calculation.Weighting.Optimisation;

/// <summary>A convex function of the weights. Its second derivatives are a diagonal, plus f × fᵀ for each of a few factors f.</summary>
internal interface IObjective
{
    /// <summary>Each has a number for each member.</summary>
    double[][] Factors { get; }

    /// <summary>The size of the numbers that are summed in the gradient, which says how much of it is rounding.</summary>
    double GradientScale { get; }

    /// <summary>Is added to each variable's curvature, so that the equations stay solvable. It changes only the path.</summary>
    double Damping { get; }

    double[] Gradient(double[] weights);

    /// <summary>A member's entry in the diagonal, times its weight.</summary>
    double CurvatureTimesWeight(int member, double weight);
}
