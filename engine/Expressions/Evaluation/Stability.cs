namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>Finds how long an answer holds, so that a rule need not be tested again each day.</summary>
internal sealed class Stability
{
    /// <summary>The first day on which something that was read may be different.</summary>
    public int Until { get; private set; } = int.MaxValue;

    public void MayChangeOn(int day) => Until = Math.Min(Until, day);

    public void Reset() => Until = int.MaxValue;
}
