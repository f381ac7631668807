using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Markets;

/// <summary>A part of the data whose errors stop only a calculation that reads it.</summary>
internal sealed class CheckedOnUse<T>(T value, IReadOnlyList<Problem> errors)
{
    public bool IsSound => errors.Count == 0;

    /// <exception cref="ProblemException">It has errors.</exception>
    public T Use() => IsSound ? value : throw new ProblemException(errors);
}
