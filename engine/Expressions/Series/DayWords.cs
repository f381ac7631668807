using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Series;

/// <summary>The words of a series' formula for its own levels, its days, and the steps back from one day to another.</summary>
internal static class DayWords
{
    public const string Topic = "In a series' formula";

    /// <summary>What every such word needs, which keeps it out of the caches that runs share.</summary>
    public static Needs OfSeries { get; } = Needs.Of(NeedKind.Series, "series");

    public static Word[] All() =>
        [
            Word("previous", "The series' own unrounded level on the day before.", call =>
                Node(call, FieldType.Number, (context, asOf) => context.Series!.OwnLevel(asOf.Day - 1), OwnLevels(call))
            ),
            Word("level", "The series' own unrounded level on an earlier day, as in At(month_end).level.", OwnLevel),
            Word("days", "The calendar days since the series' day before: 3 on most Mondays.", call =>
                Node(call, FieldType.Number, DaysSince)
            ),
            Word("date", "The day itself.", call => Node(call, FieldType.Date, (context, asOf) => SecurityWords.DateOf(context, asOf.Day))),
            Word("first_date", "The day from which the series is calculated: its base date, if the data reaches it.", call =>
                Node(call, FieldType.Date, (context, _) => SecurityWords.DateOf(context, context.Series!.FirstDay))
            ),
            Word("DaysAgo(n)", "The series' day n days earlier, as in DaysAgo(1).Rate(CASH).", DaysAgo),
            Word("Days(n)", "The series' last n days, the day itself included. DaysAgo(2).Days(20) ends two days earlier.", call =>
                call.Whole(0, 1, SeriesWords.MostDays) is { } count ? new SeriesWindow(call.Slot, count) : null
            ),
            Word(
                "At(schedule)",
                "The close of the schedule's last date before the day, as in At(month_end).level. The base date counts as such a date.",
                At
            ),
            Word("PreviousDate(schedule)", "The date of At(schedule).", call =>
                DateOfSchedule(call, (series, schedule, day) => series.DateBefore(schedule, day))
            ),
            Word(
                "NextDate(schedule)",
                "The schedule's next date, which may be the day itself. NextDate(month_end) - date counts days.",
                call => DateOfSchedule(call, (series, schedule, day) => series.DateOnOrAfter(schedule, day))
            ),
        ];

    public static Word Word(string signature, string help, Func<Call, Term?> bind) => new(Receiver.Day, Topic, signature, help, bind);

    /// <summary>A figure of one of the series' days. It is unknown before the first.</summary>
    public static SecurityNode Node(Call call, FieldType type, SecurityReader read, Needs? needs = null) =>
        new(type, call.Name, call.Slot, (context, asOf) => asOf.Day < 0 ? BeforeData(context) : read(context, asOf), OfSeries.With(needs));

    public static RuleValue BeforeData(EvaluationContext context) => RuleValue.Unknown($"the days before {context.View.Calendar[0].Iso()}");

    /// <summary>Null after reporting a mistake.</summary>
    public static string? ScheduleAt(Call call, int position) =>
        call.Reference(position) is { } name && call.Scope.Knows(name, "schedule", call.Scope.Definition.Schedules.Select(one => one.Id))
            ? name.Text
            : null;

    private static Needs OwnLevels(Call call) => Needs.Of(NeedKind.OwnLevel, call.Name);

    private static RuleValue DaysSince(EvaluationContext context, SecurityAsOf asOf) =>
        asOf.Day == 0 ? BeforeData(context) : context.View.Calendar[asOf.Day].DayNumber - context.View.Calendar[asOf.Day - 1].DayNumber;

    private static Node? OwnLevel(Call call)
    {
        const string Hint = "write `previous` for the day before, or At(schedule).level";
        var at = call.At;
        return call.Slot == 0 && call.Scope.Series!.IsInFormula
            ? call.Fail("a day's level cannot read itself", Hint)
            : Node(call, FieldType.Number, Read, OwnLevels(call));

        RuleValue Read(EvaluationContext context, SecurityAsOf asOf) =>
            context.Series!.IsPending(asOf.Day)
                ? context.Fail(at, "reads the level that it is working out", Hint)
                : context.Series.OwnLevel(asOf.Day);
    }

    private static SecurityReference? DaysAgo(Call call) =>
        call.Whole(0, 0, SeriesWords.MostDays) is { } count
            ? new($"DaysAgo {count}", call.Slot, (_, asOf) => SecurityAsOf.AtClose(asOf.Security, asOf.Day - count), needs: OfSeries)
            : null;

    private static SecurityReference? At(Call call) =>
        ScheduleAt(call, 0) is { } schedule
            ? new(
                $"At {schedule}",
                call.Slot,
                (context, asOf) => SecurityAsOf.AtClose(asOf.Security, context.Series!.DateBefore(schedule, asOf.Day) ?? -1),
                needs: OfSeries
            )
            : null;

    private static SecurityNode? DateOfSchedule(Call call, Func<ISeriesState, string, int, int?> dayOf) =>
        ScheduleAt(call, 0) is { } schedule
            ? Node(call, FieldType.Date, (context, asOf) => SecurityWords.DateOf(context, dayOf(context.Series!, schedule, asOf.Day)))
            : null;
}

/// <summary>A series' latest days. It is unknown unless the data has them all.</summary>
internal sealed class SeriesWindow : Sequence
{
    private readonly int slot;
    private readonly int count;

    public SeriesWindow(int slot, int count)
        : base(ItemKind.Day, $"{slot}.series days {count}")
    {
        (this.slot, this.count) = (slot, count);
        (Slots, Size, Needs) = (Only(slot), count, DayWords.OfSeries);
    }

    public override bool TryFill(EvaluationContext context, List<SecurityAsOf> items, out string? missing)
    {
        var asOf = context[slot];
        var first = asOf.Day - count + 1;
        missing = first < 0 ? DayWords.BeforeData(context).Missing : null;
        for (var day = first; first >= 0 && day <= asOf.Day; day++)
        {
            items.Add(SecurityAsOf.AtClose(asOf.Security, day));
        }

        return first >= 0;
    }
}
