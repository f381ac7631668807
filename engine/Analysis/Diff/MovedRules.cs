using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>
/// Compares two editions, and sees through tests that moved between universes. A move after which every index applies what it did is
/// made in A, and is no difference. Any other move is one difference, of the indices that it changes.
/// </summary>
internal sealed class MovedRules
{
    private readonly MethodologyDefinition b;
    private readonly AppliedRules before;
    private readonly List<MovedTest> travelled;
    private readonly List<RuleEdit> edits;
    private readonly List<RulePair> pairs;

    /// <summary>A, with the universes that only B has.</summary>
    private readonly AppliedRules widened;

    private MovedRules(MethodologyDefinition a, MethodologyDefinition b)
    {
        (this.b, before) = (b, new(a));
        travelled = Travelled(before, new(b));
        (edits, pairs) = RuleComparer.Compare(a, b, test => travelled.Exists(moved => IsOf(moved, test)));
        widened = new(a with { Universes = [.. a.Universes.UnionBy(b.Universes, universe => universe.Id)] });
    }

    /// <param name="b">With the names of A.</param>
    public static EditionComparison Compare(MethodologyDefinition a, MethodologyDefinition b)
    {
        var first = new MovedRules(a, b);
        var last = first;
        while (last.AfterHarmlessMove() is { } moved && new MovedRules(moved, b) is var next && next.Unsettled < last.Unsettled)
        {
            last = next;
        }

        var moves = last.Moves();
        List<RuleEdit> edits =
        [
            .. last
                .edits.Select(edit =>
                    moves.Find(move => move.Contains(edit)) is not { } move ? edit
                    : move[0] == edit ? last.AsOne(move)
                    : null
                )
                .OfType<RuleEdit>(),
        ];
        var settled = first.travelled.FindAll(moved => !last.travelled.Exists(left => left.B == moved.B && left.From == moved.From));

        // A test that was moved in A is B's copy, with B's clause and name.
        var originals = settled.DistinctBy(moved => moved.B).ToDictionary(moved => (Section)moved.B, moved => moved.A);
        var pairs = last.pairs.ConvertAll(pair =>
            pair.A is [var copy] && originals.TryGetValue(copy, out var own)
                ? pair with
                {
                    A = [own],
                    Clauses = (own.Rule ?? "", pair.Clauses.B),
                }
                : pair
        );
        return new(last.before.Edition, b, edits, pairs, settled.FindAll(moved => RuleText.Meaning(moved.A) == RuleText.Meaning(moved.B)));
    }

    private int Unsettled => edits.Count(edit => edit.Declares is null);

    /// <summary>The tests that both sides have on one chain, in different universes. A reworded one is known by its name.</summary>
    private static List<MovedTest> Travelled(AppliedRules a, AppliedRules b) =>
        [
            .. a
                .Ids.Concat(a.Edition.Universes.Select(universe => universe.Id))
                .SelectMany(name =>
                {
                    var (ours, theirs) = (a.TestsOn(name), b.TestsOn(name));
                    return from old in ours
                        where !theirs.Exists(same => same.Holder == old.Holder && IsSame(same.Test, old.Test))
                        from fresh in theirs
                        where IsSame(old.Test, fresh.Test)
                        select new MovedTest(old.Test, fresh.Test, old.Holder, fresh.Holder);
                })
                .Distinct(),
        ];

    private static bool IsSame(FilterDefinition first, FilterDefinition second) =>
        (first.Name is not null && first.Name == second.Name) || RuleText.Meaning(first) == RuleText.Meaning(second);

    private static bool IsOf(MovedTest moved, FilterDefinition test) => moved.A.At == test.At || moved.B.At == test.At;

    private static bool IsChangeOfSource(RuleEdit edit) => edit is { Key: "from" or "members", Rule.Owner.Group: "universes" or "indices" };

    private static List<FilterDefinition> Lacking(IEnumerable<FilterDefinition> tests, IEnumerable<FilterDefinition> others) =>
        [.. tests.ExceptBy(others.Select(test => RuleText.Meaning(test)), test => RuleText.Meaning(test))];

    private static List<FilterDefinition> TestsOf(AppliedRules rules, string name) => rules.TestsOn(name).ConvertAll(held => held.Test);

    /// <summary>The edits that take a test from one place and put it in another, grouped; and each other change of a source.</summary>
    private List<List<RuleEdit>> Moves()
    {
        var moves = edits.Where(IsChangeOfSource).Select(edit => new List<RuleEdit> { edit }).ToList();
        var carried = edits.ConvertAll(edit => (Edit: edit, Tests: Carried(edit)));
        foreach (var moved in travelled)
        {
            var carriers = carried.Where(edit => edit.Tests.Exists(test => IsOf(moved, test))).Select(edit => edit.Edit).ToList();
            var joined = moves.FindAll(move => move.Intersect(carriers).Any());
            moves.RemoveAll(joined.Contains);
            moves.Add(edits.FindAll(edit => carriers.Contains(edit) || joined.Exists(move => move.Contains(edit))));
        }

        return moves.FindAll(move => move.Count > 0);
    }

