using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Calculation;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>Compares two sides: their results, why each role differs, their rules, and which rule causes what.</summary>
internal static class Differ
{
    public static (Difference Difference, AnalysisOutput Output) Diff(DiffRequest request)
    {
        var sides = DiffSides.Open(request);
        var history = new ResultComparer(sides.Keys, sides.Market, request.Tolerance).Compare(
            sides.A.Result,
            sides.B.Result,
            request.Settings.From
        );
        var (trials, proForma) = LookAhead(sides, history);
        var results = ResultsWith(proForma);

        // Rules that have made no difference so far may make one at the next review. If they do not, the history has said it all.
        if (
            !results.Differs
            && !proForma.HasFailed
            && proForma.OnlyInA.Count + proForma.OnlyInB.Count == 0
            && new ProForma(sides, history).AtNextReview(trials) is { } next
            && ResultsWith(next) is { Differs: true } coming
        )
        {
            next.NotCompared.AddRange(proForma.NotCompared);
            (proForma, results) = (next, coming);
        }

        sides = proForma.Sides;
        var comparer = ComparerWith(proForma);
        results = WithGrounds(results, sides) with
        {
            OnlyInA = [.. results.OnlyInA, .. proForma.OnlyInA],
            OnlyInB = [.. results.OnlyInB, .. proForma.OnlyInB],
        };
        var isMadeUp = sides.Market?.IsMadeUp == true || new[] { sides.A, sides.B }.OfType<SavedSide>().Any(side => side.Manifest.IsMadeUp);
        var difference = new Difference(sides.A.Name, sides.B.Name, isMadeUp, [], results)
        {
            StandIns = [.. sides.A.Result.StandIns.Union(sides.B.Result.StandIns)],
            Skipped = [.. sides.A.Result.Skipped.Concat(sides.B.Result.Skipped).Select(skipped => skipped.Index).Distinct()],
            Stopped = [.. sides.A.Result.Stopped.Concat(sides.B.Result.Stopped).DistinctBy(stop => (stop.Index, stop.Date))],
        };
        if (trials is not null && sides.A is CalculatedSide a)
        {
            difference = difference with
            {
                Rules = trials.Rules,
                Amendments = Amendments.Of(trials, sides.Keys),
                Editorial = [.. trials.Comparisons.SelectMany(pair => EditorialChange.In(pair.Editions)).Distinct()],
            };
            proForma.NoteUnreviewed(difference.Amendments, trials);
            if (request.FindsCauses && results.Differs)
            {
                difference = new CauseFinder(a, sides, trials, comparer, results).AddTo(difference, request.Settings.Cancellation);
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

        difference = difference with
        {
            Notes = [.. proForma.Notes(results), .. Notes(request, sides, results)],
            NotCompared = proForma.NotCompared,
            LacksComingReview = proForma.HasFailed,
        };
        return (difference, DifferenceOutput.Of(difference, sides, request));

        ResultComparer ComparerWith(ProForma ahead) => new(sides.Keys, sides.Market, request.Tolerance) { ProForma = ahead.Reviews };

        ResultDifference ResultsWith(ProForma ahead) =>
            ahead.Reviews.Count == 0
                ? history
                : ComparerWith(ahead).Compare(ahead.Sides.A.Result, ahead.Sides.B.Result, request.Settings.From);
    }

    /// <summary>The rules that differ, if both sides have rules, and the reviews after the prices that show them.</summary>
    private static (RuleTrials? Trials, ProForma ProForma) LookAhead(DiffSides sides, ResultDifference history)
    {
        var proForma = new ProForma(sides, history);
        if (sides is { A: CalculatedSide a, B: CalculatedSide b })
        {
            var since = a.Result.Traces.Concat(b.Result.Traces).Select(trace => trace.Date).Append(history.From).Min();
            var trials = new RuleTrials(a.Methodology, b.Methodology, sides.Keys, since);
            proForma.Compare(a, b, trials);
            return (trials, proForma);
        }

        DiffSide[] both = [sides.A, sides.B];
        if (both.OfType<CalculatedSide>().FirstOrDefault() is { } calculated)
        {
            proForma.Compare(both.OfType<SavedSide>().Single(), calculated);
        }
        else
        {
            proForma.Compare(sides.A.Manifest, sides.B.Manifest);
        }

        return (null, proForma);
    }

    private static IEnumerable<string> Notes(DiffRequest request, DiffSides sides, ResultDifference results)
    {
        if (
            sides.Settings.To is { } to
            && to > results.To
            && (sides.Market is null || CutBack.Warnings(sides.Market, sides.Settings, results.To).Any())
        )
        {
            yield return $"The comparison was asked for up to {Shown.Date(to)}, but the levels end on {Shown.Date(results.To)}.";
        }

        if (request.A.Revision?.Outside is { Count: > 0 } outside)
        {
            yield return $"The repository does not hold {Prose.Listed(outside)}, so both sides read that as it is now.";
        }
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
