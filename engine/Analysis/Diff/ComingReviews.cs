using MethodologyEngine.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>Adds the reviews of a period after the prices to a run's results, as `review` would give them.</summary>
/// <param name="Settings">Those of the side itself. A trial of one rule starts otherwise, and must have the same sitting members.</param>
internal sealed record ComingReviews(Market Market, RunSettings Settings, DateOnly First, DateOnly Last)
{
    /// <param name="run">The settings of the run, which may narrow the indices or ask for detail.</param>
    public RunResult AddTo(RunResult history, Plan plan, RunSettings run)
    {
        var settings = Settings with { Indices = run.Indices, Detail = run.Detail, Strict = false, WarnsOfEarlierHistory = false };
        if (!Calculator.ReviewDates(plan, Market, settings).SelectMany(dates => dates).Any(date => date >= First && date <= Last))
        {
            return history;
        }

        var coming = Calculator.Review(plan, Market, settings, First, Last);
        return history with
        {
            Reviews = [.. history.Reviews, .. coming.Reviews],
            Traces = [.. history.Traces, .. coming.Traces],
            Warnings = [.. history.Warnings, .. coming.Warnings.Except(history.Warnings)],
            StandIns = [.. history.StandIns.Union(coming.StandIns)],
        };
    }
}
