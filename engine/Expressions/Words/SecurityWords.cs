using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Words;

/// <summary>Figures of a security that are no plain column.</summary>
internal static class SecurityWords
{
    private const string Topic = "Security";
    private const string DatesTopic = "Dates";

    private static readonly double LongAgo = new DateOnly(1800, 1, 1).DayNumber;

    public static Word[] All() =>
        [
            Daily("symbol", FieldType.Text, "Its symbol on the day.", (context, asOf) =>
                RuleValue.Of(context.View.Symbol(asOf.Security, asOf.Day))
            ),
            new(Receiver.Security, Topic, "date", "The day itself: at a review, the cut-off.", call => new SecurityNode(
                FieldType.Date,
                "date",
                call.Slot,
                OwnDate
            )
            {
                NeedsNoPrices = true,
            }),
            Steady("listed", FieldType.Date, "Its listing date; long ago when the data gives none.", (context, asOf) =>
                context.View.Market.Securities[asOf.Security].Listed?.DayNumber ?? LongAgo
            ),
            Steady(
                "delisted",
                FieldType.Date,
                "The first day no longer listed, known ahead as it is announced; unknown when there is none.",
                (context, asOf) => context.View.Market.Securities[asOf.Security].Delisted?.DayNumber ?? double.NaN
            ),
            Daily("is_listed", FieldType.Boolean, "Whether it is listed on the day.", (context, asOf) =>
                RuleValue.Of(context.View.IsListed(asOf))
            ),
            new(
                Receiver.Security,
                Topic,
                "has_traded",
                "Whether it has a price row on the day. A suspended day's row with no volume does not count.",
                call => DailyNode(call, FieldType.Boolean, "has_traded", HasTraded, Needs.Of(NeedKind.Field, "close"))
            ),
            new(
                Receiver.Security,
                Topic,
                "fx",
                "What one unit of its currency costs in the methodology's. Prices are in the security's own currency.",
                ExchangeRate
            ),
            Daily(
                "price_return",
                FieldType.Fraction,
                "Its return over the day, month or calendar year, adjusted for splits, rights, repayments and spin-offs; "
                    + "0 on its first day.",
                Returns.OfPrice,
                readDays: Returns.OfPrice
            ),
            Daily(
                "total_return",
                FieldType.Fraction,
                "The same with dividends reinvested.",
                Returns.WithDividends,
                readDays: Returns.WithDividends
            ),
            Daily("period_end", FieldType.Date, "The last day of the reporting period.", (context, asOf) =>
                context.View.Reports.Find(asOf)?.Period.End.DayNumber ?? double.NaN
            ),
            OfHolding(
                "held",
                "In a price rule: its shares times its factor and capping factor. Across an index, those that this index holds.",
                HoldingFigure.Held
            ),
            OfHolding("price", "In a price rule: its price today, before any price rule.", HoldingFigure.Price),
            OfHolding(
                "previous_price",
                "In a price rule: the price that the index last used, adjusted for today's actions.",
                HoldingFigure.PreviousPrice
            ),
            Daily(
                "amount",
                FieldType.Number,
                "In an event: the dividend for one share.",
                (context, _) => context.Inputs?.Amount ?? double.NaN,
                NeedKind.Occurrence
            ),
            new(Receiver.Security, Topic, "other", "In an event: the action's second security, as in other.listed.", Other),
            new(
                Receiver.Security,
                Topic,
                "DaysAgo(n)",
                "The security at the close n trading days earlier, as in DaysAgo(1).close.",
                DaysAgo
            ),
            new(Receiver.Security, Topic, "MonthsAgo(n)", "The security at the last close of the month n months earlier.", MonthsAgo),
            new(
                Receiver.Security,
                Topic,
                "AtCutoff(schedule)",
                "The security at the schedule's latest cut-off up to the day, as in AtCutoff(review).close or AtCutoff(review).date. "
                    + "A figure of a whole group is known even if the security was not yet listed.",
                AtCutoff
            ),
            new(
                Receiver.Security,
                Topic,
                "year_before",
                "The whole calendar year before its own, as in y.year_before.dividends.",
                YearBefore
            ),
            new(Receiver.Security, DatesTopic, "TradingDaysLater(n)", "The date n trading days after the day.", TradingDaysLater),
            new(Receiver.Security, DatesTopic, "TradingDayFrom(date)", "The first trading day on or after that date.", TradingDayFrom),
            new(Receiver.Security, DatesTopic, "NextDate(schedule)", "The schedule's first date after the day.", call =>
                OfSchedule(call, (state, schedule, calendar, day) => state.NextDayOf(schedule, calendar, day))
            ),
            new(Receiver.Security, DatesTopic, "PreviousDate(schedule)", "The schedule's last date before the day.", call =>
                OfSchedule(call, (state, schedule, calendar, day) => state.PreviousDayOf(schedule, calendar, day))
            ),
        ];

    /// <summary>Unknown for no day.</summary>
    public static RuleValue DateOf(EvaluationContext context, int? day) =>
        day is { } known ? context.View.Calendar[known].DayNumber : double.NaN;

    /// <summary>A figure that is the same on every day.</summary>
    private static Word Steady(string name, FieldType type, string help, SecurityReader read) =>
        new(Receiver.Security, Topic, name, help, call => new SecurityNode(type, name, call.Slot, read) { NeedsNoPrices = true });

    /// <summary>A figure that may differ on each day.</summary>
    private static Word Daily(
        string name,
        FieldType type,
        string help,
        SecurityReader read,
        NeedKind? need = null,
        DaysReader? readDays = null
    ) =>
        new(Receiver.Security, Topic, name, help, call =>
            DailyNode(call, type, name, read, need is { } kind ? Needs.Of(kind, name) : null, readDays)
        );

