using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Expressions.Terms;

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
            items.Add(SecurityAsOf.AtClose(Security, First + i));
        }
    }
}

/// <summary>The latest calendar months, the current one included, in which the security was listed.</summary>
internal sealed class MonthWindow : Sequence
{
    private readonly int slot;
    private readonly int count;

    public MonthWindow(int slot, int count)
        : base(ItemKind.Month, $"{slot}.Months {count}")
    {
        (this.slot, this.count) = (slot, count);
        Slots = Only(slot);
        Lookback = new Lookback(count, 0);
        Size = count;
    }

    public override bool TryFill(EvaluationContext context, List<SecurityAsOf> items, out string? missing)
    {
        var (view, asOf) = (context.View, context.View.EndOfWindow(context[slot]));
        var firstMonth = asOf.Last < 0 ? -1 : view.MonthOf(asOf.Last) - count + 1;
        var wasListedBeforeData = view.ListedDay[asOf.Security] < 0;
        if (asOf.Last < 0 || (wasListedBeforeData && !view.HasWholeMonth(firstMonth)))
        {
            missing = $"{count} months, which start before the prices do";
            return false;
        }

        for (var month = Math.Max(firstMonth, 0); month < firstMonth + count; month++)
        {
            var start = Math.Max(view.StartOfMonth(month), 0);
            var end = Math.Min(view.StartOfMonth(month + 1) - 1, asOf.Last);
            var item = new SecurityAsOf(asOf.Security, start, end, end);
            if (start <= end && view.IsListed(item))
            {
                items.Add(item);
            }
        }

        missing = null;
        return true;
    }
}

/// <summary>The latest trading days on which the security was listed and had a price; with no count, those of a month.</summary>
internal sealed class DayWindow : Sequence
{
    public const int DaysInAMonth = 21;

    private readonly int slot;
    private readonly int? count;

    public DayWindow(int slot, int? count)
        : base(ItemKind.Day, $"{slot}.Days {count}")
    {
        (this.slot, this.count) = (slot, count);
        Slots = Only(slot);
        Lookback = new Lookback(0, (count ?? 1) - 1);
        Size = count ?? DaysInAMonth;
    }

    public override DayRun? AsDays(EvaluationContext context)
    {
        var asOf = context.View.EndOfWindow(context[slot]);
        var first = count is { } days ? asOf.Last + 1 - days : asOf.First;
        var wasListedBeforeData = context.View.ListedDay[asOf.Security] < 0;
        return first < 0 && wasListedBeforeData ? null : DayRun.Within(context.View, asOf.Security, first, asOf.Last);
    }

    public override bool TryFill(EvaluationContext context, List<SecurityAsOf> items, out string? missing)
    {
        var days = AsDays(context);
        days?.AddTo(items);
        missing = days is null ? $"{count ?? 1} days, which start before the prices do" : null;
        return days is not null;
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
        Size = months.Size * DayWindow.DaysInAMonth;
    }

    public override DayRun? AsDays(EvaluationContext context)
    {
        // Months that a condition picked need not be in a row.
        if (months is not MonthWindow)
        {
            return null;
        }

        var spans = context.Workspace.BorrowItems();
        var hasMonths = months.TryFill(context, spans, out _) && spans.Count > 0;
        DayRun? days = hasMonths ? DayRun.Within(context.View, spans[0].Security, spans[0].First, spans[^1].Last) : null;
        context.Workspace.Return(spans);
        return days;
    }

    public override bool TryFill(EvaluationContext context, List<SecurityAsOf> items, out string? missing)
    {
        var spans = context.Workspace.BorrowItems();
        var isKnown = months.TryFill(context, spans, out missing);
        foreach (var month in spans)
        {
            DayRun.Within(context.View, month.Security, month.First, month.Last).AddTo(items);
        }

        context.Workspace.Return(spans);
        return isKnown;
    }
}

/// <summary>The latest published reporting periods, of one length or of any. Inside a period, they end with it.</summary>
internal sealed class PeriodWindow : Sequence
{
    private static readonly DataGap NoFinancials = new(
        "period",
        "the data has no financials table",
        "add one, with the columns date, symbol, period and the figures"
    )
    {
        IsOfEveryDay = true,
    };

    private readonly int slot;
    private readonly int count;
    private readonly int? months;

    public PeriodWindow(int slot, int count, int? months)
        : base(ItemKind.Period, $"{slot}.Periods {count} {months}")
    {
        (this.slot, this.count, this.months) = (slot, count, months);
        Slots = Only(slot);
        Size = count;
    }

    public override bool TryFill(EvaluationContext context, List<SecurityAsOf> items, out string? missing)
    {
        if (context.View.Market.Financials.Columns.Count == 0)
        {
            missing = context.Report(NoFinancials).Missing;
            return false;
        }

        var (history, asOf) = (context.View.Reports, context[slot]);
        var reports = history.Of(asOf.Security);
        var lastEnd = asOf.Period < 0 ? DateOnly.MaxValue : reports[asOf.Period].Period.End;
        for (var i = reports.Length - 1; i >= 0 && items.Count < count; i--)
        {
            if (
                reports[i].Period.End <= lastEnd
                && history.IsKnown(reports[i], asOf.Day)
                && (months is null || reports[i].Period.Months == months)
            )
            {
                items.Insert(0, asOf with { Period = i });
            }
        }

        missing = null;
        return true;
    }
}
