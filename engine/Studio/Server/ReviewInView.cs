using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Studio.Server;

/// <summary>One index of a run at one of its reviews, or at its last close if it has none.</summary>
internal sealed record ReviewInView(CompletedRun Run, IndexId Index, DateOnly Date, ReviewTrace? Review)
{
    /// <summary>The index and the review that `result` shows for the same question.</summary>
    public static ReviewInView Of(CompletedRun run, IndexQuestion question) =>
        IndexViews.Of(run, null, question) is { Index: { } index, Date: { } date } && Find(run, IndexId.Parse(index), date) is { } found
            ? found
            : throw new ProblemException(null, "no index has a level or a review in this period");

    /// <summary>Null when the run has neither a review nor the index's last close on that date.</summary>
    public static ReviewInView? Find(CompletedRun run, IndexId index, DateOnly date)
    {
        var review = run.Result.Traces.FirstOrDefault(trace => trace.Index == index && trace.Date == date);
        return review is not null || LevelsOf(run, index)?.To == date ? new(run, index, date, review) : null;
    }

    public SecurityFacts Facts => field ??= new(Run.Market, Date);

    /// <summary>The members' weights, by security.</summary>
    public Dictionary<int, double> Weights => field ??= Review is null ? LevelsOf(Run, Index)!.Weights : WeightsAt(Review);

    public string SymbolOf(int security) => Run.Market.Securities[security].SymbolOn(Date);

    private static IndexPerformance? LevelsOf(CompletedRun run, IndexId index) =>
        IndexPerformance.AllOf(run.Result, run.Methodology.Source.Editions).Find(one => one.Id == index);

    private Dictionary<int, double> WeightsAt(ReviewTrace review)
    {
        var rows = Run
            .Result.Reviews.Where(row => row.Index == Index && row.Date == Date && row.Weight is not null)
            .ToLookup(row => row.Symbol);
        return review
            .Verdicts.With(Role.Member)
            .Where(member => rows.Contains(SymbolOf(member)))
            .ToDictionary(member => member, member => rows[SymbolOf(member)].First().Weight!.Value);
    }
}
