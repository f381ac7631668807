using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Words;

/// <summary>Questions about universes, index lists and past events.</summary>
internal static class MembershipWords
{
    private const string Topic = "Membership";

    public static Word[] All() =>
        [
            new(
                Receiver.Subject,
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
                Receiver.Subject,
                Topic,
                "HadMembers(index, ...)",
                "Whether any of these indices had members at the previous close; false at a first review.",
                call =>
                    Indices(call) is { } ids
                        ? new SubjectNode(
                            FieldType.Boolean,
                            $"HadMembers {string.Join('\n', ids)}",
                            call.Slot,
                            (f, _) => Array.Exists(ids, f.State.HadMembers) ? 1 : 0,
                            Needs.Of(NeedKind.FormerIndex, ids)
                        )
                        : null
            ),
            new(
                Receiver.Subject,
                Topic,
                "PublishedIn(\"index\")",
                "Whether it is on that index's latest list in the members table; unknown when there is none. The index need not be in this file.",
                call =>
                    call.Reference(0) is { Text: var id }
                        ? new SubjectNode(
                            FieldType.Boolean,
                            $"PublishedIn {id}",
                            call.Slot,
                            (f, s) => f.State.IsPublishedIn(id, s.Security),
                            Needs.Of(NeedKind.PublishedList, id)
                        )
                        : null
            ),
            OfEvent("Happened(\"event\")", FieldType.Boolean, "Whether the event of that name has applied to it in this run.", (_, day) =>
                day is null ? 0 : 1
            ),
            OfEvent("LastDate(\"event\")", FieldType.Date, "The day on which it last did; unknown when it never has.", (f, day) =>
                day is null ? double.NaN : f.View.Calendar[day.Value].DayNumber
            ),
        ];

    public static SubjectNode InAny(Group[] groups, int slot) =>
        new(
            FieldType.Boolean,
            "In",
            slot,
            (frame, subject) =>
            {
                using var aside = new Aside(frame);
                foreach (var group in groups)
                {
                    if (group.Contains(frame, subject))
                    {
                        return 1;
                    }
                }

                return 0;
            },
            null,
            groups
        );

    private static string[]? Indices(Call call) =>
        call.All(position => call.Reference(position) is { } name && call.Scope.KnowsIndex(name) ? name.Text : null);

    private static Word OnList(string signature, string help, ListKind list) =>
        new(Receiver.Subject, Topic, signature, help, call =>
            Indices(call) is { } ids
                ? new SubjectNode(
                    FieldType.Boolean,
                    $"{call.Name} {string.Join('\n', ids)}",
                    call.Slot,
                    (frame, subject) => IsOnAny(frame.State, ids, list, subject.Security) ? 1 : 0,
                    Needs.Of(list == ListKind.Reserves ? NeedKind.Index : NeedKind.FormerIndex, ids)
                )
                : null
        );

    private static bool IsOnAny(IRunState state, string[] ids, ListKind list, int security)
    {
        foreach (var id in ids)
        {
            if (state.IsOn(id, list, security))
            {
                return true;
            }
        }

        return false;
    }

    private static Word OfEvent(string signature, FieldType type, string help, Func<EvaluationContext, int?, double> answer) =>
        new(Receiver.Subject, Topic, signature, help, call =>
            call.Reference(0) is { } name
            && call.Scope.Knows(name, "event", call.Scope.Definition.Events.Select(e => e.Name).OfType<string>())
                ? new SubjectNode(
                    type,
                    $"{call.Name} {name}",
                    call.Slot,
                    (f, s) => answer(f, f.State.LastDayOf(name.Text, s.Security)),
                    Needs.Of(NeedKind.Event, name.Text)
                )
                : null
        );
}
