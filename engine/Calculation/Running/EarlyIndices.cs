using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Calculation.Running;

/// <summary>
/// An index runs from its base date, though the first edition that has it is later. So it is lent to the editions
/// before, from the last review that it needs to have members and weights on that date.
/// </summary>
/// <param name="Plan">With an edition split in two wherever an index joins it.</param>
/// <param name="FirstLevels">For each index that is lent, the first day on which it has a level.</param>
internal sealed record EarlyIndices(Plan Plan, IReadOnlyDictionary<string, int> FirstLevels)
{
    /// <param name="end">The run's last day. An index whose base date is later has no part in it.</param>
    public static EarlyIndices In(Plan plan, MarketView view, bool givenMembers, int end)
    {
        var (dates, calendar) = (new RunDates(plan, view, givenMembers), view.Calendar);
        var (editions, firstLevels) = (plan.Editions.ToList(), new Dictionary<string, int>());
        for (var position = 1; position < plan.Editions.Count; position++)
        {
            var edition = plan.Editions[position];
            var added = edition.Indices.Where(index => IsNew(index, plan.Editions.Take(position))).ToList();
            var early = added.FindAll(index => BaseDayOf(index, calendar) < Math.Min(dates.FirstDayOf(edition), end + 1));
            if (early.Count == 0 || dates.FirstDayOf(edition) <= 0)
            {
                continue;
            }

            // A new index that one of them reads comes along for its list, and has levels only from its own edition.
            var reads = new IndexReads(givenMembers);
            var lent = added.FindAll(index => early.Contains(index) || early.Exists(reader => reads.Reaches(edition, reader, index.Id)));
            lent.ForEach(index => firstLevels[index.Id] = early.Contains(index) ? BaseDayOf(index, calendar) : dates.FirstDayOf(edition));
            var firstDay = early.Min(index => FirstDayNeeded(edition, index, BaseDayOf(index, calendar), lent, dates));
            editions = Lend(editions, edition, lent, calendar[Math.Max(firstDay, 0)]);
        }

        return new(firstLevels.Count == 0 ? plan : Plan.Of(editions), firstLevels);
    }

    private static bool IsNew(IndexPlan index, IEnumerable<EditionPlan> earlier) =>
        index.Definition.Continues is null && earlier.All(edition => edition.Index(index.Id) is null);

    private static int BaseDayOf(IndexPlan index, TradingCalendar calendar) =>
        index.Variants[0].Base.Date is { } date ? Math.Max(calendar.OnOrAfter(date), 0) : int.MaxValue;

    /// <summary>The day of the last review or weighting before a day, of the index and of the lent ones that it reads.</summary>
    private static int FirstDayNeeded(EditionPlan edition, IndexPlan index, int day, List<IndexPlan> lent, RunDates dates)
    {
        var schedules = IndexStarts
            .WeightingSchedules(index)
            .Concat(
                index.Follows.Select(edition.Index).Append(index).Select(reviewed => reviewed?.Review is null ? null : reviewed.Schedule)
            );
        var own = schedules.Select(schedule => (schedule is null ? null : dates.TimetableOf(schedule).Latest(day)?.Day) ?? day).Min();
        var sources = new IndexReads(givenMembers: false).SourcesOf(edition, index).Where(lent.Contains);
        return sources.Select(source => FirstDayNeeded(edition, source, own, lent, dates)).Append(own).Min();
    }

    private static List<EditionPlan> Lend(List<EditionPlan> editions, EditionPlan owner, List<IndexPlan> indices, DateOnly from)
    {
        var result = new List<EditionPlan>();
        foreach (var (position, edition) in editions.Index())
        {
            if (position >= editions.IndexOf(owner) || editions[position + 1].Definition.InForce <= from)
            {
                result.Add(edition);
            }
            else if (position > 0 && edition.Definition.InForce >= from)
            {
                result.Add(Borrowing(edition, owner, indices, edition.Definition.InForce!.Value));
            }
            else
            {
                result.AddRange(edition, Borrowing(edition, owner, indices, from));
            }
        }

        return result;
    }

    /// <summary>An edition with some of a later one's indices, and with the states, events and schedules that they use.</summary>
    private static EditionPlan Borrowing(EditionPlan edition, EditionPlan owner, List<IndexPlan> indices, DateOnly inForce)
    {
        var ids = indices.Select(index => index.Id).ToHashSet();
        return new EditionPlan
        {
            Definition = edition.Definition with { InForce = inForce },
            Parameters = edition.Parameters,
            Fields = Union(edition.Fields, owner.Fields),
            TextTests = edition.TextTests,
            Schedules = Union(edition.Schedules, owner.Schedules),
            States = [.. edition.States.UnionBy(owner.States, state => state.Name)],
            Indices = [.. edition.Indices, .. indices],
            Series = edition.Series,
            Events = [.. edition.Events, .. owner.Events.SelectMany(change => PartsActingOn(ids, change))],
            Intraday = edition.Intraday with { Frequencies = Union(edition.Intraday.Frequencies, owner.Intraday.Frequencies) },
            MissingPricesLimit = edition.MissingPricesLimit,
            Notice = edition.Notice,
        };
    }

    /// <summary>What an event does to some indices, without what it does to any other.</summary>
    private static IEnumerable<EventPlan> PartsActingOn(HashSet<string> ids, EventPlan change)
    {
        // A cascade's steps act where it happened, so the watched indices that are lent get an event of their own.
        foreach (
            var watched in change.Definition.In.GroupBy(name => change.IsCascade && ids.Contains(name.Text), (_, names) => names.ToList())
        )
        {
            var own = watched.Select(name => name.Text).Where(ids.Contains).ToArray();
            List<StepPlan> steps =
            [
                .. from step in change.Steps
                let named = step.In.Length > 0 ? Array.FindAll(step.In, ids.Contains) : own
                where named.Length > 0
                let keepsMove = step.Definition.MoveTo is { } target && ids.Contains(target.Text)
                select step with
                {
                    In = change.IsCascade && step.In.Length == 0 ? [] : named,
                    Definition = keepsMove ? step.Definition : step.Definition with { MoveTo = null },
                },
            ];
            var actsOnWatchedAlone = steps.TrueForAll(step => step.In.All(own.Contains));
            var definition = change.Definition with
            {
                In = actsOnWatchedAlone ? watched.FindAll(name => ids.Contains(name.Text)) : watched,
            };
            if (steps.Count > 0)
            {
                yield return change with
                {
                    Definition = definition,
                    Steps = steps,
                    Watches = [.. definition.In.Select(name => name.Text)],
                };
            }
        }
    }

    private static Dictionary<string, T> Union<T>(IReadOnlyDictionary<string, T> own, IReadOnlyDictionary<string, T> further) =>
        own.UnionBy(further, entry => entry.Key).ToDictionary();
}
