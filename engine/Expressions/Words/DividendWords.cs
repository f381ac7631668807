using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Markets.Actions;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Words;

/// <summary>Ordinary dividends as a history.</summary>
internal static class DividendWords
{
    private const string Topic = "Dividends";

    private static readonly DataGap NoDividends = new("dividend", "the data has no dividends", "add them to the actions table")
    {
        IsOfEveryDay = true,
    };

    public static Word[] All() =>
        [
            new(
                Receiver.Security,
                Topic,
                "dividends",
                "The ordinary dividends that went ex on the day, or in the month, calendar year or reporting period, as in y.dividends. "
                    + "By day or month, one waits for the security's next trade. "
                    + "They are for one share of the day on which the expression is read, adjusted for splits and stock dividends.",
                call => new DividendsNode(call.Slot, since: null, until: null)
            ),
            new(
                Receiver.Security,
                Topic,
                "DividendsSince(date, [until])",
                "The same, of those that went ex after a date, up to the day or up to a second date. "
                    + "DividendsSince(date.AddYears(-1)) is those of the last twelve months.",
                call =>
                    call.Values(_ => FieldType.Date) is { } dates
                        ? new DividendsNode(call.Slot, dates[0], dates.ElementAtOrDefault(1))
                        : null
            ),
        ];

    private sealed class DividendsNode : Node
    {
        private readonly int ownSlot;
        private readonly Node? since;
        private readonly Node? until;

        public DividendsNode(int slot, Node? since, Node? until)
            : base(FieldType.Number, $"{slot}.dividends", since, until)
        {
            (ownSlot, this.since, this.until) = (slot, since, until);

            // The share that they are for is that of the expression's own day.
            Slots |= Only(slot) | Only(0);
            Cost += 20;
        }

        protected override bool IsFigure => true;

        public override void FillDays(EvaluationContext context, int slot, int security, int first, Span<double> days)
        {
            // In slot 0, each day would be for its own share.
            if (slot == ownSlot && slot != 0 && since is null && DividendHistory.Of(context.View) is { Start: not null } history)
            {
                history.Fill(security, first, days, basis: context[0]);
            }
            else
            {
                base.FillDays(context, slot, security, first, days);
            }
        }

        protected override RuleValue Compute(EvaluationContext context)
        {
            context.MayChangeDaily();
            var (view, history, asOf) = (context.View, DividendHistory.Of(context.View), context[ownSlot]);
            if (history.Start is not { } start)
            {
                return context.Report(NoDividends);
            }

            var today = YearWindow.DateOf(view, asOf);
            if (since is null && !asOf.IsYear && asOf.Period < 0)
            {
                return ((RuleValue)history.OnDays(asOf.Security, asOf.First, asOf.Last, context[0])).NamedIfUnknown(Text);
            }

            var period = asOf.Period < 0 ? (ReportPeriod?)null : view.Reports.Find(asOf)!.Period;
            var (first, last) = (period?.Start ?? new DateOnly(today.Year, 1, 1), period?.End < today ? period.Value.End : today);
            if (since is not null)
            {
                var (after, through) = (since.Evaluate(context), until?.Evaluate(context) ?? last.DayNumber);
                if (after.IsUnknown || through.IsUnknown)
                {
                    return after.IsUnknown ? after : through;
                }

                if (through.Number > Math.Max(today.DayNumber, view.Calendar[asOf.Day].DayNumber))
                {
                    return RuleValue.Unknown("dividends that lie ahead");
                }

                // At an opening, `date` is the day after the last close.
                last = DateOnly.FromDayNumber((int)Math.Min(through.Number, today.DayNumber));
                first = DateOnly.FromDayNumber((int)Math.Min(after.Number, last.DayNumber) + 1);
            }

            RuleValue sum = history.Between(asOf.Security, first, last, context[0]);
            return sum.IsUnknown ? RuleValue.Unknown(first < start ? $"dividends before {start.Iso()}" : Text) : sum;
        }
    }
}
