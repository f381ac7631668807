using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>A day from which the rules of a side change.</summary>
/// <param name="IsNew">Whether the sides then differ in a way in which they did not before.</param>
internal sealed record RuleChangeDate(DateOnly Date, bool IsNew);

/// <summary>A review after the prices, at which the sides are compared.</summary>
/// <param name="Index">The key of its declaration.</param>
internal readonly record struct ProFormaReview(string Index, DateOnly Date);

/// <summary>Compares rules that the prices do not reach, at each index's first review under them, and says what it could not.</summary>
internal sealed class ProForma(DiffSides sides, ResultDifference history)
{
    private const int MostNamed = 6;
    private readonly List<RuleChangeDate> changes = [];
    private bool isNextReview;

    /// <summary>The sides, with the coming reviews in their results.</summary>
    public DiffSides Sides { get; private set; } = sides;

    public HashSet<ProFormaReview> Reviews { get; } = [];

    /// <summary>The indices that a coming edition leaves to one side.</summary>
    public List<string> OnlyInA { get; } = [];

    public List<string> OnlyInB { get; } = [];

    /// <summary>A sentence for each part of the comparison that could not be made.</summary>
    public List<string> NotCompared { get; } = [];

    /// <summary>Whether coming rules that differ, or may, have a first review that could not be compared.</summary>
    public bool HasFailed { get; private set; }

    private Market Market => Sides.Market!;

    private DateOnly LastPrice => Market.Calendar[Market.Calendar.LastDay];

    private bool StopsWithinPrices => Sides.Settings.To <= LastPrice;

    public void Compare(CalculatedSide a, CalculatedSide b, RuleTrials trials)
    {
        // A date that both sides have, with nothing new, is worth a look only if the history has not shown the difference.
        var (ours, theirs) = (a.Methodology.RuleChanges, b.Methodology.RuleChanges);
        var dates =
            from date in ours.Union(theirs).Order()
            let isNew = trials.From(date).Except(trials.From(date.AddDays(-1))).Any()
            where isNew || !(ours.Contains(date) && theirs.Contains(date)) || (!history.Differs && trials.From(date).Any())
            select new RuleChangeDate(date, isNew);

        // A side's first edition also applies before its date. If that has shown nothing, its own first review still may.
        var starts = ComingStart(a).Union(ComingStart(b)).Where(date => !history.Differs && trials.From(date).Any()).ToList();
        var all = starts.Select(date => new RuleChangeDate(date, IsNew: true)).Concat(dates).DistinctBy(change => change.Date);
        Extend(a, b, [.. all.OrderBy(change => change.Date)]);
    }

    /// <summary>A saved run holds no coming review. A stand-in gives one, and what that cannot show needs approval.</summary>
    public void Compare(SavedSide saved, CalculatedSide side)
    {
        var (then, now) = (saved.Manifest, side.Manifest);
        if (then.IsReview || then.HasRulesOf(now))
        {
            return;
        }

        // Rules that start just before the last price may have their first review after it.
        var added = side.Methodology.RuleChanges.Except(then.RuleChanges).Where(date => date > LastPrice || !history.Differs).ToList();

        // Of what was to come, and of what a coming first edition replaces, the saved run knows only the parameters.
        var unknown = ComingIn(then, side).Union(ComingStart(side)).Order().ToList();
        var dates = added.Union(unknown.Where(date => !then.HasParametersOf(now, date))).Order().ToList();
        if (StopsWithinPrices)
        {
            NoteBeyondTo(added.Union(unknown).Order());
            return;
        }

        if (dates.Count > 0 && SavedRules.StandIn(then, side, added) is { } standIn)
        {
            Extend(saved, standIn, side, dates.ConvertAll(date => new RuleChangeDate(date, IsNew: true)));
        }

        // With the same files, only a parameter that is set can differ, and the stand-in is exact.
        if (then.HasFilesOf(now))
        {
            return;
        }

        var unseen = added.Where(date => date > LastPrice && !HasFailed && !Reviews.Any(review => review.Date >= date));
        if (unknown.Union(unseen).Order().ToList() is [_, ..] open)
        {
            HasFailed = true;
            NotCompared.Add(
                $"The rules have changed since the run was saved, and those from {Listed(open)} cannot be compared in full, "
                    + "since a saved run holds no coming review. Compare with the earlier methodology to see what the change does."
            );
        }

        if (HasFailed)
        {
            NotCompared.Add("If the change is meant, approve it with --approve.");
        }
    }

