using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Markets;

/// <summary>A part of the data whose errors stop only a calculation that reads it.</summary>
internal sealed class CheckedOnUse<T>(T value, IReadOnlyList<Problem> errors)
{
    /// <exception cref="ProblemException">It has errors.</exception>
    public T Use() => errors.Count == 0 ? value : throw new ProblemException(errors);
}
