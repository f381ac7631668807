using MethodologyEngine.Calculation.Events;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Answers what expressions ask of the run itself.</summary>
internal sealed class RunState(
    IndexRegistry indices,
    IndexWeights weights,
    States states,
    EventMemory events,
    RunDates dates,
    StateVersion version
) : IRunState
{
    private IReadOnlyDictionary<string, Schedule> schedules = new Dictionary<string, Schedule>();
    private int today;

    public int Version => version.OfAll;

    public int MemoryVersion => version.OfMemory;

    public void MoveTo(int day)
    {
        today = day;
        weights.BeginDay();
        if (dates.Lists.AnyTakesEffectOn(day))
        {
            version.MemoryChanged();
        }
    }

    public void ChangeEdition(EditionPlan edition)
    {
        schedules = edition.Schedules;
        version.MemoryChanged();
    }

    public bool IsOn(string index, ListKind list, int security) =>
        indices.Find(index)?.Constituents is { } constituents
        && list switch
        {
            ListKind.Members => constituents.IsMember(security),
            ListKind.Reserves => constituents[security] == Role.Reserve,
            ListKind.FormerMembers => constituents.WasMember(security),
            _ => constituents.Former(security) == Role.Reserve,
        };

    public bool HadMembers(string index) => indices.Find(index)?.Constituents.HadMembers == true;

    public double IsPublishedIn(string index, int security)
    {
        if (dates.Lists.Latest(IndexId.Parse(index), today) is not { } list)
        {
            return double.NaN;
        }

        return list.Seats.Any(seat => seat.Security == security && !seat.IsReserve) ? 1 : 0;
    }

    public double[]? WeightsOf(EvaluationContext context, string index, int day) => weights.AtOpening(index, day, today, context);

    public double[]? ClosingWeightsOf(string index, int day) => weights.AtClose(index, day);

    public double StateOf(EvaluationContext context, string state, int security) => states.Of(context, state, security);

    // Today's level is not known until the index has closed.
    public double LevelOf(IndexId index, Variant variant, int day) =>
        indices.Find(index.Declaration)?.Calculated.Find(one => one.Id.FamilyValue == index.FamilyValue)?.Levels.Closes is { } closes
        && (day < today || closes.LastDay >= day)
            ? closes.On(day, variant)
            : double.NaN;

    public int? LastDayOf(string eventName, int security) => events.LastDayOf(eventName, security);

    public int? NextDayOf(string schedule, NamedCalendar calendar, int after) =>
        dates.TimetableOf(schedules[schedule].For(calendar)).After(after)?.Day;

    public int? PreviousDayOf(string schedule, NamedCalendar calendar, int before) =>
        dates.TimetableOf(schedules[schedule].For(calendar)).Latest(before - 1)?.Day;

    public SecurityAsOf? LatestCutoffOf(string schedule, NamedCalendar calendar, SecurityAsOf moment) =>
        dates.LatestCutoff(schedules[schedule].For(calendar), moment);
}
