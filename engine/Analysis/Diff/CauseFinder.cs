using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>Runs the trials that tell what each changed rule does, each for no more indices and days than it can tell of.</summary>
internal sealed class CauseFinder(CalculatedSide a, DiffSides sides, RuleTrials trials, ResultComparer comparer, ResultDifference results)
{
    private readonly CalculatedSide start = a.StartingOn(results.From, a.Result.FirstCalculated);

    public Difference AddTo(Difference difference, CancellationToken cancellation)
    {
        var effects = new RuleEffects(results, sides.Keys);
        var moves = new MoveCauses(results, sides.Keys, sides.Market, trials, Calculate);
        var causes = trials.Run(
            (plan, effect) =>
            {
                var altered = trials.Altered([], [effect.Rule, .. effect.With]);
                var reached = TrialReach.Of(plan, altered, sides.Keys);
                var trial = Calculate(plan, reached, results.To);
                moves.Note(effect, trial);
                return effects.Measure(effect, comparer.Compare(Only(a.Result, reached), Only(trial, reached)));
            },
            cancellation
        );
        return difference with
        {
            Causes = causes,
            Unexplained = effects.Unexplained,
            Moves = moves.Find(causes, difference.Amendments, cancellation),
        };
    }

    /// <param name="indices">Their keys, or null for all.</param>
    private RunResult Calculate(Plan plan, IReadOnlySet<string>? indices, DateOnly last)
    {
        if (indices is null)
        {
            return start.Calculate(plan);
        }

        var wanted = TrialReach.WithCompanions(plan, indices, sides.Keys);
        var written = a.Result.Levels.Select(series => series.Index).Concat(a.Result.Reviews.Select(row => row.Index));
        List<IndexId> ids = [.. written.Select(id => id.WithoutFamilyValue).Distinct().Where(id => Has(wanted, id))];
        if (ids.Count == 0)
        {
            return Only(a.Result, wanted);
        }

        try
        {
            return start.For(ids, last < a.Result.To ? last : null).Calculate(plan);
        }
        catch (ProblemException)
        {
            // An index that lacks data is refused where it is named, and otherwise only skipped.
            return start.Calculate(plan);
        }
    }

    private RunResult Only(RunResult result, HashSet<string>? indices)
    {
        return result with
        {
            Levels = [.. result.Levels.Where(series => IsKept(series.Index))],
            Reviews = [.. result.Reviews.Where(row => IsKept(row.Index))],
        };

        bool IsKept(IndexId id) => indices is null || Has(indices, id);
    }

    private bool Has(HashSet<string> indices, IndexId id) => indices.Contains(sides.Keys.KeyOf(id.Declaration));
}
