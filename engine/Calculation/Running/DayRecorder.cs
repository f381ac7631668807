using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Writes down what each day did to each index: its review, changes, reserves and weights.</summary>
internal sealed class DayRecorder(RunContext run)
{
    private readonly Dictionary<IndexPortfolio, int[]> reserves = [];

    /// <summary>While the book still holds yesterday's members.</summary>
    public void BeforeChanges(IndexRun index, Account account)
    {
        var (book, roster) = (account.IndexPortfolio, index.ConstituentList);
        var hasChanged = roster.ChangedOn == run.Today || index.FamilyChangedOn == run.Today;
        if (
            !hasChanged
            || run.Today < run.Start
            || run.Today == run.Outline.Begin
            || index.Draft is not null
            || !index.IsWritten(book)
            || (index.Eras.Count == 1 && index.Eras[0].FirstDay == run.Today)
        )
        {
            return;
        }

        if (index.DailyMembership is not { } follower)
        {
            foreach (var move in roster.Moves)
            {
                Write(move.Security, move.IsAddition, move.Cause);
            }

            return;
        }

        for (var security = 0; security < run.View.Count; security++)
        {
            var wasIn = book.Find(security) is not null || account.Weigher.IsWaiting(security);
            if (index.Holds(book, security) != wasIn)
            {
                Write(security, !wasIn, follower.CauseOf(security));
            }
        }

        void Write(int security, bool isAddition, Cause cause) =>
            run.Log.Changes.Add(new ChangeRow(run.Date, book.Id, run.Symbol(security), isAddition, cause.Rule.Clause, cause.Reason));
    }

    public void AfterChanges(IndexRun index, Account account)
    {
        var (book, roster) = (account.IndexPortfolio, index.ConstituentList);
        if (index.Draft is { } draft && (index.Plan.Family is null || index.IsWritten(book)))
        {
            Trace(index, account, draft);
        }

        if (
            run.Today >= run.Start
            && (roster.ChangedOn == run.Today || run.Today == run.Start)
            && index.HasLists
            && index.IsWritten(book)
            && roster.With(Role.Reserve) is var waiting
            && !waiting.SequenceEqual(reserves.GetValueOrDefault(book, []))
        )
        {
            reserves[book] = [.. waiting];
            run.Log.Reserves.Add(
                new ReserveList(run.Date, book.Id, [.. waiting.Select(run.Symbol).Order(StringComparer.Ordinal)])
                {
                    Causes = roster
                        .Causes.DistinctBy(cause => run.Symbol(cause.Key))
                        .ToDictionary(cause => run.Symbol(cause.Key), cause => (cause.Value.Rule.Clause, cause.Value.Reason)),
                }
            );
        }
    }

    public void AtClose(IndexRun index, Account account)
    {
        var book = account.IndexPortfolio;
        var isDue = run.Settings.DailyWeights || run.Today == run.Start + run.DayCount - 1 || account.Weigher.Latest?.Day == run.Today;
        if (isDue && run.Today >= run.Start && index.IsWritten(book))
        {
            foreach (var holding in book.Holdings)
            {
                run.Log.Weights.Add(
                    new WeightRow(
                        run.Date,
                        book.Id,
                        run.Symbol(holding.Security),
                        holding.Security,
                        holding.Price,
                        holding.Shares,
                        holding.Factor,
                        holding.Capping,
                        holding.Value / book.Value
                    )
                );
            }
        }
    }

    public void OnLastDay(IndexRun index)
    {
        if (run.Today != run.Outline.End || run.Settings.Detail is not { } isAsked)
        {
            return;
        }

        var (verdicts, checks) = (new List<Verdict>(), new Dictionary<int, IReadOnlyList<RuleCheck>>());
        foreach (var security in Enumerable.Range(0, run.View.Count).Where(security => isAsked(run.Date, run.Symbol(security))))
        {
            var verdict = new Verdict(
                security,
                index.ConstituentList[security],
                Ground.Given,
                index.ConstituentList.Former(security) == Role.Member,
                null
            );
            if (index.DailyMembership is { } follower)
            {
                (verdict, checks[security]) = follower.Explain(verdict);
            }

            var family = index.Plan.Family is null ? null : index.Accounts.Find(account => index.Holds(account.IndexPortfolio, security));
            verdicts.Add(verdict with { Note = family?.IndexPortfolio.Id ?? verdict.Note });
        }

        run.Log.LastDay.Add(
            new ReviewTrace
            {
                Date = run.Date,
                Index = index.Plan.Id,
                Cutoff = run.Date,
                DataDate = run.Calendar[run.Opening.Last],
                Follows = index.Plan.Follows,
                Steps = [.. checks.Values.SelectMany(own => own.Select(check => check.Rule)).Distinct()],
                Verdicts = verdicts,
                Checks = checks,
            }
        );
    }

