using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>
/// On a spare core, works out the statistics that later reviews will ask for, from the last review back to the one that
/// the run has reached. They depend on the market alone and are kept on it, so this changes the speed and nothing else.
/// </summary>
internal sealed class WorkAhead(Plan plan, MarketView view, RunSettings settings, int end)
{
    /// <summary>The run that it works for, once that has begun.</summary>
    public RunContext? Behind { get; set; }

    public void Run()
    {
        var choice = new IndexChoice(plan, settings);
        var outline = new RunOutline(plan, view, settings, choice);
        var own = new RunContext(outline);
        foreach (var edition in plan.Editions.Reverse())
        {
            own.ChangeEdition(edition, []);
            foreach (var indices in choice.Under(edition).Where(outline.Reviews).GroupBy(index => index.Schedule!))
            {
                var statistics = new List<Node>();
                var seen = new HashSet<int>();
                foreach (var term in indices.SelectMany(index => index.ListTerms))
                {
                    Collect(term, own.EvaluationContext, statistics, seen);
                }

                foreach (var review in outline.TimetableOf(indices.Key).All.Reverse())
                {
                    if (review.Day <= (Behind?.Today ?? 0) || settings.Cancellation.IsCancellationRequested)
                    {
                        break;
                    }

                    if (review.Day <= end && outline.EditionOn(review.Day) == edition)
                    {
                        statistics.RemoveAll(statistic =>
                            !TryForAll(own.EvaluationContext, statistic, indices.Key.Cutoff.MomentFor(view, review))
                        );
                    }
                }
            }
        }
    }

    private void Collect(Term? term, EvaluationContext frame, List<Node> statistics, HashSet<int> seen)
    {
        if (term is null || !seen.Add(term.Id))
        {
            return;
        }

        if (term is not StatisticNode statistic)
        {
            // Most reviews never leave the first setting of a relaxation.
            Array.ForEach(term is RelaxedGroup ? term.AlwaysRun[..1] : term.AlwaysRun, part => Collect(part, frame, statistics, seen));
        }
        else if (statistic.Slots == 1 && frame.MemoFor(statistic) == Memo.SharedBy(view))
        {
            statistics.Add(statistic);
        }
    }

    // A fault is left for the run to report, if it meets it too.
    private bool TryForAll(EvaluationContext frame, Node statistic, SecurityAsOf moment)
    {
        try
        {
            for (var security = 0; security < view.Count; security++)
            {
                if (view.IsPresent(moment.For(security)))
                {
                    frame.Evaluate(statistic, moment.For(security));
                }
            }

            return true;
        }
        catch (Exception fault) when (fault is MissingDataException or ProblemException)
        {
            return false;
        }
    }
}
