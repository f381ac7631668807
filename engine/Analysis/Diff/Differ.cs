using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>Compares two sides: their results, why each role differs, their rules, and which rule causes what.</summary>
internal static class Differ
{
    public static (Difference Difference, AnalysisOutput Output) Diff(DiffRequest request)
    {
        var sides = DiffSides.Open(request);
        var comparer = new ResultComparer(sides.Keys, sides.Market, request.Tolerance);
        var results = WithGrounds(comparer.Compare(sides.A.Result, sides.B.Result, request.Settings.From), sides);
        var isMadeUp = sides.Market?.IsMadeUp == true || new[] { sides.A, sides.B }.OfType<SavedSide>().Any(side => side.Manifest.IsMadeUp);
        var difference = new Difference(sides.A.Name, sides.B.Name, isMadeUp, [], results)
        {
            StandIns = [.. sides.A.Result.StandIns.Union(sides.B.Result.StandIns)],
            Skipped = [.. sides.A.Result.Skipped.Concat(sides.B.Result.Skipped).Select(skipped => skipped.Index).Distinct()],
            Stopped = [.. sides.A.Result.Stopped.Concat(sides.B.Result.Stopped).DistinctBy(stop => (stop.Index, stop.Date))],
        };
        if (sides is { A: CalculatedSide a, B: CalculatedSide b })
        {
            var since = a.Result.Traces.Concat(b.Result.Traces).Select(trace => trace.Date).Append(results.From).Min();
            var trials = new RuleTrials(a.Methodology, b.Methodology, sides.Keys, since);
            difference = difference with
            {
                Rules = trials.Rules,
                Amendments = Amendments.Of(trials, sides.Keys),
                Editorial = [.. trials.Comparisons.SelectMany(pair => EditorialChange.In(pair.Editions)).Distinct()],
            };
            if (request.FindsCauses && results.Differs)
            {
                var (effects, start) = (new RuleEffects(results, sides.Keys), a.StartingOn(results.From, a.Result.FirstCalculated));
                var lists = request.Settings.Indices.Count > 0 ? start : start.For(WithLists(a, results));
                var moves = new MoveCauses(results, sides.Keys, sides.Market, trials, plan => lists.Calculate(plan));
                var causes = trials.Run(
                    (plan, effect) =>
                    {
                        var trial = start.Calculate(plan);
                        moves.Note(effect, trial);
                        return effects.Measure(effect, comparer.Compare(a.Result, trial));
                    },
                    request.Settings.Cancellation
                );
                difference = difference with
                {
                    Causes = causes,
                    Unexplained = effects.Unexplained,
                    Moves = moves.Find(causes, difference.Amendments, request.Settings.Cancellation),
                };
            }
        }
        else
        {
            var (ours, theirs) = (sides.A.Manifest, sides.B.Manifest);
            var parameters = ours.ParametersAgainst(theirs);
            difference = difference with
            {
                Rules = parameters,
                Amendments = parameters.ConvertAll(Amendments.OfSavedParameter),
                Inputs = ours.InputsAgainst(theirs),
            };
        }

        return (difference, DifferenceOutput.Of(difference, sides, request));
    }

    /// <summary>The indices that are reviewed, or whose members differ. The others' levels cannot tell what moved a member.</summary>
    private static List<IndexId> WithLists(CalculatedSide side, ResultDifference results)
    {
        var differing = results
            .Indices.Where(index => index.Latest?.Joiners.Concat(index.Latest.Leavers).Any() == true)
            .Select(index => index.IndexA);
        return [.. side.Result.Traces.Select(trace => trace.Index).Concat(differing).Select(index => index.WithoutFamilyValue).Distinct()];
    }

    private static ResultDifference WithGrounds(ResultDifference results, DiffSides sides)
    {
        if (results.Roles.ToList() is not [_, ..] roles)
        {
            return results;
        }

        GroundsFinder? a = null,
            b = null;
        DiffSides.Both(() => a = sides.A.GroundsFor(roles), () => b = sides.B.GroundsFor(roles));
        return results with { Indices = [.. results.Indices.Select(index => index with { Roles = [.. index.Roles.Select(Grounded)] })] };

        RoleDifference Grounded(RoleDifference role) =>
            role with
            {
                A = a!(role.Date, role.IndexA, role.Symbol, role.RoleA, role.RoleB),
                B = b!(role.Date, role.Index, role.Symbol, role.RoleB, role.RoleA),
            };
    }
}
