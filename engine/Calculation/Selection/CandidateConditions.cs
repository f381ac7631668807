using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>Tests candidates against a tier or the marginal rule. One meets a condition if any of its lines does.</summary>
internal sealed class CandidateConditions(Candidates candidates, SecurityAsOf cutoff, TradingDay today, RunLog log)
{
    /// <returns>Those that meet it, in their order.</returns>
    public List<int> Meeting(RuleLabel rule, Node condition, int[] asked, EvaluationContext context)
    {
        var lines = candidates.LinesOf(asked);
        using var answers = new FigureColumn(rule, condition, cutoff, lines, context);
        var (meeting, unknown, next) = (new List<int>(), new List<(int Line, string? Missing)>(), 0);
        foreach (var candidate in asked)
        {
            var isMet = false;
            unknown.Clear();
            for (var end = next + candidates.LineCountOf(candidate); next < end; next++)
            {
                var answer = answers.Read(next);
                isMet |= answer.IsTrue;

                // Not to have been ranked is no gap in the data.
                if (answer is { IsUnknown: true, Missing: not SelectionWords.PreviousRank })
                {
                    unknown.Add((lines[next], answer.Missing));
                }
            }

            if (isMet)
            {
                meeting.Add(candidate);
                continue;
            }

            foreach (var (line, missing) in unknown)
            {
                var message = $"rule '{rule}' has no data for {missing ?? "a figure"}, and so counts as not met";
                log.Warnings.AddForSecurity(today.Symbol(line), rule.At, message);
            }
        }

        return meeting;
    }
}
