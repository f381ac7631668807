using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Words;

/// <summary>Questions about universes, index lists and past events.</summary>
internal static class MembershipWords
{
    private const string Topic = "Membership";

    public static Word[] All() =>
        [
            new(
                Receiver.Security,
                Topic,
                "In(group, ...)",
                "Whether it is in any of these universes or indices. At a review, an index's new list.",
                call => call.All(call.Group) is { } groups ? InAny(groups, call.Slot) : null
            ),
            OnList(
                "WasIn(index, ...)",
                "Whether it was a member at the previous close. At a review, a sitting member.",
                ListKind.FormerMembers
            ),
            OnList("IsReserve(index, ...)", "Whether it is a reserve.", ListKind.Reserves),
            OnList("WasReserve(index, ...)", "Whether it was a reserve at the previous close.", ListKind.FormerReserves),
            new(
                Receiver.Security,
                Topic,
                "HadMembers(index, ...)",
                "Whether any of these indices had members at the previous close; false at a first review.",
                HadMembers
            ),
            new(
                Receiver.Security,
                Topic,
                "PublishedIn(\"index\")",
                "Whether it is on that index's latest list in the members table; unknown when there is none. "
                    + "The index need not be in this file.",
                PublishedIn
            ),
            new(
                Receiver.Security,
                Topic,
                "WasPublishedIn(\"index\")",
                "The same, of the latest list up to the day itself: at a review, the cut-off.",
                call =>
                    OfLatestList(call, FieldType.Boolean, (_, list, security) =>
                        RuleValue.Of(list.Seats.Any(seat => seat.Security == security && !seat.IsReserve))
                    )
            ),
            new(
                Receiver.Security,
                Topic,
                "PublishedOn(\"index\")",
                "The day on which that index's latest list in the members table took effect; unknown when there is none.",
                call => OfLatestList(call, FieldType.Date, (context, list, _) => SecurityWords.DateOf(context, DayOf(list, context)))
            ),
            OfEvent(
                "Happened(\"event\")",
                FieldType.Boolean,
                "Whether the event of that name has applied to it, in this run or as far as the data shows before it.",
                (_, day) => RuleValue.Of(day is not null)
            ),
            OfEvent(
                "LastDate(\"event\")",
                FieldType.Date,
                "The day on which it last did; unknown when it never has.",
                SecurityWords.DateOf
            ),
        ];

    public static SecurityNode InAny(Group[] groups, int slot)
    {
        return new(FieldType.Boolean, "In", slot, IsInAny, needs: null, groups) { Groups = groups };

        RuleValue IsInAny(EvaluationContext context, SecurityAsOf asOf)
        {
            var unrecorded = context.Unrecorded;
            foreach (var group in groups)
            {
                if (group.Contains(unrecorded, asOf))
                {
                    return RuleValue.Of(true);
                }
            }

            return RuleValue.Of(false);
        }
    }

    private static string[]? Indices(Call call) =>
        call.All(position => call.Reference(position) is { } name && call.Scope.KnowsIndex(name) ? name.Text : null);

    private static Word OnList(string signature, string help, ListKind list) =>
        new(Receiver.Security, Topic, signature, help, call => OnList(call, list));

    private static SecurityNode? OnList(Call call, ListKind list)
    {
        if (Indices(call) is not { } ids)
        {
            return null;
        }

        var needs = Needs.Of(list == ListKind.Reserves ? NeedKind.Index : NeedKind.FormerIndex, ids);
        return new(FieldType.Boolean, $"{call.Name} {string.Join('\n', ids)}", call.Slot, IsOnAny, needs);

        RuleValue IsOnAny(EvaluationContext context, SecurityAsOf asOf)
        {
            foreach (var id in ids)
            {
                if (context.State.IsOn(id, list, asOf.Security))
                {
                    return RuleValue.Of(true);
                }
            }

            return RuleValue.Of(false);
        }
    }

    private static SecurityNode? HadMembers(Call call) =>
        Indices(call) is { } ids
            ? new(
                FieldType.Boolean,
                $"HadMembers {string.Join('\n', ids)}",
                call.Slot,
                (context, _) => RuleValue.Of(Array.Exists(ids, context.State.HadMembers)),
                Needs.Of(NeedKind.FormerIndex, ids)
            )
            : null;

    private static SecurityNode? PublishedIn(Call call) =>
        call.Reference(0) is { Text: var id }
            ? new(
                FieldType.Boolean,
                $"PublishedIn {id}",
                call.Slot,
                (context, asOf) => context.State.IsPublishedIn(id, asOf.Security),
                Needs.Of(NeedKind.PublishedList, id)
            )
            : null;

    /// <param name="answer">Is given the index's latest published list up to the day, and the security.</param>
    private static SecurityNode? OfLatestList(Call call, FieldType type, Func<EvaluationContext, PublishedList, int, RuleValue> answer)
    {
        if (call.Reference(0) is not { Text: var id })
        {
            return null;
        }

        var index = IndexId.Parse(id);
        return SecurityWords.DailyNode(call, type, $"{call.Name} {id}", Read);

        RuleValue Read(EvaluationContext context, SecurityAsOf asOf) =>
            context.View.Market.Lists.LastOrDefault(list => list.Index == index && DayOf(list, context) <= asOf.Day) is { } latest
                ? answer(context, latest, asOf.Security)
                : double.NaN;
    }

    private static int DayOf(PublishedList list, EvaluationContext context) => context.View.Calendar.OnOrAfter(list.Date);

    /// <param name="answer">Is given the day on which the event last applied, if it has.</param>
    private static Word OfEvent(string signature, FieldType type, string help, Func<EvaluationContext, int?, RuleValue> answer)
    {
        return new(Receiver.Security, Topic, signature, help, Bind);

        SecurityNode? Bind(Call call)
        {
            var events = call.Scope.Definition.Events.Select(declared => declared.Name).OfType<string>();
            if (call.Reference(0) is not { } name || !call.Scope.Knows(name, "event", events))
            {
                return null;
            }

            return new(
                type,
                $"{call.Name} {name}",
                call.Slot,
                (context, asOf) => answer(context, context.State.LastDayOf(name.Text, asOf.Security)),
                Needs.Of(NeedKind.Event, name.Text)
            );
        }
    }
}
