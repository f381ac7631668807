using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Events;

/// <summary>Applies the decisions table, and records what came of each row.</summary>
internal sealed class Committee(RunContext run)
{
    private readonly ILookup<int, Decision> byDay = run.View.Market.Decisions.ToLookup(decision => run.Calendar.OnOrAfter(decision.Date));
    private readonly HashSet<(Decision Decision, string Index)> applied = [];
    private List<Decision> today = [];
    private bool hasOpened;

    public void Open()
    {
        today = byDay.Count == 0 ? today : [.. byDay[run.Today]];
        if (!hasOpened)
        {
            // A lock, and a word on an index that has no reviews, may still stand from before the run.
            var earlier = byDay.Where(day => day.Key < run.Today).SelectMany(day => day).ToList();
            today.InsertRange(
                0,
                earlier.Where(d =>
                    d.Kind == DecisionKind.Lock
                    && !earlier.Exists(u => u.Kind == DecisionKind.Unlock && u.Security == d.Security && u.Date >= d.Date)
                )
            );
            earlier.ForEach(Force);
            hasOpened = true;
        }

        today.ForEach(Force);
    }

    /// <summary>Removals go first, so that an addition on the same day takes the seat before a reserve can.</summary>
    public void ChangeLists(int day, Func<IndexRun, bool> concerns, Steps steps)
    {
        if (!byDay.Contains(day) || run.Settings.GivenMembers)
        {
            return;
        }

        foreach (var decision in byDay[day].Where(d => d.Kind is DecisionKind.Add or DecisionKind.Remove).OrderByDescending(d => d.Kind))
        {
            foreach (
                var index in run.Indices.Where(index =>
                    index.DailyMembership is null && index.HasStarted && Names(decision, index.Plan.Id) && concerns(index)
                )
            )
            {
                if (
                    decision.Kind == DecisionKind.Add
                        ? steps.Add(index, decision.Security, CauseOf(decision))
                        : steps.Remove(index, decision.Security, CauseOf(decision))
                )
                {
                    applied.Add((decision, index.Plan.Id));
                }
            }
        }

        run.RefreshFollowers();
    }

    /// <summary>Today's decisions on one index's weights and prices. A lock on an index holds for those that follow it.</summary>
    public List<Decision> For(IndexRun index, IndexPortfolio book) => today.Count == 0 ? today : Pick(index, book);

    private List<Decision> Pick(IndexRun index, IndexPortfolio book)
    {
        var own = today.FindAll(d =>
            d.Kind is not (DecisionKind.Add or DecisionKind.Remove)
            && (d.Security < 0 || index.Holds(book, d.Security))
            && (
                Names(d, index.Plan.Id)
                || d.Index == book.Id
                || (d.Kind is DecisionKind.Lock or DecisionKind.Unlock && index.Plan.Follows.Contains(d.Index))
            )
        );
        applied.UnionWith(
            own.Where(d => d.Kind != DecisionKind.Unlock || book.Find(d.Security)?.IsLocked == true).Select(decision => (decision, book.Id))
        );
        return own;
    }

    public void Record()
    {
        if (run.Today < run.Start || byDay.Count == 0)
        {
            return;
        }

        // What was decided before the start, and shaped the first day's lists, is shown too.
        foreach (
            var (decision, index) in applied
                .Where(row =>
                    run.Calendar.OnOrAfter(row.Decision.Date) < run.Today
                    && run.Today == run.Start
                    && run.Outline.Choice.IsWritten(row.Index.Split(':')[0], row.Index)
                )
                .ToList()
        )
        {
            run.Log.Decisions.Add(Row(decision, index, "applied before the start") with { Date = decision.Date });
        }

        foreach (var decision in today.Count == 0 ? [] : byDay[run.Today])
        {
            var books = run
                .Indices.SelectMany(index => index.Accounts.Where(account => index.IsWritten(account.IndexPortfolio)))
                .Select(account => account.IndexPortfolio.Id)
                .ToList();
            var touched = books.FindAll(id => applied.Contains((decision, id)));
            touched.ForEach(id => Write(decision, id, "applied"));
            if (touched.Count == 0 && decision.Index is { } named && books.Contains(named))
            {
                var why =
                    run.Settings.GivenMembers && decision.Kind is DecisionKind.Add or DecisionKind.Remove ? "the lists are given"
                    : decision.Kind == DecisionKind.Add ? "it is a member already, or is no longer listed"
                    : decision.Kind == DecisionKind.Unlock ? "it is not a locked member"
                    : "it is not a member";
                Write(decision, named, $"no change: {why}");
                run.Log.Warn(
                    decision.At,
                    $"the decision of {decision.Date.Iso()} on {named} changes nothing: {why}",
                    "check its date and symbol"
                );
            }
            else if (
                decision.Index is { } id
                && run.Edition.Index(id.Split(':')[0]) is null
                && Spelling.Closest(id, books) is { } meant
                && run.Plan.Editions.All(edition => edition.Index(id) is null)
            )
            {
                run.Log.Warn(
                    decision.At,
                    $"a decision names the index '{id}', which this methodology does not have",
                    $"did you mean '{meant}'?"
                );
            }
        }

        applied.Clear();
    }

    private static bool Names(Decision decision, string id) => decision.Index is null || decision.Index == id;

    private static Cause CauseOf(Decision decision) =>
        new(new RuleLabel("decision", "Committee's decision", decision.At ?? new Location("decisions")), decision.Reason);

    private void Write(Decision decision, string index, string outcome) => run.Log.Decisions.Add(Row(decision, index, outcome));

    private DecisionRow Row(Decision decision, string index, string outcome) =>
        new(
            run.Date,
            index,
            decision.Security < 0 ? "" : run.Symbol(decision.Security),
            decision.Kind,
            decision.Value,
            decision.Reason,
            outcome
        );

    private void Force(Decision decision)
    {
        // With no index named, one that follows another gets the change from there.
        foreach (
            var index in run.Indices.Where(index =>
                index.DailyMembership is not null
                && (decision.Index == index.Plan.Id || (decision.Index is null && index.Plan.Follows.Length == 0))
            )
        )
        {
            if (decision.Kind is DecisionKind.Add or DecisionKind.Remove)
            {
                index.DailyMembership!.Force(decision.Security, decision.Kind == DecisionKind.Add, CauseOf(decision));
                if (
                    run.Today == run.Outline.Begin
                    || decision.Kind == DecisionKind.Add != (index.ConstituentList[decision.Security] == Role.Member)
                )
                {
                    applied.Add((decision, index.Plan.Id));
                }
            }
        }
    }
}
