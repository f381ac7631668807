using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Rolling;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>The days of a stretch on which a security was listed and had a price.</summary>
internal readonly record struct DayRun(int Security, int First, int Count)
{
    public int Last => First + Count - 1;

    /// <summary>From a day up to a moment. Null when that starts before the prices, and the security was listed by then.</summary>
    public static DayRun? Known(MarketView view, in SecurityAsOf end, int first) =>
        first < 0 && (view.ListedDay[end.Security] < 0 || end.IsYearBeforePrices) ? null : Within(view, end.Security, first, end.Last);

    public static DayRun Within(MarketView view, int security, int first, int last)
    {
        var start = Math.Max(first, Math.Max(view.ListedDay[security], view.FirstPriced[security]));
        var end = Math.Min(last, view.DelistedDay[security] - 1);
        return end < start ? new DayRun(security, 0, 0) : new DayRun(security, start, end - start + 1);
    }

    /// <summary>Whether each of its days is a session that follows another, and so stands for itself alone.</summary>
    public bool IsUnbrokenOn(SessionCalendar sessions) => sessions.IsEveryDay || sessions.CountFrom(First - 1, Last) > Count;

    /// <summary>Adds those that are sessions. What the security traded on a day that they skip counts in the next.</summary>
    public void AddTo(List<SecurityAsOf> items, MarketView view, SessionCalendar sessions)
    {
        for (var day = sessions.OnOrAfter(First); day <= Last; day = sessions.After(day))
        {
            var since = Math.Max(sessions.Before(day) + 1, view.FirstPriced[Security]);
            var hasTradedBetween = since < day && view.Market.Exchanges.Of(Security).CountFrom(since, day - 1) > 0;
            items.Add(new SecurityAsOf(Security, hasTradedBetween ? since : day, day, day));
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
        (Size, HasReach) = (count, true);
    }

    public override Reach? ReachAt(EvaluationContext context)
    {
        var (view, last) = (context.View, context[slot].Last);
        var firstMonth = last < 0 ? -1 : view.MonthOf(last) - count + 1;
        return view.HasWholeMonth(firstMonth) ? new Reach(Math.Max(view.StartOfMonth(firstMonth), 0), last) : null;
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
    private readonly NamedCalendar calendar;

    public DayWindow(int slot, int? count, NamedCalendar calendar)
        : base(ItemKind.Day, $"{slot}.Days {count} {calendar}")
    {
        (this.slot, this.count, this.calendar) = (slot, count, calendar);
        Slots = Only(slot);
        Lookback = Lookback.OfDays((count ?? 1) - 1, calendar);
        (Size, HasReach) = (count ?? DaysInAMonth, count is not null);
    }

    public override Reach? ReachAt(EvaluationContext context) =>
        Reach.OfSessions(calendar.In(context.View.Market), context[slot].Last, count!.Value);

    public override SessionCalendar SessionsOf(MarketView view, int security) => calendar.In(view.Market);

    public override DayRun? AsDays(EvaluationContext context) =>
        Stretch(context) is { } run && run.IsUnbrokenOn(calendar.In(context.View.Market)) ? run : null;

    public override bool TryFill(EvaluationContext context, List<SecurityAsOf> items, out string? missing)
    {
        var days = Stretch(context);
        days?.AddTo(items, context.View, calendar.In(context.View.Market));
        missing = days is null ? $"{count ?? 1} days, which start before the prices do" : null;
        return days is not null;
    }

    private DayRun? Stretch(EvaluationContext context)
    {
        var asOf = context.View.EndOfWindow(context[slot]);
        return DayRun.Known(
            context.View,
            asOf,
            count is { } days ? calendar.In(context.View.Market).Before(asOf.Last + 1, days) : asOf.First
        );
    }
}

/// <summary>All the days of some months.</summary>
internal sealed class DaysOfMonths : Sequence
{
    private readonly Sequence months;
    private readonly NamedCalendar calendar;

    public DaysOfMonths(Sequence months, NamedCalendar calendar)
        : base(ItemKind.Day, $"Days {calendar}", months)
    {
        (this.months, this.calendar) = (months, calendar);
        (Size, HasReach) = (months.Size * DayWindow.DaysInAMonth, months.HasReach);
    }

    public override Reach? ReachAt(EvaluationContext context) => months.ReachAt(context);

    public override SessionCalendar SessionsOf(MarketView view, int security) => calendar.In(view.Market);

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
        return days?.IsUnbrokenOn(calendar.In(context.View.Market)) == true ? days : null;
    }

    public override bool TryFill(EvaluationContext context, List<SecurityAsOf> items, out string? missing)
    {
        var spans = context.Workspace.BorrowItems();
        var isKnown = months.TryFill(context, spans, out missing);
        foreach (var month in spans)
        {
            DayRun
                .Within(context.View, month.Security, month.First, month.Last)
                .AddTo(items, context.View, calendar.In(context.View.Market));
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