    /// <summary>Two saved runs have no rules to calculate a coming review with.</summary>
    public void Compare(SavedManifest a, SavedManifest b)
    {
        var coming = a.RuleDates.Union(b.RuleDates).Where(date => date > history.To).Order().ToList();
        if (coming.Count > 0 && !a.IsReview && !a.HasRulesOf(b))
        {
            NotCompared.Add(
                $"The rules from {Listed(coming)} are not compared, since a saved run holds no coming review. "
                    + "Compare the methodologies to see them."
            );
        }
    }

    /// <summary>Each index's next review, for rules that differ already. Null if they do not, or if it cannot be calculated.</summary>
    public ProForma? AtNextReview(RuleTrials? trials)
    {
        if (Sides.Market is null || StopsWithinPrices)
        {
            return null;
        }

        var next = new ProForma(Sides, history) { isNextReview = true };
        var day = LastPrice.AddDays(1);
        List<RuleChangeDate> dates = [new(day, IsNew: true)];
        DiffSide[] both = [Sides.A, Sides.B];
        if (both is [CalculatedSide a, CalculatedSide b] && trials!.From(day).Any())
        {
            next.Extend(a, b, dates);
        }
        else if (
            both.OfType<SavedSide>().FirstOrDefault() is { Manifest.IsReview: false } saved
            && both.OfType<CalculatedSide>().Single() is var side
            && !saved.Manifest.HasParametersOf(side.Manifest, day)
            && SavedRules.StandIn(saved.Manifest, side, []) is { } standIn
        )
        {
            next.Extend(saved, standIn, side, dates);
        }

        return next is { Reviews.Count: > 0, HasFailed: false } ? next : null;
    }

    /// <summary>Says which indices new rules bear on that have no review to show it.</summary>
    public void NoteUnreviewed(IReadOnlyList<Amendment> amendments, RuleTrials trials)
    {
        foreach (var change in changes.Where(change => change.Date > LastPrice && !isNextReview))
        {
            var rules = trials.From(change.Date).Except(trials.From(LastPrice)).ToHashSet();
            var unreviewed = amendments
                .Where(amendment => amendment.Rules.Any(rules.Contains))
                .SelectMany(amendment => amendment.Indices)
                .Intersect(history.Indices.Select(index => Sides.Keys.KeyOf(index.Index.Declaration)))
                .Where(index => !Reviews.Any(review => review.Index == index && review.Date >= change.Date))
                .ToList();
            if (unreviewed.Count > 0 && !HasFailed)
            {
                NotCompared.Add(
                    $"The rules from {Shown.Date(change.Date)} are not compared for {Prose.Listed(unreviewed, MostNamed)}, "
                        + "for lack of a coming review."
                );
            }
        }
    }

    /// <summary>Says what was compared pro forma, and whether that showed anything.</summary>
    public IEnumerable<string> Notes(ResultDifference results)
    {
        if (Reviews.Count == 0)
        {
            yield break;
        }

        var reviews = Reviews
            .GroupBy(review => review.Date, review => review.Index)
            .OrderBy(day => day.Key)
            .Select(day => $"{Shown.Date(day.Key)} for {Prose.Listed(day.Order(StringComparer.Ordinal), MostNamed)}");
        var why = isNextReview
            ? $"No result differs up to {Shown.Date(LastPrice)}, where the prices end. So the next review"
            : $"The rules change on {Listed(changes.Select(change => change.Date))}, and the prices end on {Shown.Date(LastPrice)}. "
                + "So the first review under the new rules";
        yield return $"{why} is compared pro forma, on the latest data: {string.Join("; ", reviews)}.";
        if (
            !HasFailed
            && !results.Indices.Any(index =>
                index.Roles.Any(role => role.Date > LastPrice) || index.Weights.Any(row => row.Date > LastPrice)
            )
        )
        {
            yield return "Pro forma, both sides have the same members, reserves and weights.";
        }

        yield return "Levels and changes between reviews are compared only as far as the prices go.";
    }

