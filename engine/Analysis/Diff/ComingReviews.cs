using MethodologyEngine.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>Adds the reviews of a period after the prices to a run's results, as `review` would give them.</summary>
/// <param name="Settings">Those of the side itself. A trial of one rule starts otherwise, and must have the same sitting members.</param>
internal sealed record ComingReviews(Market Market, RunSettings Settings, DateOnly First, DateOnly Last)
{
    /// <summary>Each review of the indices that are asked for, and of those that they read. A series has none.</summary>
    public static IEnumerable<(string Index, DateOnly Date)> Schedule(Plan plan, Market market, RunSettings settings)
    {
        var indices = WithoutSeries(plan, settings);
        return (indices.Count == 0 && settings.Indices.Count > 0) || plan.Editions.All(edition => edition.Definition.Indices.Count == 0)
            ? []
            : Calculator
                .ReviewDates(plan, market, settings with { Indices = indices })
                .SelectMany(index => index.Select(date => (index.Key, date)));
    }

    /// <param name="run">The settings of the run, which may narrow the indices or ask for detail.</param>
    public RunResult AddTo(RunResult history, Plan plan, RunSettings run)
    {
        var settings = Settings with
        {
            Indices = WithoutSeries(plan, run),
            Detail = run.Detail,
            Strict = false,
            WarnsOfEarlierHistory = false,
        };
        if (!Schedule(plan, Market, run).Any(review => review.Date >= First && review.Date <= Last))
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

    private static List<IndexId> WithoutSeries(Plan plan, RunSettings settings) =>
        [.. settings.Indices.Where(id => !plan.HasSeries(id.Declaration))];
}