    private List<FilterDefinition> Carried(RuleEdit edit)
    {
        if (!IsChangeOfSource(edit))
        {
            return edit.Difference.Change == RuleChange.Changed ? [] : [.. new[] { edit.Before, edit.After }.OfType<FilterDefinition>()];
        }

        var (old, fresh) = (On(edit.Before), On(edit.After));
        return [.. old.Except(fresh), .. fresh.Except(old)];

        List<FilterDefinition> On(object? sources) =>
            [.. widened.TestsOn(RuleText.Items(sources).Cast<Scalar>()).Select(held => held.Test)];
    }

    /// <summary>Whether an expression differs only in the universes that it names.</summary>
    private bool IsChangeOfPool(RuleEdit edit) =>
        (edit.Before, edit.After) is (Scalar old, Scalar fresh)
        && FormulaTokens.Meaning(old.Text, Unnamed) == FormulaTokens.Meaning(fresh.Text, Unnamed);

    private string Unnamed(string word) => widened.Universe(word) is null ? word : "(universe)";

    private MethodologyDefinition? AfterHarmlessMove()
    {
        var (moves, pools) = (Moves(), edits.FindAll(IsChangeOfPool));

        // A move may need a rank to name another universe, or another move, in order to leave a pool as it was.
        List<List<RuleEdit>> attempts =
        [
            .. moves,
            .. pools.Select(pool => new List<RuleEdit> { pool }),
            .. moves.SelectMany(move => pools.Select(pool => move.Append(pool).ToList())),
            [.. moves.SelectMany(move => move)],
            [.. moves.SelectMany(move => move), .. pools],
        ];
        return attempts
            .Where(attempt => attempt.Count > 0)
            .Select(Applied)
            .Where(after => before.Against(after).Count == 0)
            .Select(after => WithoutIdleUniverses(after.Edition))
            .FirstOrDefault();
    }

    private AppliedRules Applied(List<RuleEdit> move) => new(move.Aggregate(widened.Edition, (edition, edit) => edit.Apply(edition)));

    /// <summary>Of the universes that one side has alone, keeps those that are still read, and those that A had and never read.</summary>
    private MethodologyDefinition WithoutIdleUniverses(MethodologyDefinition edition)
    {
        var (read, readBefore) = (RuleText.WordsOf(edition), RuleText.WordsOf(before.Edition));
        var idle = edition
            .Universes.Where(universe =>
                !read.Contains(universe.Id)
                && (
                    before.Universe(universe.Id) is null
                    || (readBefore.Contains(universe.Id) && b.Universes.All(kept => kept.Id != universe.Id))
                )
            )
            .ToList();
        return idle.Count == 0 ? edition : WithoutIdleUniverses(edition with { Universes = [.. edition.Universes.Except(idle)] });
    }

    /// <summary>A move as one edit, which tells what the indices gain and lose by it.</summary>
    private RuleEdit AsOne(List<RuleEdit> move)
    {
        var after = Applied(move);
        var indices = before.Against(after);
        var each = indices.ConvertAll(id => (Old: TestsOf(before, id), Fresh: TestsOf(after, id)));
        var lost = Lacking(each.SelectMany(tests => Lacking(tests.Old, tests.Fresh)), []);
        var gained = Lacking(each.SelectMany(tests => Lacking(tests.Fresh, tests.Old)), []);
        var changesPool = each.Exists(tests => Lacking(tests.Old, tests.Fresh).Count + Lacking(tests.Fresh, tests.Old).Count == 0);
        List<MovedTest> moved = changesPool
            ? [.. travelled.Where(test => move.SelectMany(Carried).Any(carried => IsOf(test, carried))).DistinctBy(test => test.B)]
            : [];
        if (lost.Count + gained.Count + moved.Count == 0 && move is [var alone])
        {
            return alone;
        }

        var lead = move.Find(edit => (gained.Count > 0 ? edit.After : edit.Before) is FilterDefinition) ?? move[0];
        var (textA, textB) = (Text(lost, moved.Select(test => (test.A, test.From))), Text(gained, moved.Select(test => (test.B, test.To))));
        var clauses = (A: Clauses(lost.Concat(moved.Select(test => test.A))), B: Clauses(gained.Concat(moved.Select(test => test.B))));
        var change =
            textA is null ? RuleChange.Added
            : textB is null ? RuleChange.Removed
            : RuleChange.Changed;
        return new RuleEdit(
            move.Count == 1 || (textA ?? textB) is null
                ? lead.Difference
                : new RuleDifference(lead.Difference.Place, change, lead.Difference.Title, textA, textB, clauses.A, clauses.B),
            edition => move.Aggregate(edition, (edited, edit) => edit.Apply(edited)),
            null,
            move.SelectMany(edit => edit.Reads).ToHashSet()
        )
        {
            Rule = new(lead.Difference.Place, "filters", lost, gained) { Screen = new(indices, moved), Clauses = clauses },
        };

        static string Clauses(IEnumerable<FilterDefinition> tests) =>
            string.Join(", ", tests.Select(test => test.Rule).OfType<string>().Distinct());

        static string? Text(List<FilterDefinition> tests, IEnumerable<(FilterDefinition Test, string Holder)> placed) =>
            string.Join("; ", tests.Select(Shown).Concat(placed.Select(held => $"{Shown(held.Test)}, in {held.Holder}")))
                is { Length: > 0 } text
                ? text
                : null;

        static string Shown(FilterDefinition test) => RuleText.Shown(test, LanguageDescription.Of(typeof(FilterDefinition)));
    }
}
