using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Events;

/// <summary>Records what came of each row of the decisions table, and warns of one that changed nothing.</summary>
internal sealed class DecisionRecorder(
    Plan plan,
    TradingCalendar calendar,
    bool givenMembers,
    IndexRegistry indices,
    IndexChoice choice,
    RunLog log
)
{
    /// <summary>What has had an effect, and on which index, since the last day that was recorded.</summary>
    private readonly HashSet<(Decision Decision, IndexId Index)> applied = [];

    private readonly HashSet<Decision> valuesUsed = [];

    public void NoteValueUsed(Decision removal) => valuesUsed.Add(removal);

    public void NoteApplied(Decision decision, IndexId index) => applied.Add((decision, index));

    /// <summary>A decision on every index, which this one takes up after its holiday.</summary>
    public void RecordLate(Decision decision, IndexId index, TradingDay today)
    {
        if (applied.Contains((decision, index)) && choice.IsWritten(index))
        {
            Write(decision, today.Date, index, "applied", today);
        }
    }

    public void RecordDay(IEnumerable<Decision> todays, EditionPlan edition, TradingDay today)
    {
        if (today.IsStart)
        {
            RecordEarlier(today);
        }

        foreach (var decision in todays)
        {
            Record(decision, edition, today);
        }

        applied.Clear();
    }

    /// <summary>What was decided before the start, and shaped the first day's lists.</summary>
    private void RecordEarlier(TradingDay today)
    {
        foreach (var (decision, index) in applied)
        {
            if (calendar.OnOrAfter(decision.Date) < today.Number && choice.IsWritten(index))
            {
                Write(decision, decision.Date, index, "applied before the start", today);
            }
        }
    }

    private void Record(Decision decision, EditionPlan edition, TradingDay today)
    {
        var written = indices
            .InForce.SelectMany(index => index.Calculated)
            .Select(calculated => calculated.Id)
            .Where(choice.IsWritten)
            .ToList();
        var changed = written.FindAll(index => applied.Contains((decision, index)));
        changed.ForEach(index => Write(decision, today.Date, index, "applied", today));
        if (
            decision is { Kind: DecisionKind.Remove, Value: not null }
            && changed.Exists(index => today.On(plan.CalendarOf(index.Declaration)).IsOpen)
            && !valuesUsed.Contains(decision)
            && today.IsAfterStart
        )
        {
            var message =
                $"the value in the removal of {today.Symbol(decision.Security)} on {decision.Date.Iso()} "
                + "is not used: no holding of it is sold";
            log.Warnings.Add(decision.At, message, "a reserve has no exit price, nor has a member that is added again that day");
        }

        if (decision.Index is not { } named)
        {
            if (decision is { Value: not null, Security: >= 0 } && today.View.DelistedDay[decision.Security] < today.Number)
            {
                var message =
                    $"the value in the decision of {decision.Date.Iso()} is not used: "
                    + $"{today.Symbol(decision.Security)} was delisted before";
                log.Warnings.Add(decision.At, message, "date it on or before the first day that the security is no longer listed");
            }

            return;
        }

        var isUnknown =
            edition.Index(named.Declaration) is null
            && (named.IsOfFamily || plan.Editions.All(other => other.Index(named.Declaration) is null));
        if (changed.Count == 0 && written.Contains(named))
        {
            var why = WhyNothingChanged(decision);
            Write(decision, today.Date, named, $"no change: {why}", today);
            log.Warnings.Add(
                decision.At,
                $"the decision of {decision.Date.Iso()} on {named} changes nothing: {why}",
                "check its date and symbol"
            );
        }
        else if (isUnknown && Spelling.Closest(named.ToString(), written.Select(index => index.ToString())) is { } meant)
        {
            log.Warnings.Add(
                decision.At,
                $"a decision names the index '{named}', which this methodology does not have",
                $"did you mean '{meant}'?"
            );
        }
    }

    private string WhyNothingChanged(Decision decision) =>
        decision.Kind switch
        {
            DecisionKind.Add or DecisionKind.Remove when givenMembers => "the lists are given",
            DecisionKind.Add => "it is a member already, or is no longer listed",
            DecisionKind.Unlock => "it is not a locked member",
            _ => "it is not a member",
        };

    private void Write(Decision decision, DateOnly date, IndexId index, string outcome, TradingDay today)
    {
        var symbol = decision.Security < 0 ? "" : today.Symbol(decision.Security);
        log.Decisions.Add(new DecisionRow(date, index, symbol, decision.Kind, decision.Value, decision.Reason, outcome));
    }
}
