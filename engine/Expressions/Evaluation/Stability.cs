namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>Finds how long an answer holds, so that a rule need not be tested again each day.</summary>
internal sealed class Stability
{
    /// <summary>The first day on which something that was read may be different.</summary>
    public int Until { get; private set; } = int.MaxValue;

    public void MayChangeOn(int day) => Until = Math.Min(Until, day);

    /// <summary>
    /// In a run of days, the position after the last one that has the same answer as the one at <paramref name="start"/>.
    /// </summary>
    public int EndOfStretch(int firstDay, int start, int length) => (int)Math.Clamp((long)Until - firstDay, start + 1, length);

    public void Reset() => Until = int.MaxValue;
}
