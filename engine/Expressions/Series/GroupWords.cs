using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Series;

/// <summary>The words of a series' formula for an index's weight in each currency or group.</summary>
internal static class GroupWords
{
    /// <summary>The group of the members that meet a condition.</summary>
    public const string Met = "true";

    private delegate RuleValue GroupReader(EvaluationContext context, WeightedGroup group, int day);

    public static Word[] All() =>
        [
            DayWords.Word(
                "Weight(index, condition)",
                "The weight at the close of an index's members that meet a condition, as in Weight(WORLD, currency == \"GBP\").",
                Weight
            ),
            DayWords.Word(
                "Currencies(index, [schedule])",
                "The currencies that an index holds at the close, but for the series' own. "
                    + "With a schedule, those that it held at the close of that schedule's last date.",
                call => Groups(call, Source(call, key: null), scheduleAt: 1, call.Scope.Series!.Currency)
            ),
            DayWords.Word("Groups(index, figure, [schedule])", "The same for each value of a text of its members, such as sector.", call =>
                Key(call, FieldType.Text) is { } key ? Groups(call, Source(call, key), scheduleAt: 2, leftOut: null) : null
            ),
            OfGroup("weight", FieldType.Fraction, "Of a currency or group: its weight at that close, before any change.", OwnWeight),
            OfGroup("name", FieldType.Text, "Of a currency or group: its code or text.", _ => (_, group, _) => RuleValue.Of(group.Name)),
            OfGroup(
                "spot",
                FieldType.Number,
                "Of a currency: what one unit costs in the series' own.",
                call => ExchangeRate(call, isForward: false),
                SourceWords.NeedsOfFx(isForward: false)
            ),
            OfGroup(
                "forward",
                FieldType.Number,
                "Of a currency: its forward rate.",
                call => ExchangeRate(call, isForward: true),
                SourceWords.NeedsOfFx(isForward: true)
            ),
        ];

    private static Word OfGroup(string name, FieldType type, string help, Func<Call, GroupReader> readerFor, Needs? needs = null) =>
        DayWords.Word(name, help, call =>
        {
            var (read, at) = (readerFor(call), call.At);
            return DayWords.Node(
                call,
                type,
                (context, asOf) =>
                    context.Series!.GroupNumbered(asOf.Security) is { } group
                        ? read(context, group, asOf.Day)
                        : context.Fail(at, $"reads '{name}' of no currency or group", $"name the item, as in c => c.{name}"),
                Needs.Of(NeedKind.GroupItem, name).With(needs)
            );
        });

    // A group that left the index since the earlier day would be missing from the sum, and nobody would see it.
    private static GroupReader OwnWeight(Call call)
    {
        var at = call.At;
        return (context, group, day) =>
            day >= group.Day
                ? group.Weight
                : context.Fail(
                    at,
                    "reads a weight from before the close whose groups it sums",
                    "take the groups of that close: Currencies(INDEX, schedule), or DaysAgo(1).Currencies(INDEX)"
                );
    }

    private static GroupReader ExchangeRate(Call call, bool isForward)
    {
        var own = call.Scope.Series!.Currency;
        return (context, group, day) => context.Series!.ExchangeRate(context, group.Name, own, isForward, day);
    }

    private static Node? Key(Call call, FieldType type)
    {
        var key = call.Alone(1, type, call.Scope.Series!.Securities);
        return key?.Needs.ReadsState == true
            ? call.Fail("a series can group members only by figures of the data", "leave out the lists, states and events of the run")
            : key;
    }

    private static WeightSource? Source(Call call, Node? key)
    {
        if (call.Reference(0) is not { } name)
        {
            return null;
        }

        var id = IndexId.Parse(name.Text);
        if (
            !call.Scope.KnowsIndex(name with { Text = id.Declaration })
            || !SourceWords.NamesOneIndex(call, id, call.Scope.Definition.Indices.First(index => index.Id == id.Declaration).Value)
        )
        {
            return null;
        }

        var known = call.Scope.Series!.Weights;
        if (known.Find(source => source.Index == id && source.Key?.Id == key?.Id) is not { } source)
        {
            known.Add(source = new WeightSource(id, key, name.At));
        }

        return source;
    }

    private static SecurityNode? Weight(Call call) =>
        Key(call, FieldType.Boolean) is { } condition && Source(call, condition) is { } source
            ? DayWords.Node(call, FieldType.Fraction, (context, asOf) =>
                context.Series!.Groups(context, source, asOf.Day) is { } groups
                    ? groups.FirstOrDefault(group => group.Name == Met)?.Weight ?? 0
                    : RuleValue.Unknown(GroupList.Missing(context, source, asOf.Day))
            )
            : null;

    private static GroupList? Groups(Call call, WeightSource? source, int scheduleAt, string? leftOut)
    {
        var hasSchedule = call.Count > scheduleAt;
        var schedule = hasSchedule ? DayWords.ScheduleAt(call, scheduleAt) : null;
        return source is null || (hasSchedule && schedule is null) ? null : new GroupList(call.Slot, source, schedule, leftOut);
    }
}

/// <summary>The currencies or groups of an index at one close. Their other figures are those of the day that asks.</summary>
internal sealed class GroupList : Sequence
{
    private const int UsualSize = 10;

    private readonly int slot;
    private readonly WeightSource source;
    private readonly string? schedule;
    private readonly string? leftOut;

    public GroupList(int slot, WeightSource source, string? schedule, string? leftOut)
        : base(ItemKind.Group, $"{slot}.groups {source.Index} {source.Key?.Id} {schedule} {leftOut}")
    {
        (this.slot, this.source, this.schedule, this.leftOut) = (slot, source, schedule, leftOut);
        (Slots, Size, Needs) = (Only(slot), UsualSize, DayWords.OfSeries);
    }

    public static string? Missing(EvaluationContext context, WeightSource source, int day) =>
        day < 0 ? DayWords.BeforeData(context).Missing : $"the weights of {source.Index} on {context.View.Calendar[day].Iso()}";

    public override bool TryFill(EvaluationContext context, List<SecurityAsOf> items, out string? missing)
    {
        var (series, today) = (context.Series!, context[slot].Day);
        var day = schedule is null ? today : series.DateBefore(schedule, today) ?? -1;
        var groups = day < 0 ? null : series.Groups(context, source, day);
        missing = groups is null ? Missing(context, source, day) : null;
        items.AddRange(from one in groups ?? [] where one.Name != leftOut select SecurityAsOf.AtClose(series.NumberOf(one), today));
        return groups is not null;
    }
}
