using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Terms;

internal enum ItemKind
{
    Day,
    Month,
    Period,
    Security,
}

/// <summary>The days of a stretch on which a security was listed and had a price.</summary>
internal readonly record struct DayRun(int Security, int First, int Count)
{
    public static DayRun Within(MarketView view, int security, int first, int last)
    {
        var start = Math.Max(first, Math.Max(view.ListedDay[security], view.FirstPriced[security]));
        var end = Math.Min(last, view.DelistedDay[security] - 1);
        return new DayRun(security, start, end < start ? 0 : end - start + 1);
    }

    public void AddTo(List<SecurityAsOf> items)
    {
        for (var i = 0; i < Count; i++)
        {
            items.Add(new SecurityAsOf(Security, First + i, First + i, First + i));
        }
    }
}

/// <summary>A term that gives several subjects, oldest first or in the market's order.</summary>
internal abstract class Sequence(ItemKind item, string meaning, params ReadOnlySpan<Term?> parts) : Term(meaning, parts)
{
    public ItemKind Item { get; } = item;

    /// <summary>About how many items it has.</summary>
    public double Size { get; protected init; }

    /// <summary>The slot whose moment alone decides the items, whichever security is asking; or -1.</summary>
    public int SharedSlot { get; protected init; } = -1;

    /// <summary>Adds the items. False when they are unknown.</summary>
    public abstract bool Fill(EvaluationContext frame, List<SecurityAsOf> items);

    /// <summary>Its items as one run of a security's days, when that is what they are and they are known.</summary>
    public virtual DayRun? AsDays(EvaluationContext frame) => null;

    protected static bool StartsTooEarly(EvaluationContext frame, string window)
    {
        frame.NoData($"{window}, which start before the prices do");
        return false;
    }
}

/// <summary>The calendar months to the subject's, in which it was listed.</summary>
internal sealed class MonthWindow : Sequence
{
    private readonly int slot;
    private readonly int count;

    public MonthWindow(int slot, int count)
        : base(ItemKind.Month, $"{slot}.Months {count}")
    {
        (this.slot, this.count) = (slot, count);
        (Slots, Reach, Size) = (1 << slot, new Reach(count, 0), count);
    }

    public override bool Fill(EvaluationContext frame, List<SecurityAsOf> items)
    {
        var (view, subject) = (frame.View, frame[slot]);
        var first = subject.Last < 0 ? -1 : view.MonthOf(subject.Last) - count + 1;
        if (subject.Last < 0 || (!view.HasWholeMonth(first) && view.ListedDay[subject.Security] < 0))
        {
            return StartsTooEarly(frame, $"{count} months");
        }

        for (var month = Math.Max(first, 0); month < first + count; month++)
        {
            int start = Math.Max(view.StartOfMonth(month), 0),
                end = Math.Min(view.StartOfMonth(month + 1) - 1, subject.Last);
            var item = new SecurityAsOf(subject.Security, start, end, end);
            if (start <= end && view.IsListed(item))
            {
                items.Add(item);
            }
        }

        return true;
    }
}

/// <summary>The trading days to the subject's last close, or with no count its own days, on which it was listed and had a price.</summary>
internal sealed class DayWindow : Sequence
{
    private readonly int slot;
    private readonly int? count;

    public DayWindow(int slot, int? count)
        : base(ItemKind.Day, $"{slot}.Days {count}")
    {
        (this.slot, this.count) = (slot, count);
        (Slots, Reach, Size) = (1 << slot, new Reach(0, (count ?? 1) - 1), count ?? 21);
    }

    public override DayRun? AsDays(EvaluationContext frame)
    {
        var subject = frame[slot];
        var first = subject.Last + 1 - count ?? subject.First;
        return first < 0 && frame.View.ListedDay[subject.Security] < 0
            ? null
            : DayRun.Within(frame.View, subject.Security, first, subject.Last);
    }

    public override bool Fill(EvaluationContext frame, List<SecurityAsOf> items)
    {
        var days = AsDays(frame);
        days?.AddTo(items);
        return days is not null || StartsTooEarly(frame, $"{count ?? 1} days");
    }
}

/// <summary>All the days of some months.</summary>
internal sealed class DaysOfMonths : Sequence
{
    private readonly Sequence months;

    public DaysOfMonths(Sequence months)
        : base(ItemKind.Day, "Days", months)
    {
        this.months = months;
        Size = months.Size * 21;
    }

    public override DayRun? AsDays(EvaluationContext frame)
    {
        if (months is not MonthWindow)
        {
            return null;
        }

        var spans = frame.BorrowItems();
        var days =
            months.Fill(frame, spans) && spans.Count > 0
                ? DayRun.Within(frame.View, spans[0].Security, spans[0].First, spans[^1].Last)
                : (DayRun?)null;
        frame.Return(spans);
        return days;
    }

    public override bool Fill(EvaluationContext frame, List<SecurityAsOf> items)
    {
        var spans = frame.BorrowItems();
        var known = months.Fill(frame, spans);
        foreach (var month in spans)
        {
            DayRun.Within(frame.View, month.Security, month.First, month.Last).AddTo(items);
        }

        frame.Return(spans);
        return known;
    }
}

/// <summary>The latest published reporting periods, of one length or of any.</summary>
internal sealed class PeriodWindow : Sequence
{
    private readonly int slot;
    private readonly int count;
    private readonly int? months;

