namespace MethodologyEngine;

/// <summary>The engine holds an unknown figure as NaN, and the library gives it as null.</summary>
internal static class Unknowns
{
    public static double? OrNull(this double figure) => double.IsFinite(figure) ? figure : null;
}
