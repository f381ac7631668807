using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Binding;

/// <summary>A named peer group. It binds to the terms of the equal `Across(from, same).Where(...)`.</summary>
internal sealed record Peers(RuleLabel Rule, Group From, Node[] Same, Node[] Differs, Node? Where)
{
    /// <summary>Whether it parts the securities into groups by one figure at most, so that each can be ranked in its own.</summary>
    public bool CanBeRanked => Same.Length <= 1 && Differs.Length == 0;

    /// <summary>All who are anyone's peer.</summary>
    public Group Candidates => Where is null ? From : new FilteredGroup(From, [new Filter(Rule, null, Where)]);

    /// <summary>Null after reporting a mistake.</summary>
    public static Peers? Bind(Scope scope, Named<PeersDefinition> named)
    {
        var peers = named.Value;
        var (from, where) = (UniverseBinder.Join(scope, peers.From), scope.Bind(peers.Where, FieldType.Boolean));
        var (same, differs) = (Keys(peers.Same), Keys(peers.Differs));
        var isSound = same.Length == peers.Same.Count && differs.Length == peers.Differs.Count && (where is null) == (peers.Where is null);
        return from is null || !isSound ? null : new Peers(RuleLabel.Of(peers, named.Id), from, same, differs, where);

        Node[] Keys(IEnumerable<Formula> formulas) => [.. formulas.Select(Key).OfType<Node>()];

        Node? Key(Formula formula)
        {
            var key = scope.Bind(formula);
            if (key is { Constant: not null })
            {
                scope.Problems.Error(formula.At, "this is the same for every security", "name a figure such as sector, without quotes");
                return null;
            }

            return key;
        }
    }

    /// <param name="slot">Holds the security whose peers they are.</param>
    /// <param name="peerSlot">A free slot, for each peer while it is tested.</param>
    public Sequence Of(int slot, int peerSlot)
    {
        Sequence peers = new AcrossGroup(slot, From, Same.FirstOrDefault());
        if (Where is not null)
        {
            peers = new FilteredSequence(peers, peerSlot, new MeasureNode(Where, peerSlot));
        }

        foreach (var (key, symbol) in Same.Skip(1).Select(key => (key, "==")).Concat(Differs.Select(key => (key, "!="))))
        {
            var own = new MeasureNode(key, slot) { Text = key.Text };
            var test = new ComparisonNode(symbol, new MeasureNode(key, peerSlot), own);
            peers = new FilteredSequence(peers, peerSlot, test, mustBeKnown: own);
        }

        return peers;
    }
}
