using MethodologyEngine.Expressions.Binding;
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
                (period, _) => period is null ? 0 : 1
            ),
            Word(
                "StatusSince(\"status\")",
                FieldType.Date,
                "When its current status began; unknown when it does not have that status.",
                (period, _) => period?.From.DayNumber ?? double.NaN
            ),
            Word(
                "DaysUnder(\"status\")",
                FieldType.Number,
                "How many trading days in a row it has been under the status, the day itself included.",
                (period, day) => period is null ? 0 : Math.Min(day, period.Last) - period.First + 1,
                growsDaily: true
            ),
            Word(
                "StatusLength(\"status\")",
                FieldType.Number,
                "How many trading days its current status lasts from start to end, future days included; "
                    + "very large if the data gives no end.",
                (period, _) => period is null ? 0 : period.Last - period.First + 1
            ),
        ];

    /// <summary>Statuses are free text, so a misspelt one would match nothing without a word.</summary>
    public static void WarnOfMisspelling(string status, Location at, ProblemList problems)
    {
        if (
            !StatusNames.Standard.Contains(status)
            && (StatusNames.ReadAs(status) ?? Spelling.Closest(status, StatusNames.Standard)) is { } meant
        )
        {
            problems.Warning(at, $"'{status}' is no standard status", $"did you mean '{meant}'?");
        }
    }

    /// <param name="answer">Is given the status that the security is under, if any, and the day.</param>
    private static Word Word(
        string signature,
        FieldType type,
        string help,
        Func<StatusPeriod?, int, double> answer,
        bool growsDaily = false
    )
    {
        return new(Receiver.Security, "Statuses", signature, help, Bind);

        SecurityNode? Bind(Call call)
        {
            if (call.All(call.Text) is not { } statuses)
            {
                return null;
            }

            foreach (var status in statuses)
            {
                WarnOfMisspelling(status, call.At, call.Scope.Problems);
            }

            var meaning = $"{call.Name} {string.Join('\n', statuses)}";
            return new(
                type,
                meaning,
                call.Slot,
                (context, asOf) => answer(Current(context, asOf, statuses, growsDaily), asOf.Day),
                Needs.Of(NeedKind.Table, "statuses")
            );
        }
    }

    private static StatusPeriod? Current(EvaluationContext context, SecurityAsOf asOf, string[] statuses, bool growsDaily)
    {
        StatusPeriod? current = null;
        var firstDay = asOf.IsSpan ? asOf.First : asOf.Day;
        foreach (var period in context.View.Statuses.Of(asOf.Security))
        {
            if (period.Last < firstDay || Array.IndexOf(statuses, period.Status) < 0)
            {
                continue;
            }

            if (period.First > asOf.Day)
            {
                context.MayChangeOn(period.First);
            }
            else
            {
                context.MayChangeOn(growsDaily ? int.MinValue : period.Last + 1);
                current = period;
            }
        }

        return current;
    }
}
