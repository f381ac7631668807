using MethodologyEngine.Calculation.Events;
using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;

namespace MethodologyEngine.Calculation.Running;

/// <summary>The day loop. All that changes on a day does so at its opening, on the previous close; then the day is priced.</summary>
internal sealed class Simulation
{
    private readonly RunOutline outline;
    private readonly Committee committee;
    private readonly EventScheduler events;
    private readonly Reconstitution lister;
    private readonly DayRecorder recorder;
    private List<StatePlan> states = [];
    private int nextEditionOn = int.MinValue;

    public Simulation(RunOutline outline)
    {
        this.outline = outline;
        Run = new RunContext(outline);
        committee = new Committee(Run);
        (events, lister, recorder) = (new EventScheduler(Run, committee), new Reconstitution(Run), new DayRecorder(Run));
    }

    public RunContext Run { get; }

    /// <summary>Every index that some edition of the run had, each after those that it depends on.</summary>
    public List<IndexRun> Indices { get; } = [];

    /// <summary>Runs every day. Beyond the prices, days are opened and never closed.</summary>
    public void RunAll()
    {
        for (var day = outline.Begin; day <= outline.End; day++)
        {
            outline.Settings.Cancellation.ThrowIfCancellationRequested();
            var (isPriced, isLeftOpen) = (day <= Run.Calendar.LastDay, outline.LeavesLastOpen && day == outline.End);
            Open(day, appliesActions: isPriced || isLeftOpen);
            if (isPriced && !isLeftOpen)
            {
                Close();
            }

            if (day % 32 == 0 || day == outline.End)
            {
                outline.Settings.Progress?.Report((day - outline.Begin + 1.0) / (outline.End - outline.Begin + 1));
            }
        }
    }

    private void Open(int day, bool appliesActions)
    {
        Run.MoveTo(day);
        if (day > outline.Begin)
        {
            Run.Indices.ForEach(index => index.ConstituentList.BeginDay());
            events.TestPreviousClose();
        }

        if (day >= nextEditionOn)
        {
            ChangeEdition(outline.EditionOn(day));
        }

        lister.SeatSittingMembers();
        Run.States.Advance(states);
        committee.Open();
        foreach (var index in Run.Indices)
        {
            Run.Serving = index.Itself;
            lister.Renew(index);
        }

        events.Open();
        Run.RefreshFollowers();
        Run.AfterChanges.ForEach(work => work());
        Run.AfterChanges.Clear();
        foreach (var index in Run.Indices)
        {
            Run.Serving = index.Itself;
            Weigh(index, appliesActions);
        }

        committee.Record();
    }

    private void Weigh(IndexRun index, bool appliesActions)
    {
        foreach (var figure in index.HasStarted ? index.Figures.All : [])
        {
            figure.Advance(index.LatestReview!, index.Cutoff);
        }

        foreach (var account in index.Accounts)
        {
            recorder.BeforeChanges(index, account);
            account.Weigher.Open(committee.For(index, account.IndexPortfolio));
            account.IndexPortfolio.EndTrading();
            recorder.AfterChanges(index, account);
            if (appliesActions)
            {
                CorporateActions.Apply(Run, account.IndexPortfolio, account.Valuation.Payouts);
            }

            account.IndexPortfolio.Settle();
        }

        recorder.OnLastDay(index);
        index.Draft = null;
    }

    private void Close()
    {
        foreach (var index in Run.Indices)
        {
            Run.Serving = index.Itself;
            foreach (var account in index.Accounts)
            {
                account.Valuation.Close();
                recorder.AtClose(index, account);
            }
        }
    }

    // Members, divisors and levels carry on. The new edition's review applies when it is next due.
    private void ChangeEdition(EditionPlan edition)
    {
        var indices = new List<IndexRun>();
        foreach (var plan in outline.Choice.Under(edition))
        {
            var known = Run.Index(plan.Id) ?? Run.Index(plan.Definition.Continues?.Text ?? plan.Id);
            if (known is not null && known.Plan.Family is null == plan.Family is null && !indices.Contains(known))
            {
                known.Adopt(edition, plan);
                indices.Add(known);
            }
            else
            {
                indices.Add(new IndexRun(Run, edition, plan));
                Indices.Add(indices[^1]);
            }
        }

        Run.Indices.Except(indices).ToList().ForEach(ended => ended.EndDay = Run.Today);
        Run.ChangeEdition(edition, indices);
        events.ChangeEdition();
        var read = indices
            .SelectMany(index => edition.NeedsOf(index.Plan, outline.Settings.GivenMembers).Named(NeedKind.State))
            .ToHashSet();
        states = [.. edition.States.Where(state => read.Contains(state.Name))];
        nextEditionOn = outline.Plan.Editions.Select(outline.FirstDayOf).Where(first => first > Run.Today).Append(int.MaxValue).Min();
    }
}
