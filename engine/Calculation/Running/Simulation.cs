using MethodologyEngine.Calculation.Derived;
using MethodologyEngine.Calculation.Events;
using MethodologyEngine.Calculation.History;
using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Calculation.Weighting;
using MethodologyEngine.Calculation.Weighting.Staged;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>What is done with an index at its opening, between its changes and the move of its divisor.</summary>
internal delegate void ActionStage(IndexRun index, CalculatedIndex calculated, TradingDay today, EvaluationContext context, RunLog log);

/// <summary>The day loop. All that changes on a day does so at its opening, on the previous close; then the day is priced.</summary>
internal sealed class Simulation
{
    private const int DaysBetweenProgress = 32;

    private readonly RunState state;
    private readonly IndexWeights weights;
    private readonly States states;
    private readonly Recollection recollection;
    private readonly Committee committee;
    private readonly Reconstitution reconstitution;
    private readonly EventScheduler events;
    private readonly TermsOfChanges terms;
    private readonly Valuation valuation;
    private readonly MissingPrices missingPrices;
    private readonly WeightAlerts alerts;
    private readonly DayRecorder recorder;
    private readonly HashSet<string> withoutPortfolio;
    private readonly Dictionary<IndexRun, EvaluationContext> contexts = [];
    private List<StatePlan> statesRead = [];
    private int nextEditionOn;

    public Simulation(
        Plan plan,
        MarketView view,
        RunSettings settings,
        RunDates dates,
        IndexChoice choice,
        IndexStops stops,
        RunPeriod period
    )
    {
        (Plan, Settings, Dates, Choice, Stops) = (plan, settings, dates, choice, stops);
        var version = new StateVersion();
        var memory = new EventMemory(version);
        Indices = new IndexRegistry(version);
        states = new States(dates, version, Log);
        weights = new IndexWeights(plan.Editions, Indices, version);
        state = new RunState(Indices, weights, states, memory, dates, version);
        var membership = new DailyMembership(Indices, Log);
        committee = new Committee(plan, view.Market, settings.GivenMembers, Indices, choice, Log);
        reconstitution = new Reconstitution(dates, Indices, membership, settings.Detail, Log);
        terms = new TermsOfChanges(new EntryPrices(), new ExitPrices(view, committee, Log.Warnings), new Successions(view));
        var steps = new EventSteps(Indices, membership, memory, terms.EntryPrices, choice, Log);
        var occurrences = Occurrence.ByDay(view, plan);
        recollection = new Recollection(occurrences, dates, Indices, states, memory, settings, Log);
        events = new EventScheduler(occurrences, dates, Indices, membership, committee, steps, memory, Log);
        valuation = new Valuation(view, Indices, settings.Attribution, Log);
        missingPrices = new MissingPrices(view, Log);
        alerts = new WeightAlerts(choice, Log);
        recorder = new DayRecorder(settings, choice, new ShownDays(view.Calendar, period, dates.FirstLevels), Log);
        withoutPortfolio = settings.SparesUnreadPortfolios ? UnreadPortfolios.In(plan, choice) : [];
        Today = new TradingDay(view, period, period.FirstCalculated, view.Calendar.EveryDay);
        Edition = dates.EditionOn(Today.Number);
        Context = RuleEvaluation.Begin(Edition, view, state, settings, Log);
        GroupWeights = new GroupWeights(plan, edition => RuleEvaluation.Begin(edition, view, state, settings, Log));
        nextEditionOn = Today.Number;
    }

    public Plan Plan { get; }

    public RunSettings Settings { get; }

    public RunDates Dates { get; }

    public IndexChoice Choice { get; }

    public IndexStops Stops { get; }

    public IndexRegistry Indices { get; }

    public GroupWeights GroupWeights { get; }

    public RunLog Log { get; } = new();

    public TradingDay Today { get; private set; }

    public EditionPlan Edition { get; private set; }

    /// <summary>For the rules of the edition in force.</summary>
    public EvaluationContext Context { get; private set; }

