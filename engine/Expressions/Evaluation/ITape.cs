using MethodologyEngine.Markets;

namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>What the ticks have shown so far of a day that has not closed. It stands in for that day's price rows.</summary>
internal interface ITape
{
    int Day { get; }

    /// <summary>NaN until the security trades.</summary>
    double LastTrade(int security);
}

/// <summary>The last trade, or else the close before.</summary>
internal sealed class TapeSource(ITape tape, FieldSource closes) : FieldSource
{
    public override double Read(EvaluationContext frame, in SecurityAsOf subject) =>
        subject.Day == tape.Day && tape.LastTrade(subject.Security) is > 0 and var trade ? trade : closes.Read(frame, subject);
}
