using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Expressions.Words;

/// <summary>Questions about the statuses table.</summary>
internal static class StatusWords
{
    public static Word[] All() =>
        [
            Word(
                "HasStatus(\"status\", ...)",
                FieldType.Boolean,
                "Whether it is under any of these statuses on the day, or on any day of a month.",
                isDaily: false,
                (spell, _) => spell is null ? 0 : 1
            ),
            Word(
                "StatusSince(\"status\")",
                FieldType.Date,
                "When its present spell under the status began; unknown when it is under none.",
                isDaily: false,
                (spell, _) => spell?.From.DayNumber ?? double.NaN
            ),
            Word(
                "DaysUnder(\"status\")",
                FieldType.Number,
                "How many trading days in a row it has been under the status, the day itself included.",
                isDaily: true,
                (spell, day) => spell is null ? 0 : Math.Min(day, spell.Last) - spell.First + 1
            ),
            Word(
                "StatusLength(\"status\")",
                FieldType.Number,
                "The trading days of its whole present spell, whose end is known ahead; very large while it has no end.",
                isDaily: false,
                (spell, _) => spell is null ? 0 : spell.Last - spell.First + 1
            ),
        ];

    /// <summary>Statuses are free text, so a slip would match nothing without a word.</summary>
    public static void WarnOfSlip(string status, Location at, ProblemList problems)
    {
        if (
            !StatusNames.Standard.Contains(status)
            && (StatusNames.ReadAs(status) ?? Spelling.Closest(status, StatusNames.Standard)) is { } meant
        )
        {
            problems.Warning(at, $"'{status}' is no standard status", $"did you mean '{meant}'?");
        }
    }

    private static Word Word(string signature, FieldType type, string help, bool isDaily, Func<Spell?, int, double> answer) =>
        new(Receiver.Subject, "Statuses", signature, help, call =>
        {
            if (call.All(call.Text) is not { } statuses)
            {
                return null;
            }

            Array.ForEach(statuses, status => WarnOfSlip(status, call.At, call.Scope.Problems));
            return new SubjectNode(type, $"{call.Name} {string.Join('\n', statuses)}", call.Slot, (frame, subject) =>
                answer(Find(frame, subject, statuses, isDaily), subject.Day)
            );
        });

    private static Spell? Find(EvaluationContext frame, SecurityAsOf subject, string[] statuses, bool isDaily)
    {
        Spell? found = null;
        foreach (var spell in frame.View.Statuses.Of(subject.Security))
        {
            if (spell.Last < (subject.IsSpan ? subject.First : subject.Day) || Array.IndexOf(statuses, spell.Status) < 0)
            {
                continue;
            }

            frame.MayChangeOn(
                spell.First > subject.Day ? spell.First
                : isDaily ? int.MinValue
                : spell.Last + 1
            );
            found = spell.First <= subject.Day ? spell : found;
        }

        return found;
    }
}