    /// <summary>Runs every day. Beyond the prices, days are opened and never closed.</summary>
    /// <returns>The gap in the data that stopped it, after which nothing of the run may be used. Null when it ran to its end.</returns>
    public DataGap? Run(WorkAhead? workAhead)
    {
        var period = Today.Period;
        for (var day = period.FirstCalculated; day <= period.End && !Context.HasGap; day++)
        {
            Settings.Cancellation.ThrowIfCancellationRequested();
            workAhead?.RunHasReached(day);
            Today = new TradingDay(Today.View, period, day, Today.Sessions);
            var (isClosed, isLeftOpen) = (day <= period.LastClosed, period.LeavesLastOpen && day == period.End);
            ChangeLists();
            ChangePortfolios(isClosed || isLeftOpen ? CorporateActions.Apply : null);
            if (isClosed)
            {
                Close();
            }

            if (day % DaysBetweenProgress == 0 || day == period.End)
            {
                Settings.Progress?.Report((day - period.FirstCalculated + 1.0) / (period.End - period.FirstCalculated + 1));
            }
        }

        return Context.Gaps.First;
    }

    /// <summary>
    /// Goes on after the run's end, on the last closes. No corporate action is applied, since no price would reflect it.
    /// </summary>
    /// <param name="inPlaceOfActions">It must leave the index as it is.</param>
    /// <returns>As <see cref="Run"/> does.</returns>
    public DataGap? OpenNextDay(ActionStage inPlaceOfActions)
    {
        Settings.Cancellation.ThrowIfCancellationRequested();
        Today = new TradingDay(Today.View, Today.Period, Today.Number + 1, Today.Sessions);
        ChangeLists();
        ChangePortfolios(inPlaceOfActions);
        return Context.Gaps.First;
    }

    public bool HasPortfolio(IndexRun index) => !withoutPortfolio.Contains(index.Plan.Id);

    private List<IndexRun> WithPortfolios() => withoutPortfolio.Count == 0 ? Indices.InForce : Indices.InForce.FindAll(HasPortfolio);

    private TradingDay TodayOf(IndexRun index) => Today.On(index.Plan.Calendar);

    private EvaluationContext ContextOf(IndexRun index) =>
        contexts.TryGetValue(index, out var context) ? context : contexts[index] = Context.For(index);

    private void ChangeLists()
    {
        state.MoveTo(Today.Number);
        foreach (var index in Indices.InForce)
        {
            // An index's day begins at its previous close, so what changes on its holidays adds up until it next opens.
            if (TodayOf(index).FirstCovered == Today.Number)
            {
                index.BeginDay();
            }

            if (Stops.DayOf(index.Plan.Id) <= Today.Number)
            {
                Indices.Stop(index, Today);
            }
        }

        events.TestPreviousClose(Today, Context);
        if (Context.HasGap)
        {
            return;
        }

        if (Today.Number >= nextEditionOn)
        {
            ChangeEdition();
        }

        recollection.CatchUp(Edition, statesRead, Today, state);
        reconstitution.SeatSittingMembers(Today, Context);
        states.Advance(statesRead, Today, Context);
        committee.Open(Today);
        foreach (var index in Indices.InForce)
        {
            reconstitution.Renew(index, TodayOf(index), ContextOf(index));
            index.NoteFirstList(Today);
        }

        events.Open(Today, Context);
    }

    private void ChangePortfolios(ActionStage? actions)
    {
        foreach (var index in WithPortfolios())
        {
            var (today, context) = (TodayOf(index), ContextOf(index));
            if (!today.IsOpen)
            {
                foreach (var calculated in index.Calculated)
                {
                    terms.ExitPrices.WarnOfUnused(calculated, today);
                }

                recorder.RecordLastDay(index, today, context);
                continue;
            }

            foreach (var figure in index.HasStarted ? index.Figures.All : [])
            {
                figure.Advance(index, Dates, today, context, Log);
            }

            for (var i = 0; i < index.Calculated.Count && !context.HasGap; i++)
            {
                ChangePortfolio(index, index.Calculated[i], actions, today, context);
            }

            recorder.RecordLastDay(index, today, context);
            index.TodaysReview = null;
        }

        committee.Record(Edition, Today);
    }

