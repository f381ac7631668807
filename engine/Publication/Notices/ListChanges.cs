using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Analysis.Wording;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Publication.Notices;

/// <summary>Reads from a run's results what each review and event does to each list.</summary>
internal sealed class ListChanges(Plan plan, Market market, RunResult result)
{
    private readonly Dictionary<DateOnly, SecurityFacts> factsByDate = [];

    /// <summary>Those that take effect after a day, and are due to be announced by an evening.</summary>
    public List<ListChange> Due(DateOnly after, DateOnly evening)
    {
        var reviews = OfReviews(result.Traces.Where(trace => trace.Date > after && trace.Announcement.IsDueBy(evening)));
        var events = result
            .Changes.Where(change => change.Date > after && change.Announcement.IsDueBy(evening) && !IsForecast(change, evening))
            .GroupBy(change => (change.Date, change.Index))
            .Select(same => OfEvents(same.Key.Date, same.Key.Index, same));

        // A holding that was kept off the list can leave on a review's day.
        return
        [
            .. reviews
                .Concat(events)
                .GroupBy(change => (change.Effective, change.Index))
                .Select(same =>
                    same.First() with
                    {
                        Lines = [.. same.SelectMany(change => change.Lines).DistinctBy(line => (line.Kind, line.Symbol))],
                    }
                ),
        ];
    }

    /// <summary>A review of an index that was calculated only for another's sake is left out.</summary>
    public List<ListChange> OfReviews(IEnumerable<ReviewTrace> traces)
    {
        var reviews = traces.ToList();
        var dates = reviews.Select(review => review.Date).ToHashSet();
        var seats = result.Reviews.Where(row => dates.Contains(row.Date)).ToLookup(row => (row.Date, row.Index));
        return
        [
            .. reviews
                .Where(review => seats.Contains((review.Date, review.Index)))
                .Select(review => OfReview(review, seats[(review.Date, review.Index)])),
        ];
    }

    /// <summary>An index on a day, with no lines yet.</summary>
    public ListChange Empty(DateOnly effective, IndexId id)
    {
        var index = PlanOf(id, effective);
        var name = result.Indices.LastOrDefault(summary => summary.Id == id)?.Name ?? (id.IsOfFamily ? null : index?.Definition.Name);
        var sessions = plan.CalendarOf(id.Declaration).In(market);
        return new(effective, id, name ?? id.ToString())
        {
            LastClose = sessions[sessions.Before(sessions.OnOrAfter(effective))],
            IsDerived = id.IsOfFamily || index?.Follows.Length > 0,
        };
    }

    private IndexPlan? PlanOf(IndexId id, DateOnly date)
    {
        var editions = plan.Editions.Where(edition => edition.Index(id.Declaration) is not null).ToList();
        return (editions.FindLast(edition => !(edition.Definition.InForce > date)) ?? editions.FirstOrDefault())?.Index(id.Declaration);
    }

    /// <summary>What a daily test will find is known only on the evening before, unless the security is to be delisted.</summary>
    private bool IsForecast(ChangeRow change, DateOnly evening) =>
        change.Announcement == Announcement.Unstated
        && PlanOf(change.Index, change.Date) is { Source: not null, Follows: [] }
        && Empty(change.Date, change.Index).LastClose > evening
        && !(SecurityCalled(change.Symbol, change.Date) is { } security && market.Securities[security].Delisted <= change.Date);

    private ListChange OfReview(ReviewTrace review, IEnumerable<ReviewRow> seats)
    {
        var weights = seats.DistinctBy(seat => seat.Symbol).ToDictionary(seat => seat.Symbol, seat => seat.Weight);
        var isFirst = review.Verdicts.AreOfFirstList;
        var lines = new List<NoticeLine>();
        foreach (var verdict in review.Verdicts.OnEitherList())
        {
            var line = Line(isFirst ? LineKind.Member : LineKind.Add, verdict.Security, review.Date) with
            {
                Rank = verdict.Rank > 0 ? verdict.Rank : null,
            };
            if (verdict.Role == Role.Reserve)
            {
                lines.Add(line with { Kind = LineKind.Reserve });
            }

            if (verdict.WasMember != (verdict.Role == Role.Member))
            {
                lines.Add(
                    line with
                    {
                        Kind = verdict.WasMember ? LineKind.Remove : line.Kind,
                        Weight = weights.GetValueOrDefault(line.Symbol),
                        Rule = verdict.Ground == Ground.Given ? "" : verdict.Rule?.Clause ?? "",
                        Reason =
                            verdict.Ground == Ground.FailedFilter
                                ? $"Fails the test: {verdict.Rule?.Name}"
                                : VerdictWords.Reason(review, verdict),

                        // What an event does to a new list cannot keep to the review's notice.
                        Announcement = verdict.Ground == Ground.Event ? Announcement.Unstated : review.Announcement,
                    }
                );
            }
        }

        var change = Empty(review.Date, review.Index);
        return change with { Review = review, IsProvisional = IsProvisional(review, change.LastClose), Lines = InOrder(lines) };
    }

    private bool IsProvisional(ReviewTrace review, DateOnly lastClose)
    {
        var lacksData = review.DataDate < review.Cutoff && review.DataDate < lastClose;
        var isCalculated =
            !review.IsGiven && result.Traces.Any(other => other.Date == review.Date && other is { IsGiven: false, Follows: [] });
        return lacksData && isCalculated;
    }

    private ListChange OfEvents(DateOnly date, IndexId index, IEnumerable<ChangeRow> changes)
    {
        var moves = changes.Select(change =>
            Line(change.IsAddition ? LineKind.Add : LineKind.Remove, change.Symbol, date) with
            {
                Rule = change.Rule,
                Reason = change.Reason,
                Announcement = change.Announcement,
            }
        );
        var reserves = result.Reserves.LastOrDefault(list => list.Index == index && list.Date <= date)?.Symbols ?? [];
        return Empty(date, index) with { Lines = InOrder(moves.Concat(reserves.Select(symbol => Line(LineKind.Reserve, symbol, date)))) };
    }

    private static List<NoticeLine> InOrder(IEnumerable<NoticeLine> lines) =>
        [
            .. lines
                .OrderBy(line => line.Kind)
                .ThenBy(line => line.Kind == LineKind.Reserve ? line.Rank ?? int.MaxValue : 0)
                .ThenBy(line => line.Symbol, StringComparer.Ordinal),
        ];

    /// <summary>A symbol may have passed to another company, so the latest to be listed under it is meant.</summary>
    private int? SecurityCalled(string symbol, DateOnly date) =>
        market
            .Securities.Index()
            .Where(each => each.Item.SymbolOn(date) == symbol && !(each.Item.Listed > date))
            .OrderBy(each => each.Item.Listed)
            .Select(each => (int?)each.Index)
            .LastOrDefault();

    private NoticeLine Line(LineKind kind, string symbol, DateOnly date) =>
        SecurityCalled(symbol, date) is { } security ? Line(kind, security, date) : new(kind, symbol, "");

    private NoticeLine Line(LineKind kind, int security, DateOnly date)
    {
        var facts = factsByDate.TryGetValue(date, out var known) ? known : factsByDate[date] = new SecurityFacts(market, date);
        return new(kind, facts.Symbol(security), facts.Name(security) ?? "") { Sector = facts.Text("sector", security) };
    }
}
