using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>Measures how much of the whole difference from A to B a trial gives, in which A has one rule changed.</summary>
internal sealed class RuleEffects(ResultDifference whole, IndexKeys keys)
{
    private readonly HashSet<(DateOnly, IndexId, string, Role)> roles = [.. whole.Roles.Select(role => Identity(role, keys))];
    private readonly HashSet<(DateOnly, IndexId, string, bool, bool)> changes = [.. whole.Changes.Select(change => Identity(change, keys))];
    private readonly HashSet<(DateOnly, IndexId, string, Role)> explained = [];
    private readonly Lock gate = new();

    /// <summary>The differing roles that no trial has given so far.</summary>
    public int Unexplained => roles.Count - explained.Count;

    /// <param name="trial">From A to the trial.</param>
    public RuleEffect Measure(RuleEffect effect, ResultDifference trial)
    {
        var shared = whole.Indices.Select(index => keys.KeyOf(index.Index)).ToHashSet();
        var indices = trial.Indices.Where(index => shared.Contains(keys.KeyOf(index.Index))).ToList();
        var moved = indices.SelectMany(index => index.Roles).Select(role => Identity(role, keys)).ToList();
        var touched = indices.Where(index => index.Differs).Select(index => keys.KeyOf(index.Index)).ToHashSet();
        var given = moved.FindAll(roles.Contains);
        lock (gate)
        {
            explained.UnionWith(given);
        }

        return effect with
        {
            HasEffect = trial.OnlyInA.Count + trial.OnlyInB.Count > 0 || indices.Exists(index => index.Differs),
            Indices =
            [
                .. whole
                    .Indices.Where(index => touched.Contains(keys.KeyOf(index.Index)))
                    .Select(index => index.Index.Declaration)
                    .Distinct(),
            ],
            Roles = given.Count,
            OtherRoles = moved.Count - given.Count,
            Changes = indices.SelectMany(index => index.Changes).Count(change => changes.Contains(Identity(change, keys))),
            LevelShare = LevelShare(indices),
        };
    }

    private static (DateOnly, IndexId, string, Role) Identity(RoleDifference role, IndexKeys keys) =>
        (role.Date, keys.KeyOf(role.Index), role.Symbol, role.RoleB);

    private static (DateOnly, IndexId, string, bool, bool) Identity(ChangeDifference change, IndexKeys keys) =>
        (change.Change.Date, keys.KeyOf(change.Change.Index), change.Change.Symbol, change.Change.IsAddition, change.IsInA);

    // A projection, so that the shares of rules that do not interact add up to 1.
    private double LevelShare(List<IndexDifference> trial)
    {
        var tried = trial
            .SelectMany(index => index.Series)
            .ToDictionary(series => (keys.KeyOf(series.Index), series.Variant, series.Currency));
        double product = 0,
            square = 0;

        // A family's small indices swing widely, and would drown the others.
        var differing = whole
            .Indices.SelectMany(index => index.Series)
            .Where(series => series.Differs)
            .GroupBy(series => series.Index.IsOfFamily)
            .MinBy(kind => kind.Key);
        foreach (var series in differing ?? Enumerable.Empty<SeriesGap>())
        {
            var own = tried.GetValueOrDefault((keys.KeyOf(series.Index), series.Variant, series.Currency));

            // A series that has fallen to zero has no ratio to another.
            for (var day = 0; day < series.Dates.Length && series.A[day] > 0 && series.B[day] > 0; day++)
            {
                var gap = Math.Log(series.B[day] / series.A[day]);
                var position = own is null ? -1 : Array.BinarySearch(own.Dates, series.Dates[day]);
                product += position < 0 || own!.B[position] <= 0 ? 0 : gap * Math.Log(own.B[position] / own.A[position]);
                square += gap * gap;
            }
        }

        return square == 0 ? double.NaN : product / square;
    }
}
