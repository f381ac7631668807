using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine;

/// <summary>A bad methodology, bad data, bad options, or an output folder that cannot be written.</summary>
public sealed class MethodologyException : Exception
{
    internal MethodologyException(IReadOnlyList<Problem> problems)
        : base(ProblemText.Render(problems)) => Problems = problems;

    /// <summary>Everything that was found, with at least one error.</summary>
    public IReadOnlyList<Finding> Findings => Finding.Of(Problems);

    internal IReadOnlyList<Problem> Problems { get; }

    internal static void Guard(Action work) =>
        Guard(() =>
        {
            work();
            return true;
        });

    /// <summary>Every public method works through this, so that callers meet no internal exception.</summary>
    internal static T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ProblemException bad)
        {
            throw new MethodologyException(bad.Problems);
        }
    }
}
