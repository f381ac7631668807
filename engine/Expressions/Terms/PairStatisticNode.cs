using System.Runtime.InteropServices;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Rolling;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>Folds two figures of the same items. Not finite when it has nothing to give.</summary>
internal delegate double PairFold(Span<double> first, Span<double> second);

/// <summary>
/// A statistic of two figures over a sequence. One unknown day, month or period makes it unknown.
/// Across a group, securities that lack either figure are left out.
/// </summary>
internal sealed class PairStatisticNode : Node
{
    private readonly Sequence source;
    private readonly int itemSlot;
    private readonly Node first;
    private readonly Node second;
    private readonly PairFold fold;

    public PairStatisticNode(string meaning, Sequence source, int itemSlot, Node first, Node second, PairFold fold, LaneFold laneFold)
        : base(FieldType.Number, $"{meaning} {itemSlot}", source, first, second)
    {
        (this.source, this.itemSlot, this.first, this.second, this.fold) = (source, itemSlot, first, second, fold);
        Slots = SlotsOtherThan(itemSlot);
        Needs = source.Item == ItemKind.Group ? Needs.Without(NeedKind.GroupItem) : Needs;
        Lookback = source.Lookback.Then(first.Lookback.Max(second.Lookback));
        Cost = source.Cost + (source.Size * (first.Cost + second.Cost)) + 1;
        Rolling = RollingStatistic.Of(this, source, itemSlot, [first, second], fold, laneFold);
    }

    protected override bool IsReadFromItem => true;

    protected override bool IsFigure => true;

    public override void FillSecurities(
        EvaluationContext context,
        SecurityAsOf moment,
        ReadOnlySpan<int> securities,
        Span<double> numbers
    ) => Columns.Gather(Rolling?.TableAt(context, moment, securities.Length), securities, numbers);

    protected override RuleValue Compute(EvaluationContext context)
    {
        context.MayChangeDaily();
        if (Rolling?.ValueIn(context) is { } rolled && !double.IsNaN(rolled))
        {
            return rolled;
        }

        var workspace = context.Workspace;
        var (items, xs, ys) = (workspace.BorrowItems(), workspace.BorrowValues(), workspace.BorrowValues());
        var isKnown = source.TryFill(context, items, out var missing) && TryRead(context.Unrecorded, items, xs, ys, out missing);
        var result = isKnown ? fold(CollectionsMarshal.AsSpan(xs), CollectionsMarshal.AsSpan(ys)) : double.NaN;
        workspace.Return(items);
        workspace.Return(xs);
        workspace.Return(ys);
        return double.IsFinite(result) ? result : RuleValue.Unknown(missing ?? Text);
    }

    private bool TryRead(EvaluationContext context, List<SecurityAsOf> items, List<double> xs, List<double> ys, out string? missing)
    {
        foreach (var item in items)
        {
            context[itemSlot] = item;
            var (x, y) = (first.Evaluate(context), second.Evaluate(context));
            if (!x.IsUnknown && !y.IsUnknown)
            {
                xs.Add(x.Number);
                ys.Add(y.Number);
            }
            else if (source.Item != ItemKind.Security)
            {
                missing = x.IsUnknown ? x.Missing ?? first.Text : y.Missing ?? second.Text;
                return false;
            }
        }

        missing = null;
        return true;
    }
}
