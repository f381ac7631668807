using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Calculation.Events;

/// <summary>Stops events that set each other off without end. Securities are finite, so such a circle keeps coming back to one.</summary>
internal sealed class CascadeGuard(TradingDay today)
{
    private const int MostTurnsOnOneSecurity = 50;

    private readonly OrderedDictionary<(EventPlan Event, int Security), int> turns = [];

    /// <summary>Counts an event that has changed a list.</summary>
    /// <exception cref="ProblemException">It has done so more often than any rule could mean.</exception>
    public void Count(TriggeredEvent acted)
    {
        if (!acted.Event.IsCascade)
        {
            return;
        }

        var turn = (acted.Event, acted.Occurrence.Security);
        turns[turn] = turns.GetValueOrDefault(turn) + 1;
        if (turns[turn] > MostTurnsOnOneSecurity * acted.Event.Watches.Length)
        {
            throw Endless(acted);
        }
    }

    private ProblemException Endless(TriggeredEvent last)
    {
        // One that merely led into the circle has acted only a few times.
        var circle = turns.Where(turn => turn.Value > MostTurnsOnOneSecurity / 5).Select(turn => turn.Key.Event.Rule).Distinct();
        var rules = string.Join(", ", circle.OrderBy(rule => rule.At.Line).Select(rule => $"'{rule}' (line {rule.At.Line})"));
        return new ProblemException(
            last.Event.Rule.At,
            $"events set each other off without end on {today.Date.Iso()}, "
                + $"moving {today.Symbol(last.Occurrence.Security)} to and fro: {rules}",
            "give one of them a condition that stops it"
        );
    }
}