    private void Trace(IndexRun index, Account account, TraceDraft draft)
    {
        var (book, roster) = (account.IndexPortfolio, index.ConstituentList);
        var rebalancing = account.Weigher.Latest is { } latest && latest.Day == run.Today ? latest : null;
        var (total, isWritten) = (book.SumValues(), run.Today >= run.Start && index.IsWritten(book));
        var verdicts = new List<Verdict>(index.DailyMembership is null ? draft.Verdicts.Length : 0);
        for (var security = 0; security < draft.Verdicts.Length; security++)
        {
            if (Final(index, book, draft, security) is not { } verdict)
            {
                continue;
            }

            verdicts.Add(verdict);
            if (verdict.Role != Role.Out && isWritten)
            {
                var holding = book.Find(security);
                var weight = holding is null ? (double?)null : rebalancing?.Weights[security] ?? holding.Value / total;
                run.Log.Reviews.Add(
                    new ReviewRow(
                        run.Date,
                        book.Id,
                        run.Symbol(security),
                        verdict.Role == Role.Reserve,
                        verdict.Rank > 0 ? verdict.Rank : null,
                        weight,
                        holding?.Factor,
                        holding?.Capping
                    )
                );
            }
        }

        foreach (var (security, checks) in draft.Checks.Where(detail => book.Find(detail.Key) is not null))
        {
            checks.AddRange(index.Figures.All.Select(figure => figure.Explain(security)));
        }

        run.Log.Traces.Add(
            new ReviewTrace
            {
                Date = run.Date,
                Index = book.Id,
                Cutoff = run.Calendar[draft.Cutoff.Day],
                DataDate = run.Calendar[draft.Cutoff.Last],
                IsGiven = draft.IsGiven,
                Follows = index.Plan.Follows,
                Steps = draft.Steps,
                Relaxations = draft.Relaxations,
                Verdicts = verdicts,
                Checks = draft.Checks.ToDictionary(detail => detail.Key, detail => (IReadOnlyList<RuleCheck>)detail.Value),
                BindingCaps = rebalancing?.BindingCaps ?? [],
                WeightsDate = rebalancing?.PricedOn ?? run.Calendar[run.PreviousClose.Last],
            }
        );
    }

    private Verdict? Final(IndexRun index, IndexPortfolio book, TraceDraft draft, int security)
    {
        var roster = index.ConstituentList;
        var role = roster[security] == Role.Member && !index.Holds(book, security) ? Role.Out : roster[security];
        var first = draft.Verdicts[security];
        var wasMember =
            roster.Former(security) == Role.Member
            && (double.IsNaN(book.Family) || index.DailyMembership!.FamilyOf[security] == book.Family);
        if (first?.Role == role || (first is null && role == Role.Out && !wasMember))
        {
            return first;
        }

        if (index.DailyMembership is not null)
        {
            if (run.Settings.Detail?.Invoke(run.Date, run.Symbol(security)) == true)
            {
                draft.Checks.TryAdd(security, []);
            }

            return new Verdict(
                security,
                role,
                Ground.Given,
                wasMember,
                RuleLabel.Of(index.Plan.Definition, "") with
                {
                    Name = $"Follows {string.Join(", ", index.Plan.Follows)}",
                }
            );
        }

        var cause = roster.Causes.GetValueOrDefault(security)
            ?? new Cause(new RuleLabel("", "No longer listed", index.Plan.Definition.At), "no longer listed");
        return (first ?? new Verdict(security, role, Ground.Event, wasMember, null)) with
        {
            Role = role,
            Ground = Ground.Event,
            Rule = cause.Rule,
            Note = cause.Reason,
        };
    }
}