    private void ChangePortfolio(
        IndexRun index,
        CalculatedIndex calculated,
        ActionStage? actions,
        TradingDay today,
        EvaluationContext context
    )
    {
        Log.LastWeights.KeepIfEnding(index, calculated, today);
        recorder.RecordChanges(index, calculated, today);
        var scheduled = index.Plan.Weighting.Rebalance is { } schedule ? Dates.TimetableOf(schedule).On(today.Number) : null;
        var decided = committee.DecisionsOn(index, calculated, isRebalanceDay: index.IsReviewDay || scheduled is not null, today);
        var decisions = alerts.WithRecap(decided, index, calculated, today);
        if (index.HasStarted && (decisions.Count > 0 || Rebalancer.HasWork(index, calculated, scheduled, today)))
        {
            var movesBefore = index.Constituents.Moves.Count;
            new Rebalancer(index, calculated, today, context, terms, Dates, Log).Run(decisions, scheduled);
            DroppedMembers.Record(movesBefore, index, calculated, today, Log);
        }

        if (context.HasGap)
        {
            return;
        }

        ScheduledSteps.WarnIfMissed(index, calculated, Dates, today, Log.Warnings);
        calculated.Portfolio.EndTrading(today);
        terms.ExitPrices.WarnOfUnused(calculated, today);
        recorder.RecordLists(index, calculated, today, context);
        actions?.Invoke(index, calculated, today, context, Log);
        calculated.Portfolio.Settle(today);
        if (Settings.Rows != RowsKept.All)
        {
            calculated.Portfolio.Adjustments.Clear();
        }
    }

    /// <summary>A test of one index may read another's close, so every index closes before any is tested.</summary>
    private void Close()
    {
        var priced = WithPortfolios();
        foreach (var index in priced)
        {
            PriceClose(index);
        }

        foreach (var index in priced)
        {
            weights.KeepClose(index, Today);
        }

        foreach (var index in priced)
        {
            TestAndRecordClose(index);
        }

        recorder.EndClose();
    }

    private void PriceClose(IndexRun index)
    {
        var (today, context) = (TodayOf(index), ContextOf(index));
        var firstLevel = Dates.FirstLevels.GetValueOrDefault(index.Eras[0].Plan.Id);
        for (var i = 0; i < index.Calculated.Count && !context.HasGap; i++)
        {
            var calculated = index.Calculated[i];
            if (!today.IsOpen)
            {
                Valuation.Pass(calculated, today);
                continue;
            }

            if (today.Covers(Math.Max(firstLevel, today.Period.FirstShown)))
            {
                calculated.Levels.RestartAttribution();
            }

            valuation.Close(index, calculated, today, context);
            if (today.IsWritten && today.Number < firstLevel)
            {
                calculated.Levels.Withhold(today.Number - today.Period.Start);
            }
        }

        if (today.IsWritten && today.Number >= firstLevel && Choice.IsWanted(index.Plan.Id) && !context.HasGap)
        {
            missingPrices.Judge(index, today);
        }
    }

    private void TestAndRecordClose(IndexRun index)
    {
        var (today, context) = (TodayOf(index), ContextOf(index));
        for (var i = 0; i < index.Calculated.Count && today.IsOpen && !context.HasGap; i++)
        {
            var calculated = index.Calculated[i];
            alerts.Raise(index, calculated, today, context);
            Breaches.Test(index, calculated, Dates, today, context);
            recorder.RecordWeights(calculated, today);
            GroupWeights.KeepClose(calculated, today);
        }
    }

    private void ChangeEdition()
    {
        Edition = Dates.EditionOn(Today.Number);
        nextEditionOn = Dates.NextEditionAfter(Today.Number);
        Indices.ChangeEdition(Edition, Choice.Under(Edition).Where(index => Stops.DayOf(index.Id) > Today.Number), Today);
        var later = Dates.FirstLevels.Count == 0 ? [] : Plan.Editions.SkipWhile(edition => edition != Edition).Skip(1);
        foreach (var renamed in later.SelectMany(edition => edition.Indices).Where(index => index.Definition.Continues is not null))
        {
            Indices.AddLaterId(renamed.Definition.Continues!.Text, renamed.Id);
        }

        state.ChangeEdition(Edition);
        Context = RuleEvaluation.Begin(Edition, Today.View, state, Settings, Log);
        contexts.Clear();
        events.ChangeEdition([.. Edition.Events.Where(plan => plan.IsBuiltIn || !Settings.GivenMembers)]);
        var read = Indices
            .InForce.SelectMany(index => Edition.NeedsOf(index.Plan, Settings.GivenMembers).Named(NeedKind.State))
            .ToHashSet();
        statesRead = [.. Edition.States.Where(plan => read.Contains(plan.Name))];
    }
}
