using System.Runtime.CompilerServices;
using MethodologyEngine.Calculation.Events;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>
/// While the first run on a large market goes forward, a spare core prepares its columns and works out the statistics of
/// its reviews. They depend on the market alone, so this changes the speed and nothing else.
/// </summary>
internal sealed class WorkAhead : IDisposable
{
    private const long FewestPrices = 1_000_000;

    private static readonly ConditionalWeakTable<MarketView, object> Prepared = [];

    private readonly MarketView view;
    private readonly Task work;
    private volatile int runDay;
    private volatile bool isStopped;

    private WorkAhead(Plan plan, MarketView view, RunSettings settings, WantedDays wanted)
    {
        this.view = view;
        work = Task.Factory.StartNew(
            () => Work(plan, settings, wanted),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    /// <summary>Null when it would not pay.</summary>
    public static WorkAhead? Start(Plan plan, MarketView view, RunSettings settings, WantedDays wanted)
    {
        var isLarge = (long)view.Count * view.Calendar.LastDay >= FewestPrices;
        return isLarge && Environment.ProcessorCount > 1 && Prepared.TryAdd(view, new object()) ? new(plan, view, settings, wanted) : null;
    }

    public void RunHasReached(int day) => runDay = day;

    /// <summary>Stops it and waits, so that it never outlives the run.</summary>
    public void Dispose()
    {
        isStopped = true;
        work.GetAwaiter().GetResult();
    }

    private static void CollectStatistics(Term? term, List<Node> statistics, HashSet<TermId> seen)
    {
        if (term is null || !seen.Add(term.Id))
        {
            return;
        }

        if (term is Node statistic and (StatisticNode or PairStatisticNode))
        {
            if (statistic.ReadsSlot(0) && statistic.SlotsOtherThan(0) == 0)
            {
                statistics.Add(statistic);
            }

            return;
        }

        // Most reviews never leave the first level of a relaxation.
        foreach (var part in term is RelaxedGroup ? term.AlwaysRun[..1] : term.AlwaysRun)
        {
            CollectStatistics(part, statistics, seen);
        }
    }

    private void Work(Plan plan, RunSettings settings, WantedDays wanted)
    {
        try
        {
            var readsMonths = plan.Editions.SelectMany(edition => edition.Indices).Any(index => index.Lookback.Months > 0);
            PrepareColumns(plan.Fields, readsMonths);
            var (dates, choice) = (new RunDates(plan, view, settings.GivenMembers), new IndexChoice(plan, settings));
            foreach (var edition in plan.Editions.Reverse())
            {
                var context = RuleEvaluation.Begin(edition, view, EmptyState(dates), settings, new RunLog());
                foreach (var indices in choice.Under(edition).Where(dates.IsReviewed).GroupBy(index => index.Schedule!))
                {
                    var reviews = dates
                        .TimetableOf(indices.Key)
                        .All.Where(review => review.Day >= (wanted.Start ?? 0) && review.Day <= wanted.End)
                        .Where(review => dates.EditionOn(review.Day) == edition);
                    WorkOn(indices, indices.Key.Cutoff, [.. reviews], context);
                }
            }
        }
        catch (ProblemException)
        {
            // Bad data is left for the run to report, if it meets it too.
        }
    }

    private static RunState EmptyState(RunDates dates)
    {
        var version = new StateVersion();
        var indices = new IndexRegistry(version);
        return new(
            indices,
            new IndexWeights([], indices, version),
            new States(dates, version, new RunLog()),
            new EventMemory(version),
            dates,
            version
        );
    }

    // From the last field and the last security, since the run meets them from the first.
    private void PrepareColumns(IReadOnlyList<Field> fields, bool readsMonths)
    {
        var byTable = fields.ToLookup(field => field.Definition.Table == FieldTable.Prices);
        foreach (var field in byTable[false].Reverse().TakeWhile(_ => !isStopped))
        {
            FieldSource.Find(view, field);
        }

        var columns = byTable[true].Select(field => view.Daily(field.Name, field.Definition.Daily)).OfType<DailyColumn>().ToList();
        for (var security = view.Count - 1; security >= 0 && !isStopped; security--)
        {
            columns.ForEach(column => column.Prepare(security, withMonths: readsMonths));
            view.Actions.Moves(security);
        }
    }

    private void WorkOn(IEnumerable<IndexPlan> indices, Offset cutoff, List<ScheduledDate> reviews, EvaluationContext context)
    {
        var (statistics, seen) = (new List<Node>(), new HashSet<TermId>());
        foreach (var term in indices.SelectMany(index => index.ListTerms))
        {
            CollectStatistics(term, statistics, seen);
        }

        // A rolling statistic is worked out for many reviews at once, so it goes forward, ahead of the run.
        var rolling = statistics.FindAll(statistic =>
            statistic.Rolling is { } bulk && context.Evaluator.Rolling!.Pays(bulk, view, reviews.Count)
        );
        foreach (var review in reviews.Where(review => review.Day > runDay).TakeWhile(_ => !isStopped))
        {
            rolling.ForEach(statistic => statistic.Rolling!.TableAt(context, cutoff.MomentFor(view, review), view.Count));
        }

        // Any other that is cached goes back from the last review until it meets the run.
        var others = statistics.Except(rolling).OfType<StatisticNode>().Where(context.Evaluator.DependsOnMarketAlone).ToList();
        foreach (var review in Enumerable.Reverse(reviews).TakeWhile(review => review.Day > runDay && !isStopped))
        {
            var moment = cutoff.MomentFor(view, review);
            others.RemoveAll(statistic => !TryForAll(statistic, moment, context with { Gaps = new GapLog() }));
        }
    }

    private bool TryForAll(Node statistic, SecurityAsOf moment, EvaluationContext context)
    {
        for (var security = 0; security < view.Count && !isStopped; security++)
        {
            if (view.IsPresent(moment.For(security)))
            {
                context.Evaluate(statistic, moment.For(security));
            }
        }

        return !context.HasGap;
    }
}