    private static string Listed(IEnumerable<DateOnly> dates) => Prose.Listed(dates.Select(Shown.Date));

    /// <summary>The date of a side's first edition, if that lies after the prices.</summary>
    private List<DateOnly> ComingStart(CalculatedSide side) =>
        side.Methodology.Periods[0].InForce is { } date && date > LastPrice ? [date] : [];

    /// <summary>The dates of a saved run's rules under which some index had not yet been reviewed.</summary>
    private IEnumerable<DateOnly> ComingIn(SavedManifest saved, CalculatedSide side)
    {
        var schedule = saved.RuleChanges.Count == 0 ? [] : ScheduleOf(side).ToList();
        return saved
            .RuleDates.Where(date => date > saved.To)
            .Union(
                saved.RuleChanges.Where(date => schedule.Exists(index => index.Where(day => day >= date).DefaultIfEmpty().Min() > saved.To))
            );
    }

    private void NoteBeyondTo(IEnumerable<DateOnly> dates)
    {
        if (dates.Where(date => date > Sides.Settings.To).ToList() is [_, ..] later)
        {
            NotCompared.Add($"The rules from {Listed(later)} are not compared, since --to is earlier.");
        }
    }

    private void Extend(CalculatedSide a, CalculatedSide b, List<RuleChangeDate> dates)
    {
        if (Extended(a, b, dates) is var (first, second))
        {
            Sides = Sides with { A = first, B = second };
        }
    }

    private void Extend(SavedSide saved, CalculatedSide standIn, CalculatedSide side, List<RuleChangeDate> dates)
    {
        var isFirst = Sides.A == saved;
        if (Extended(isFirst ? standIn : side, isFirst ? side : standIn, dates) is var (first, second))
        {
            Sides = isFirst ? Sides with { A = saved.With(first), B = second } : Sides with { A = first, B = saved.With(second) };
        }
    }

    /// <summary>Null when there is no coming review to compare.</summary>
    private (CalculatedSide A, CalculatedSide B)? Extended(CalculatedSide a, CalculatedSide b, List<RuleChangeDate> dates)
    {
        if (StopsWithinPrices)
        {
            NoteBeyondTo(dates.Where(change => change.IsNew).Select(change => change.Date));
            return null;
        }

        try
        {
            return dates.Count == 0 ? null : Calculate(a, b, dates);
        }
        catch (ProblemException failure)
        {
            var why = failure.Problems.First(problem => problem.Severity == Severity.Error).Message;
            Fail(changes.Count > 0 ? changes : dates.FindAll(change => change.Date > LastPrice), why);
            return null;
        }
    }

    private (CalculatedSide A, CalculatedSide B)? Calculate(CalculatedSide a, CalculatedSide b, List<RuleChangeDate> dates)
    {
        ILookup<string, DateOnly>[] schedules = [ScheduleOf(a), ScheduleOf(b)];
        var wanted = dates.SelectMany(change => FirstReviews(change, a, b, schedules)).ToHashSet();
        if (wanted.Count == 0)
        {
            return null;
        }

        // A side without a review on the day is compared by the list of its review before.
        var needed = wanted.SelectMany(review => schedules.Select(schedule => Standing(schedule, review))).Where(date => date > LastPrice);
        var (first, last) = (needed.Min(), wanted.Max(review => review.Date));
        DiffSides.Both(() => a = a.WithReviews(first, last), () => b = b.WithReviews(first, last));
        var (ours, theirs) = (ListsOf(a), ListsOf(b));
        var lacking = wanted.Where(review => !Has(ours, schedules[0], review) || !Has(theirs, schedules[1], review)).ToList();
        if (lacking.Count > 0)
        {
            var names = lacking.Select(review => review.Index).Distinct().Order(StringComparer.Ordinal);
            Fail(changes, $"the coming review of {Prose.Listed(names, MostNamed)} cannot be calculated, and a warning says why");
        }

        Reviews.UnionWith(wanted.Except(lacking));

        // An index that takes another's members has no dates of its own.
        var days = Reviews.Select(review => review.Date).ToHashSet();
        Reviews.UnionWith(
            ours.Intersect(theirs).Where(list => days.Contains(list.Date) && !schedules.Any(schedule => schedule.Contains(list.Index)))
        );

        // One that was calculated only because another reads it is in no result.
        var shown = a.Result.Reviews.Concat(b.Result.Reviews).Select(row => KeyOf(row.Index)).ToHashSet();
        Reviews.RemoveWhere(review => !shown.Contains(review.Index));
        return (a, b);

        bool Has(HashSet<ProFormaReview> lists, ILookup<string, DateOnly> schedule, ProFormaReview review) =>
            Standing(schedule, review) is var date && (date <= LastPrice || lists.Contains(review with { Date = date }));

        static DateOnly Standing(ILookup<string, DateOnly> schedule, ProFormaReview review) =>
            schedule[review.Index].Where(date => date <= review.Date).DefaultIfEmpty().Max();
    }

