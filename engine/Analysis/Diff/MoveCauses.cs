using System.Collections.Concurrent;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>
/// Finds the changed rules that make each security a member on one side only. A rule is enough if A with it alone moves the security,
/// and needed if B without it does not. Either test alone misleads: a rule may be enough in A and idle in B.
/// </summary>
/// <param name="calculate">Runs a plan for the indices with some keys, up to a day.</param>
internal sealed class MoveCauses(
    ResultDifference whole,
    IndexKeys keys,
    Market? market,
    RuleTrials trials,
    Func<Plan, IReadOnlySet<string>, DateOnly, RunResult> calculate
)
{
    /// <summary>The most runs that are spent on telling which rules act together.</summary>
    private const int MostSearches = 12;

    private static readonly string[] KeysOfLevels =
    [
        "actions",
        "rounding",
        "intraday",
        "publication",
        "variants",
        "base",
        "currencies",
        "alerts",
        "checks",
    ];

    private readonly List<Move> moves = [.. whole.Indices.SelectMany(index => MovesIn(index, keys)).OrderBy(move => !move.IsLatest)];
    private readonly ConcurrentDictionary<RuleDifference, HashSet<Seat>> alone = [];
    private readonly ConcurrentDictionary<string, HashSet<Seat>?> outcomes = [];
    private readonly List<RuleDifference> all = [.. trials.Tried];
    private int searches;

    /// <summary>Takes down what the trial of one rule moved.</summary>
    public void Note(RuleEffect effect, RunResult trial) => alone[effect.Rule] = MovedIn(trial, moves);

    /// <param name="effects">Of every rule that was tried.</param>
    public Dictionary<Seat, MoveCause> Find(
        IReadOnlyList<RuleEffect> effects,
        IReadOnlyList<Amendment> amendments,
        CancellationToken cancellation
    )
    {
        if (moves.Count == 0 || all.Count < 2)
        {
            return all.Count == 0 ? [] : moves.ToDictionary(move => move.Seat, _ => new MoveCause(all, Interplay.EachAlone));
        }

        var companions = effects.ToDictionary(effect => effect.Rule, effect => effect.With.Intersect(all).ToList());
        foreach (var (rule, moved) in alone)
        {
            outcomes[KeyOf([rule, .. companions[rule]])] = moved;
        }

        // A rule about levels or other indices is not worth a run, unless it was seen to move a member. The search still has it.
        var indices = moves.Select(move => move.Seat.Index.Declaration).ToHashSet();
        var near = amendments.Where(amendment => indices.Overlaps(amendment.Indices)).SelectMany(amendment => amendment.Rules).ToHashSet();
        var suspects = all.FindAll(rule =>
            alone.GetValueOrDefault(rule)?.Count > 0 || (near.Contains(rule) && !rule.Place.Split('.', '[').Intersect(KeysOfLevels).Any())
        );
        var without = new ConcurrentDictionary<RuleDifference, HashSet<Seat>?>();
        var movers = suspects.FindAll(rule => alone.GetValueOrDefault(rule)?.Count > 0);
        Parallel.ForEach(
            movers,
            new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount },
            rule => without[rule] = Outcome([.. all.Where(other => other != rule)])
        );

        // A rule that moves nobody alone matters only to seats that no one rule explains, and seldom to those.
        var open = moves
            .Select(move => move.Seat)
            .Where(seat => !movers.Exists(rule => alone[rule].Contains(seat) && without[rule]?.Contains(seat) == false))
            .ToList();
        SpareTogether([.. suspects.Except(movers)]);
        return moves.ToDictionary(move => move.Seat, CauseOf);

        void SpareTogether(List<RuleDifference> rules)
        {
            if (rules.Count == 0 || open.Count == 0)
            {
                return;
            }

            var moved = Outcome([.. all.Except(rules)]);
            if (rules is [var one])
            {
                without[one] = moved;
            }
            else if (moved is null || !open.TrueForAll(moved.Contains))
            {
                SpareTogether(rules[..(rules.Count / 2)]);
                SpareTogether(rules[(rules.Count / 2)..]);
            }
        }

        MoveCause CauseOf(Move move)
        {
            var enough = all.FindAll(rule => alone.GetValueOrDefault(rule)?.Contains(move.Seat) == true);
            var needed = suspects.FindAll(rule => without.GetValueOrDefault(rule)?.Contains(move.Seat) == false);
            if (enough.Intersect(needed).ToList() is [_, ..] both)
            {
                return new(both, both.Count == 1 ? Interplay.EachAlone : Interplay.Together);
            }

            if (needed.Count == 0 && enough.Count > 0)
            {
                return new(enough, Interplay.EachAlone);
            }

            // Those that do something in this index are tried first, and the ones that do least are the first to be spared.
            var inIndex = moves.Where(other => other.Seat.Index == move.Seat.Index).Select(other => other.Seat).ToList();
            var active = suspects.FindAll(rule =>
                inIndex.Exists(seat =>
                    alone.GetValueOrDefault(rule)?.Contains(seat) == true || without.GetValueOrDefault(rule)?.Contains(seat) == false
                )
            );
            return Search(move, needed, enough, active);
        }
    }

    private static IEnumerable<Move> MovesIn(IndexDifference index, IndexKeys keys)
    {
        var (key, latest) = (keys.KeyOf(index.Index), index.Latest);
        var atReviews = index
            .Roles.Where(role => role.IsMemberOnASide)
            .Select(role => new Move(
                new(role.Date, key, role.Symbol),
                role.RoleB == Role.Member,
                role.Date == latest?.Date,
                IsAtClose: false
            ));
        var atLatest = latest is null
            ? []
            : latest
                .Joiners.Concat(latest.Leavers)
                .Select(symbol => new Move(new(latest.Date, key, symbol), latest.B.ContainsKey(symbol), IsLatest: true, !latest.IsReview));
        return atReviews.UnionBy(atLatest, move => move.Seat);
    }

    /// <summary>The fewest rules that move it together, with all that are needed among them.</summary>
    private MoveCause Search(Move move, List<RuleDifference> needed, List<RuleDifference> enough, List<RuleDifference> active)
    {
        List<List<RuleDifference>> starts = [needed, [.. needed.Union(enough)], [.. needed.Union(active)], all];
        var chosen = starts.First(start => start == all || Moves(start) == true);
        foreach (var rule in chosen.Except(needed).OrderBy(rule => alone.GetValueOrDefault(rule)?.Count ?? 0).ToList())
        {
            List<RuleDifference> fewer = [.. chosen.Where(other => other != rule)];
            switch (Moves(fewer))
            {
                case null:
                    return new(needed, Interplay.WithOthers);
                case true:
                    chosen = fewer;
                    break;
            }
        }

        return new(all.FindAll(chosen.Contains), chosen.Count == 1 ? Interplay.EachAlone : Interplay.Together);

        // Null when it would take a run that cannot be spent.
        bool? Moves(List<RuleDifference> rules) =>
            rules.Count == 0 ? false
            : outcomes.ContainsKey(KeyOf(rules)) || (move.IsLatest && searches++ < MostSearches)
                ? Outcome(rules)?.Contains(move.Seat) == true
            : null;
    }

    private string KeyOf(List<RuleDifference> rules) => string.Concat(all.Select(rule => rules.Contains(rule) ? '+' : '-'));

    /// <summary>What A with these rules moves. Null when it cannot be run.</summary>
    private HashSet<Seat>? Outcome(List<RuleDifference> rules) => outcomes.GetOrAdd(KeyOf(rules), _ =>
        {
            try
            {
                return trials.With(rules.ToHashSet()) is { } plan ? MovedBy(plan, rules) : null;
            }
            catch (ProblemException)
            {
                // A mixture of two methodologies is nobody's, so its failure only means that it shows nothing.
                return null;
            }
        });

    /// <summary>An index that these rules do not reach is as in A, and one that the others do not reach is as in B.</summary>
    private HashSet<Seat> MovedBy(Plan plan, List<RuleDifference> rules)
    {
        var (unlikeA, unlikeB) = (
            TrialReach.Of(plan, trials.Altered([], rules), keys),
            TrialReach.Of(plan, trials.Altered(rules, all), keys)
        );
        var reached = moves
            .Where(move => unlikeA?.Contains(move.Seat.Index.Declaration) ?? true)
            .ToLookup(move => unlikeB?.Contains(move.Seat.Index.Declaration) ?? true);
        var moved = reached[false].Select(move => move.Seat).ToHashSet();
        if (reached[true].ToList() is [_, ..] unknown)
        {
            var indices = unknown.Select(move => move.Seat.Index.Declaration).ToHashSet();
            moved.UnionWith(MovedIn(calculate(plan, indices, unknown.Max(move => move.Seat.Date)), unknown));
        }

        return moved;
    }

    /// <summary>The differing seats that a trial gives as B does.</summary>
    private HashSet<Seat> MovedIn(RunResult trial, List<Move> among)
    {
        var side = new ComparedSide(trial, keys, whole.From, whole.To, whole.ProForma);
        return
        [
            .. among
                .GroupBy(move => (move.Seat.Index, move.Seat.Date, move.IsAtClose))
                .SelectMany(list =>
                {
                    var (index, date, isAtClose) = list.Key;
                    var members = isAtClose ? side.MembersAtClose(index, date) : side.MembersOn(index, date, market);
                    return list.Where(move => members?.Contains(move.Seat.Symbol) == move.Joins).Select(move => move.Seat);
                }),
        ];
    }

    private sealed record Move(Seat Seat, bool Joins, bool IsLatest, bool IsAtClose);
}
