using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Runs;

internal static class Tolerances
{
    /// <summary>A tolerance below 0 would fail everything, and one that is no number could pass everything.</summary>
    public static double Checked(double size) =>
        double.IsFinite(size) && size >= 0
            ? size
            : throw new ProblemException(null, FormattableString.Invariant($"the tolerance is {size}"), "give a number of 0 or more");
}
