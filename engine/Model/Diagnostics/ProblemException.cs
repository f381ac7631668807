namespace MethodologyEngine.Model.Diagnostics;

/// <summary>Bad input that stops the work. Any other exception is a bug of ours.</summary>
internal sealed class ProblemException(IReadOnlyList<Problem> problems) : Exception(string.Join('\n', problems))
{
    public ProblemException(Location? at, string message, string? hint = null)
        : this([Problem.Error(at, message, hint)]) { }

    public IReadOnlyList<Problem> Problems { get; } = problems;
}