    /// <summary>Of each index that both sides then have, on either side's schedule, unless the prices reach it.</summary>
    private List<ProFormaReview> FirstReviews(
        RuleChangeDate change,
        CalculatedSide a,
        CalculatedSide b,
        ILookup<string, DateOnly>[] schedules
    )
    {
        var (ours, theirs) = (DeclaredOn(a, change.Date), DeclaredOn(b, change.Date));
        if (change.Date > LastPrice)
        {
            AddOneSided(OnlyInA, ours.Except(theirs), history.OnlyInA);
            AddOneSided(OnlyInB, theirs.Except(ours), history.OnlyInB);
        }

        // What neither side could calculate so far is among the caveats already.
        var shared = ours.Intersect(theirs).Except(LostBy(a).Intersect(LostBy(b))).ToList();
        var reviews = (
            from index in shared
            from schedule in schedules
            from date in schedule[index].Where(date => date >= change.Date).Order().Take(1)
            where date > LastPrice
            select new ProFormaReview(index, date)
        ).ToList();
        if (reviews.Count == 0 && change.Date > LastPrice && shared.Exists(index => schedules[1][index].Any(date => date > LastPrice)))
        {
            Fail([change], $"their first review lies too far beyond the prices, which end on {Shown.Date(LastPrice)}");
        }
        else if (reviews.Count > 0 || change.Date > LastPrice)
        {
            changes.Add(change);
        }

        return reviews;

        void AddOneSided(List<string> list, IEnumerable<string> indices, IReadOnlyList<string> known) =>
            list.AddRange([
                .. indices
                    .Where(index => Sides.Settings.Indices.Count == 0 || Sides.Settings.Indices.Any(id => KeyOf(id) == index))
                    .Where(index => !known.Concat(list).Any(name => name.Split(' ', ':')[0] == index))
                    .Select(index => $"{index} (from {change.Date.Iso()})"),
            ]);
    }

    private void Fail(List<RuleChangeDate> dates, string why)
    {
        if (dates.Count > 0)
        {
            NotCompared.Add($"The rules from {Listed(dates.Select(change => change.Date))} could not be compared pro forma: {why}.");
            HasFailed |= dates.Exists(change => change.IsNew);
        }
    }

    private string KeyOf(IndexId id) => Sides.Keys.KeyOf(id.Declaration);

    private IEnumerable<string> LostBy(CalculatedSide side) =>
        side.Result.Skipped.Select(lost => lost.Index).Concat(side.Result.Stopped.Select(lost => lost.Index)).Select(Sides.Keys.KeyOf);

    private List<string> DeclaredOn(CalculatedSide side, DateOnly date)
    {
        var edition = side.Plan.Editions.Select(period => period.Definition).Where((period, i) => i == 0 || period.InForce <= date).Last();
        return [.. edition.Indices.Select(index => index.Id).Concat(edition.Series.Select(series => series.Id)).Select(Sides.Keys.KeyOf)];
    }

    private ILookup<string, DateOnly> ScheduleOf(CalculatedSide side) =>
        ComingReviews.Schedule(side.Plan, Market, side.Settings).ToLookup(review => Sides.Keys.KeyOf(review.Index), review => review.Date);

    private HashSet<ProFormaReview> ListsOf(CalculatedSide side) =>
        [
            .. side.Result.Reviews.Select(row => new ProFormaReview(KeyOf(row.Index), row.Date)),
            .. side.Result.Traces.Select(trace => new ProFormaReview(KeyOf(trace.Index), trace.Date)),
        ];
}
