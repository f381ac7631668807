using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Reporting.Rulebook;

/// <summary>What holds for every rule, and so is said once.</summary>
internal static class Conventions
{
    private const string Layout =
        "Each rule stands beside the clause that it comes from. An assumption says how the author read what the clause leaves open. "
        + "A term is defined where it is first needed.";

    private const string ReferenceDate =
        "The reference date is the day whose data a rule reads. At a review it is the cut-off, and otherwise it is the day on which "
        + "the rule is tested. “The last 12 months” and the like are calendar months, of which the last ends on it. "
        + "A security with no data for a test fails that test.";

    private const string Dates =
        "A change holds from the opening of its day. If the market is closed on a scheduled day, the change moves to the next "
        + "trading day, unless its rule says otherwise.";

    private const string AfterClose =
        "A change after a day's close holds from the index's next day. Its cut-off counts from the day of that close.";

    private const string Series =
        "A series has no members. On each day after its first, its formula gives its level from its own previous level and "
        + "from other levels and rates. A level that reaches zero ends the series.";

    public static IEnumerable<string> Of(MethodologyDefinition edition) =>
        new[]
        {
            Layout,
            edition.Indices.Count > 0 ? ReferenceDate : null,
            edition.Schedules.Count > 0 ? Dates : null,
            edition.Schedules.Any(schedule => Schedule.IsAfterClose(schedule.Value.Day)) ? AfterClose : null,
            edition.Series.Count > 0 ? Series : null,
        }.OfType<string>();
}