    private static Word OfHolding(string name, string help, HoldingFigure figure) =>
        Daily(
            name,
            FieldType.Number,
            help,
            (context, asOf) => context.Inputs?.Holdings?.FigureOf(figure, asOf) ?? double.NaN,
            NeedKind.Holding
        );

    public static SecurityNode DailyNode(
        Call call,
        FieldType type,
        string meaning,
        SecurityReader read,
        Needs? needs = null,
        DaysReader? readDays = null
    )
    {
        return new(type, meaning, call.Slot, Read, needs) { ReadDays = readDays };

        RuleValue Read(EvaluationContext context, SecurityAsOf asOf)
        {
            context.MayChangeDaily();
            return read(context, asOf);
        }
    }

    private static RuleValue OwnDate(EvaluationContext context, SecurityAsOf asOf)
    {
        context.MayChangeDaily();
        return asOf.IsYear ? asOf.YearEnd : DateOf(context, asOf.Day);
    }

    private static RuleValue HasTraded(EvaluationContext context, SecurityAsOf asOf) =>
        context.Inputs?.Trades is { } trades && asOf.Day == trades.Day
            ? RuleValue.Of(!double.IsNaN(trades.LastTrade(asOf.Security)))
            : RuleValue.Of(context.View.HasTraded(asOf.Security, asOf.Last));

    private static SecurityNode ExchangeRate(Call call) =>
        new(
            FieldType.Number,
            $"fx {call.Scope.Definition.Currency}",
            call.Slot,
            (context, asOf) => context.RateOf(asOf),
            call.Scope.NeedsOfRates
        )
        {
            ReadDays = (context, security, first, days) => context.Evaluator.Currencies.FillRates(context, security, first, days),
        };

    private static SecurityReference Other(Call call) =>
        new("other", call.Slot, (context, asOf) => asOf.For(context.Inputs?.Other ?? -1), needs: Needs.Of(NeedKind.Occurrence, "other"));

    private static SecurityReference? DaysAgo(Call call) =>
        (call.Whole(0, 1, SeriesWords.MostDays), call.Scope.Calendar) is ({ } days, var calendar)
            ? new(
                $"DaysAgo {days} {calendar}",
                call.Slot,
                (context, asOf) =>
                    context
                        .View.AtClose(calendar.In(context.View.Market).Before(context.View.EndOfWindow(asOf).Day, days))
                        .For(asOf.Security),
                Lookback.OfDays(days, calendar)
            )
            : null;

    private static SecurityReference? MonthsAgo(Call call) =>
        (call.Whole(0, 1, SeriesWords.MostMonths), call.Scope.Calendar) is ({ } months, var calendar)
            ? new(
                $"MonthsAgo {months} {calendar}",
                call.Slot,
                (context, asOf) => AtEndOfEarlierMonth(context, asOf, months, calendar.In(context.View.Market)),
                new Lookback(months + 1, 0)
            )
            : null;

    private static SecurityReference? AtCutoff(Call call)
    {
        if (ScheduleNamed(call) is not { } name)
        {
            return null;
        }

        var calendar = call.Scope.Calendar;
        return new($"AtCutoff {name} {calendar}", call.Slot, Follow, needs: Needs.Of(NeedKind.Setting, name));

        SecurityAsOf Follow(EvaluationContext context, SecurityAsOf asOf)
        {
            context.MayChangeDaily();
            return context.State.LatestCutoffOf(name, calendar, context.View.EndOfWindow(asOf))?.For(asOf.Security) ?? asOf.For(-1);
        }
    }

    private static string? ScheduleNamed(Call call) =>
        call.Reference(0) is { } name && call.Scope.Knows(name, "schedule", call.Scope.Definition.Schedules.Select(schedule => schedule.Id))
            ? name.Text
            : null;

    private static SecurityReference YearBefore(Call call) => new("year_before", call.Slot, (context, asOf) =>
        {
            context.MayChangeDaily();
            var (view, end) = (context.View, context.View.EndOfWindow(asOf));
            return YearWindow.YearOf(view, end, YearWindow.DateOf(view, end).Year - 1);
        });

    private static SecurityAsOf AtEndOfEarlierMonth(EvaluationContext context, SecurityAsOf asOf, int months, SessionCalendar calendar)
    {
        context.MayChangeDaily();
        var month = calendar[context.View.EndOfWindow(asOf).Last].MonthNumber() - months;
        var lastDay = calendar.Before(calendar.OnOrAfter(Dates.FirstOfMonth(month + 1)));
        return context.View.AtClose(lastDay).For(asOf.Security);
    }

    private static SecurityNode? TradingDaysLater(Call call) =>
        (call.Whole(0, 0, 1000), call.Scope.Calendar) is ({ } days, var calendar)
            ? DailyNode(call, FieldType.Date, $"later {days} {calendar}", (context, asOf) =>
                DateOf(context, calendar.In(context.View.Market).After(asOf.Day, days))
            )
            : null;

    private static TradingDayNode? TradingDayFrom(Call call) =>
        call.Value(0, FieldType.Date) is { } date ? new TradingDayNode(date, call.Scope.Calendar) : null;

    private static SecurityNode? OfSchedule(Call call, Func<IRunState, string, NamedCalendar, int, int?> dayFrom)
    {
        if (ScheduleNamed(call) is not { } name)
        {
            return null;
        }

        var calendar = call.Scope.Calendar;
        return DailyNode(
            call,
            FieldType.Date,
            $"{call.Name} {name} {calendar}",
            (context, asOf) => DateOf(context, dayFrom(context.State, name, calendar, asOf.Day)),
            Needs.Of(NeedKind.Setting, name)
        );
    }
}