    public PeriodWindow(int slot, int count, int? months)
        : base(ItemKind.Period, $"{slot}.Periods {count} {months}")
    {
        (this.slot, this.count, this.months) = (slot, count, months);
        (Slots, Size) = (1 << slot, count);
    }

    public override bool Fill(EvaluationContext frame, List<SecurityAsOf> items)
    {
        if (frame.View.Market.Financials.Columns.Count == 0)
        {
            throw new MissingDataException(
                "period",
                "the data has no financials table",
                "add one, with the columns date, symbol, period and the figures"
            )
            {
                Rule = frame.Rule,
            };
        }

        var subject = frame[slot];
        var reports = frame.View.Reports.Of(subject.Security);
        for (var i = reports.Length - 1; i >= 0 && items.Count < count; i--)
        {
            if (frame.View.Reports.IsKnown(reports[i], subject.Day) && (months is null || reports[i].Period.Months == months))
            {
                items.Insert(0, subject with { Period = i });
            }
        }

        return true;
    }
}

/// <summary>The securities of a group at the subject's moment; with a key, those that share the subject's value of it.</summary>
internal sealed class AcrossGroup : Sequence
{
    private readonly int slot;
    private readonly Group group;
    private readonly Node? key;

    public AcrossGroup(int slot, Group group, Node? key)
        : base(ItemKind.Security, $"{slot}.Across", group, key)
    {
        (this.slot, this.group, this.key) = (slot, group, key);
        (Slots, Size, SharedSlot) = (1 << slot, key is null ? 1000 : 100, key is null ? slot : -1);
    }

    public override bool Fill(EvaluationContext frame, List<SecurityAsOf> items)
    {
        var subject = frame[slot];
        IReadOnlyList<int>? securities = group.At(frame, subject);
        if (key is not null)
        {
            var own = frame.Evaluate(key, subject);
            if (double.IsNaN(own))
            {
                return false;
            }

            var memo = frame.MemoFor(this);
            var parts = (Dictionary<double, List<int>>?)memo.Find(this, subject)
                ?? memo.Keep(this, subject, Split(frame, securities, key, subject));
            securities = parts.GetValueOrDefault(own);
        }

        for (var i = 0; i < securities?.Count; i++)
        {
            items.Add(subject.For(securities[i]));
        }

        return true;
    }

    private static Dictionary<double, List<int>> Split(
        EvaluationContext frame,
        IReadOnlyList<int> securities,
        Node key,
        SecurityAsOf moment
    )
    {
        using var aside = new Aside(frame);
        return securities
            .GroupBy(security => frame.Evaluate(key, moment.For(security)))
            .ToDictionary(part => part.Key, part => part.ToList());
    }
}

internal sealed class FilteredSequence : Sequence
{
    private readonly Sequence source;
    private readonly int slot;
    private readonly Node condition;

    public FilteredSequence(Sequence source, int slot, Node condition)
        : base(source.Item, $"Where {slot}", source, condition)
    {
        (this.source, this.slot, this.condition) = (source, slot, condition);
        Slots &= ~(1 << slot);
        (Size, Reach, Cost) = (source.Size, source.Reach.Then(condition.Reach), source.Cost + (source.Size * condition.Cost));
        SharedSlot = (condition.Slots & ~(1 << slot)) == 0 ? source.SharedSlot : -1;
    }

    public override bool Fill(EvaluationContext frame, List<SecurityAsOf> items)
    {
        if (!source.Fill(frame, items))
        {
            return false;
        }

        string? unknown = null;
        var kept = 0;
        using (new Aside(frame))
        {
            for (var i = 0; i < items.Count && unknown is null; i++)
            {
                (frame[slot], frame.Unknown) = (items[i], null);
                var value = condition.Evaluate(frame);
                unknown = double.IsNaN(value) && Item != ItemKind.Security ? frame.Unknown ?? condition.Text : null;
                if (value == 1)
                {
                    items[kept++] = items[i];
                }
            }
        }

        items.RemoveRange(kept, items.Count - kept);
        frame.Unknown ??= unknown;
        return unknown is null;
    }
}

/// <summary>A sequence of the subject that a step leads to.</summary>
internal sealed class SteppedSequence : Sequence
{
    private readonly Step step;
    private readonly int slot;
    private readonly Sequence inner;

    public SteppedSequence(Step step, int slot, Sequence inner)
        : base(inner.Item, $"at {slot}", step, inner)
    {
        (this.step, this.slot, this.inner) = (step, slot, inner);
        Slots &= ~(1 << slot);
        (Size, Reach) = (inner.Size, step.Reach.Then(inner.Reach));
    }

    public override bool Fill(EvaluationContext frame, List<SecurityAsOf> items) => step.TryTake(frame, slot) && inner.Fill(frame, items);
}

/// <summary>While it lasts, what is evaluated is no part of the current security's workings or unknowns.</summary>
internal readonly struct Aside : IDisposable
{
    private readonly EvaluationContext frame;
    private readonly Recorder? recorder;
    private readonly string? unknown;

    public Aside(EvaluationContext frame)
    {
        (this.frame, recorder, unknown) = (frame, frame.Recorder, frame.Unknown);
        frame.Recorder = null;
    }

    public void Dispose() => (frame.Recorder, frame.Unknown) = (recorder, unknown);
}
