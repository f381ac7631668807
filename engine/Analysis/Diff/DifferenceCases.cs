using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>A comparison as test cases: one for each index, and one for each part that could not be compared.</summary>
internal static class DifferenceCases
{
    private const int MostLines = 50;

    /// <param name="time">Of the whole comparison. The indices are calculated together, so each case gets an equal share.</param>
    public static List<JUnitCase> Of(Difference difference, TimeSpan time)
    {
        var results = difference.Results;
        var suite = $"{difference.NameA} against {difference.NameB}{(difference.IsMadeUp ? " (made-up market)" : "")}";
        List<JUnitCase> cases =
        [
            .. results.Indices.Select(index =>
                Case(
                    index.Index.ToString(),
                    index.Differs ? JUnitStatus.Failure : JUnitStatus.Passed,
                    [.. Lines(index, results.To).Take(MostLines)]
                )
            ),
            .. results.OnlyInA.Select(index => Case(index, JUnitStatus.Failure, "only the current side has it")),
            .. results.OnlyInB.Select(index => Case(index, JUnitStatus.Failure, "only the proposed side has it")),
            .. difference
                .Skipped.Except(results.OnlyInA)
                .Except(results.OnlyInB)
                .Select(index => Case(index, JUnitStatus.Skipped, "it could not be calculated")),
        ];
        if (difference.NotCompared.Count > 0)
        {
            cases.Add(
                Case("coming rules", difference.LacksComingReview ? JUnitStatus.Failure : JUnitStatus.Skipped, [.. difference.NotCompared])
            );
        }

        return cases.ConvertAll(one => one with { Time = time / cases.Count });

        JUnitCase Case(string name, JUnitStatus status, params string[] lines) => new(suite, "diff", name, status, lines);
    }

    private static IEnumerable<string> Lines(IndexDifference index, DateOnly lastLevel)
    {
        (int Count, string One, string Many)[] counts =
        [
            (index.Roles.Count, "role", "roles"),
            (index.Changes.Count, "change between reviews", "changes between reviews"),
            (index.Weights.Count, "weight", "weights"),
            (index.Series.Count(series => series.Differs), "series of levels", "series of levels"),
        ];
        var found = counts.Where(kind => kind.Count > 0).Select(kind => Shown.Count(kind.Count, kind.One, kind.Many));
        yield return $"differs in {Prose.Listed(found)}";
        foreach (var role in index.Roles.OrderByDescending(role => role.Date).ThenBy(role => !role.IsMemberOnASide))
        {
            var when = role.Date.Iso() + (role.Date > lastLevel ? " (pro forma)" : "");
            yield return $"{when} {role.Symbol}: from {role.RoleA.Word()} to {role.RoleB.Word()}";
        }
    }
}
