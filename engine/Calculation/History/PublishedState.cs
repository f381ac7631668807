using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.History;

/// <summary>Answers what expressions ask about an earlier day from the members table. States and events are the run's own.</summary>
/// <param name="hasOwnList">Whether the run has calculated an index's list for the day, which then counts instead.</param>
internal sealed class PublishedState(EditionPlan edition, PublishedLists lists, IRunState run, Func<string, int, bool> hasOwnList)
    : IRunState
{
    private readonly Dictionary<(string Index, int Day), Dictionary<int, PublishedSeat>?> seats = [];
    private EvaluationContext context = null!;
    private int today;
    private int previousClose;
    private int moves;

    public int Version => run.Version + moves;

    public int MemoryVersion => Version;

    /// <param name="isAtClose">A test at the close is made the next morning, when the day's lists are also the former ones.</param>
    /// <param name="forUniverses">Tests the universes that indices follow.</param>
    public void MoveTo(int day, bool isAtClose, EvaluationContext forUniverses)
    {
        (today, previousClose, context) = (day, isAtClose ? day : day - 1, forUniverses);
        seats.Clear();
        moves++;
    }

    /// <summary>
    /// Whether the lists can answer a rule. A present list must be whole, since a rule may add it up.
    /// Of the former ones any will do, since being on it is evidence enough.
    /// </summary>
    public bool Shows(Needs needs)
    {
        var former = needs.Named(NeedKind.FormerIndex).ToList();
        return needs.Named(NeedKind.Index).All(id => PartsOf(id, today).All(part => IsKnown(part, today)))
            && (former.Count == 0 || former.SelectMany(id => PartsOf(id, previousClose)).Any(part => IsKnown(part, previousClose)));
    }

    public bool IsOn(string index, ListKind list, int security)
    {
        var day = list is ListKind.Members or ListKind.Reserves ? today : previousClose;
        return PartsOf(index, day).Any(part => IsOnPart(part, list, day, security));
    }

    public bool HadMembers(string index) => PartsOf(index, previousClose).Any(part => IsKnown(part, previousClose));

    public double IsPublishedIn(string index, int security) =>
        SeatsOf(index, today) is not { } published ? double.NaN
        : published.GetValueOrDefault(security) is { IsReserve: false } ? 1
        : 0;

    public double[]? WeightsOf(EvaluationContext context, string index, int day) => null;

    public double[]? ClosingWeightsOf(string index, int day) => null;

    public double StateOf(EvaluationContext context, string state, int security) => run.StateOf(context, state, security);

    public double LevelOf(IndexId index, Variant variant, int day) => run.LevelOf(index, variant, day);

    public int? LastDayOf(string eventName, int security) => run.LastDayOf(eventName, security);

    public int? NextDayOf(string schedule, NamedCalendar calendar, int after) => run.NextDayOf(schedule, calendar, after);

    public int? PreviousDayOf(string schedule, NamedCalendar calendar, int before) => run.PreviousDayOf(schedule, calendar, before);

    public SecurityAsOf? LatestCutoffOf(string schedule, NamedCalendar calendar, SecurityAsOf moment) =>
        run.LatestCutoffOf(schedule, calendar, moment);

    /// <summary>The index itself, or those that it follows when it has no published list.</summary>
    private IEnumerable<string> PartsOf(string index, int day) =>
        SeatsOf(index, day) is null && edition.Index(index) is { Follows: [_, ..] sources }
            ? sources.SelectMany(source => PartsOf(source, day))
            : [index];

    private bool IsKnown(string index, int day) =>
        hasOwnList(index, today) || SeatsOf(index, day) is not null || UniverseOf(index) is not null;

    private bool IsOnPart(string index, ListKind list, int day, int security)
    {
        if (hasOwnList(index, today))
        {
            return run.IsOn(index, list, security);
        }

        var asksReserves = list is ListKind.Reserves or ListKind.FormerReserves;
        if (SeatsOf(index, day) is { } published)
        {
            return context.View.DelistedDay[security] > day && published.GetValueOrDefault(security)?.IsReserve == asksReserves;
        }

        return !asksReserves && UniverseOf(index)?.Contains(context, context.View.AtOpening(day).For(security)) == true;
    }

    /// <summary>Null unless the data alone says who is in the index.</summary>
    private Group? UniverseOf(string index) => edition.Index(index)?.Source is { Needs.ReadsState: false } universe ? universe : null;

    /// <summary>Null before its first published list.</summary>
    private Dictionary<int, PublishedSeat>? SeatsOf(string index, int day)
    {
        if (!seats.TryGetValue((index, day), out var found))
        {
            var list = lists.Latest(IndexId.Parse(index), day);
            seats[(index, day)] = found = list?.Seats.DistinctBy(seat => seat.Security).ToDictionary(seat => seat.Security);
        }

        return found;
    }
}
