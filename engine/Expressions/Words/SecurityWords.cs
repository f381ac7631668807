using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Words;

/// <summary>Figures of a security that are no plain column.</summary>
internal static class SecurityWords
{
    private static readonly double LongAgo = new DateOnly(1800, 1, 1).DayNumber;

    public static Word[] All() =>
        [
            Daily("symbol", FieldType.Text, "Its symbol on the day.", (f, s) => TextCodes.Of(f.View.Symbol(s.Security, s.Day))),
            Daily("date", FieldType.Date, "The day itself: at a review, the cut-off.", (f, s) => f.View.Calendar[s.Day].DayNumber),
            Figure("listed", FieldType.Date, "Its listing date; long ago when the data gives none.", (f, s) =>
                f.View.Market.Securities[s.Security].Listed?.DayNumber ?? LongAgo
            ),
            Figure(
                "delisted",
                FieldType.Date,
                "The first day no longer listed, known ahead as it is announced; unknown when there is none.",
                (f, s) => f.View.Market.Securities[s.Security].Delisted?.DayNumber ?? double.NaN
            ),
            Daily("is_listed", FieldType.Boolean, "Whether it is listed on the day.", (f, s) => f.View.IsListed(s) ? 1 : 0),
            Daily("has_traded", FieldType.Boolean, "Whether it has a price row on the day.", (f, s) => f.HasTraded(s) ? 1 : 0),
            new(
                Receiver.Subject,
                "Security",
                "fx",
                "What one unit of its currency costs in the methodology's. Prices are in the security's own currency.",
                call => new SubjectNode(
                    FieldType.Number,
                    $"fx {call.Scope.Definition.Currency}",
                    call.Slot,
                    (f, s) => f.State.RateOf(s),
                    call.Scope.NeedsOfRates
                )
            ),
            Daily(
                "price_return",
                FieldType.Fraction,
                "Its return over the day or month, adjusted for splits, rights, repayments and spin-offs; 0 on its first day.",
                PriceReturn
            ),
            Daily("total_return", FieldType.Fraction, "The same with dividends reinvested.", (f, s) =>
                Return(f.View, s, withDividends: true)
            ),
            Daily("period_end", FieldType.Date, "The last day of the reporting period.", (f, s) =>
                f.View.Reports.Find(s)?.Period.End.DayNumber ?? double.NaN
            ),
            Daily(
                "held",
                FieldType.Number,
                "In a price rule: its shares times its factor and capping factor.",
                (f, s) => f.State.Holding(HoldingFigure.Held, s.Security),
                NeedKind.Holding
            ),
            Daily(
                "price",
                FieldType.Number,
                "In a price rule: its price today, before any price rule.",
                (f, s) => f.State.Holding(HoldingFigure.Price, s.Security),
                NeedKind.Holding
            ),
            Daily(
                "previous_price",
                FieldType.Number,
                "In a price rule: the price that the index last used, adjusted for today's actions.",
                (f, s) => f.State.Holding(HoldingFigure.PreviousPrice, s.Security),
                NeedKind.Holding
            ),
            Daily("amount", FieldType.Number, "In an event: the dividend for one share.", (f, _) => f.Amount, NeedKind.Occurrence),
            new(Receiver.Subject, "Security", "other", "In an event: the action's second security, as in other.listed.", call => new Step(
                "other",
                call.Slot,
                (f, s) => s.For(f.Other),
                needs: Needs.Of(NeedKind.Occurrence, "other")
            )),
            new(
                Receiver.Subject,
                "Security",
                "DaysAgo(n)",
                "The security at the close n trading days earlier, as in DaysAgo(1).close.",
                call =>
                    call.Whole(0, 1, SeriesWords.MostDays) is { } days
                        ? new Step($"DaysAgo {days}", call.Slot, (f, s) => Earlier(f, s, s.Day - days), new Reach(0, days))
                        : null
            ),
            new(Receiver.Subject, "Security", "MonthsAgo(n)", "The security at the last close of the month n months earlier.", call =>
                call.Whole(0, 1, SeriesWords.MostMonths) is { } months
                    ? new Step($"MonthsAgo {months}", call.Slot, (f, s) => MonthsEarlier(f, s, months), new Reach(months + 1, 0))
                    : null
            ),
            new(Receiver.Subject, "Dates", "TradingDaysLater(n)", "The date n trading days after the day.", call =>
                call.Whole(0, 0, 1000) is { } days
                    ? Node(call, FieldType.Date, $"later {days}", (f, s) => f.View.Calendar[s.Day + days].DayNumber)
                    : null
            ),
            new(Receiver.Subject, "Dates", "TradingDayFrom(date)", "The first trading day on or after that date.", call =>
                call.Value(0, FieldType.Date) is { } date ? new TradingDayNode(date) : null
            ),
            new(Receiver.Subject, "Dates", "NextDate(schedule)", "The schedule's first date after the day.", NextDate),
        ];

    public static double PriceReturn(EvaluationContext frame, SecurityAsOf subject) => Return(frame.View, subject, withDividends: false);

    private static Word Figure(string name, FieldType type, string help, SubjectReader read) =>
        new(Receiver.Subject, "Security", name, help, call => new SubjectNode(type, name, call.Slot, read));

    private static Word Daily(string name, FieldType type, string help, SubjectReader read, NeedKind? need = null) =>
        new(Receiver.Subject, "Security", name, help, call => Node(call, type, name, read, need is { } kind ? Needs.Of(kind, name) : null));

    private static SubjectNode Node(Call call, FieldType type, string meaning, SubjectReader read, Needs? needs = null) =>
        new(
            type,
            meaning,
            call.Slot,
            (frame, subject) =>
            {
                frame.MayChangeDaily();
                return read(frame, subject);
            },
            needs
        );

    private static SubjectNode? NextDate(Call call) =>
        call.Reference(0) is { } name && call.Scope.Knows(name, "schedule", call.Scope.Definition.Schedules.Select(s => s.Id))
            ? Node(
                call,
                FieldType.Date,
                $"next {name}",
                (f, s) => f.State.NextDayOf(name.Text, s.Day) is { } day ? f.View.Calendar[day].DayNumber : double.NaN,
                Needs.Of(NeedKind.Setting, name.Text)
            )
            : null;

    private static SecurityAsOf Earlier(EvaluationContext frame, SecurityAsOf subject, int day) =>
        frame.View.AtClose(day).For(subject.Security);

    private static SecurityAsOf MonthsEarlier(EvaluationContext frame, SecurityAsOf subject, int months)
    {
        frame.MayChangeDaily();
        var calendar = frame.View.Calendar;
        return Earlier(frame, subject, calendar.OnOrAfter(Dates.FirstOfMonth(calendar[subject.Last].MonthNumber() - months + 1)) - 1);
    }

    private static double Return(MarketView view, SecurityAsOf subject, bool withDividends)
    {
        var security = subject.Security;
        var start = Math.Max(subject.First - 1, view.FirstPriced[security]);
        if (start > subject.Last)
        {
            return double.NaN;
        }

        var growth = view.Closes.Carried(security, subject.Last) / view.Closes.Carried(security, start);
        foreach (var move in view.Actions.Between(security, start, subject.Last))
        {
            var previous = view.Closes.Carried(security, move.Day - 1);
            var paid = withDividends ? (move.Dividend + move.SpecialDividend) / view.Closes.Carried(security, move.Day) : 0;
            growth *= previous / move.Adjust(previous) * (1 + paid);
        }

        return growth - 1;
    }
}
