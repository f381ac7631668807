using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Schedules;

/// <summary>How long before its effective date a change must be announced.</summary>
internal sealed record NoticeRule(RuleLabel Rule, string Written, Duration Length)
{
    public static NoticeRule? Parse(NoticeDefinition? notice, ProblemList problems) =>
        notice is not null && Duration.Parse(notice.AtLeast, problems) is { } length
            ? new(RuleLabel.Of(notice, "Notice"), notice.AtLeast.Text.Trim(), length)
            : null;

    public NoticeTerm TermFor(DateOnly effective, SessionCalendar sessions)
    {
        // An announcement that the data dates may fall on a weekend, so calendar days are not rolled to a trading day.
        var lastDay = Length.Unit switch
        {
            TimeUnit.Day => effective.AddDays(-Length.Count),
            TimeUnit.Month => effective.AddMonths(-Length.Count),
            _ => sessions[sessions.After(Length.Before(sessions, effective))].AddDays(-1),
        };
        return new(Rule, Written, lastDay);
    }
}
