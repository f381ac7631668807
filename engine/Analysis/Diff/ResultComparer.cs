using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>Compares two sets of results over the days that both cover.</summary>
/// <param name="market">Null when both are saved runs.</param>
internal sealed class ResultComparer(IndexKeys keys, Market? market, GapTolerance tolerance)
{
    /// <summary>The reviews after the prices that are compared too.</summary>
    public IReadOnlySet<ProFormaReview> ProForma { get; init; } = new HashSet<ProFormaReview>();

    /// <param name="notBefore">Leaves earlier days out.</param>
    public ResultDifference Compare(RunResult first, RunResult second, DateOnly? notBefore = null)
    {
        var (from, to) = (new[] { first.From, second.From, notBefore ?? default }.Max(), first.To < second.To ? first.To : second.To);
        if (from > to)
        {
            throw new ProblemException(
                null,
                $"A runs from {first.From.Iso()} to {first.To.Iso()} and B from {second.From.Iso()} to {second.To.Iso()}, "
                    + "so there is no day to compare",
                "compare runs that overlap, and see --from and --to"
            );
        }

        var (a, b) = (new ComparedSide(first, keys, from, to, ProForma), new ComparedSide(second, keys, from, to, ProForma));
        List<string> onlyInA = [.. a.Ids.Where(id => !b.Ids.ContainsKey(id.Key)).Select(id => id.Value.ToString())],
            onlyInB = [.. b.Ids.Where(id => !a.Ids.ContainsKey(id.Key)).Select(id => id.Value.ToString())];
        var indices = new List<IndexDifference>();
        foreach (var key in a.Ids.Keys.Intersect(b.Ids.Keys).OrderBy(key => b.Ids[key]))
        {
            var (ours, theirs) = (a.Series(key), b.Series(key));
            onlyInA.AddRange(ours.Keys.Except(theirs.Keys).Select(kind => Label(a.Ids[key], kind)));
            onlyInB.AddRange(theirs.Keys.Except(ours.Keys).Select(kind => Label(b.Ids[key], kind)));
            List<SeriesGap> gaps =
            [
                .. ours
                    .Keys.Intersect(theirs.Keys)
                    .OrderBy(kind => kind.Variant)
                    .Select(kind => Gap(ours[kind], theirs[kind], rescales: first.FirstCalculated != second.FirstCalculated)),
            ];
            List<RoleDifference> roles = [.. Roles(a, b, key)];
            indices.Add(
                new IndexDifference(b.Ids[key], a.Ids[key], roles, [.. Changes(a, b, key)], [.. Weights(a, b, key)], gaps)
                {
                    Latest = Latest(a, b, key, roles) is { } lists ? lists with { IsProForma = b.IsProForma(key, lists.Date) } : null,
                    Turnover = gaps.MaxBy(gap => gap.Dates.Length)?.Dates is [var firstDay, ..] shared
                        ? (a.Turnover(key, firstDay, shared[^1]), b.Turnover(key, firstDay, shared[^1]))
                        : (double.NaN, double.NaN),
                }
            );
        }

        return new ResultDifference(
            from,
            to,
            indices,
            [.. onlyInA.Order(StringComparer.Ordinal)],
            [.. onlyInB.Order(StringComparer.Ordinal)]
        )
        {
            Runs = (new(first.From, first.To), new(second.From, second.To)),
            ProForma = ProForma,
        };

        static string Label(IndexId id, (Variant Variant, string Currency) kind) =>
            $"{id} ({kind.Variant.ToString().ToLowerInvariant()}, {kind.Currency})";
    }

    /// <summary>Its levels owe nothing to the day on which the run starts, so they are compared as they stand.</summary>
    public static bool IsSeriesFromBaseDate(LevelSeries levels) => levels is { Variant: Variant.Derived, Start: SeriesStart.BaseDate };

    private static IEnumerable<ChangeDifference> Changes(ComparedSide a, ComparedSide b, IndexId key) =>
        a.Changes(key)
            .ExceptBy(b.Changes(key).Select(Identity), Identity)
            .Select(row => new ChangeDifference(row, IsInA: true))
            .Concat(
                b.Changes(key).ExceptBy(a.Changes(key).Select(Identity), Identity).Select(row => new ChangeDifference(row, IsInA: false))
            )
            .OrderBy(difference => difference.Change.Date)
            .ThenBy(difference => difference.Change.Symbol, StringComparer.Ordinal);

    private static (DateOnly, string, bool) Identity(ChangeRow row) => (row.Date, row.Symbol, row.IsAddition);

    private LatestLists? Latest(ComparedSide a, ComparedSide b, IndexId key, List<RoleDifference> roles)
    {
        // Of several coming reviews, the one to show is one that moves a member. After a postponed change, the last does not.
        var review = roles.FindLast(role => role.IsMemberOnASide && b.IsProForma(key, role.Date))?.Date
            ?? a.ReviewDates(key).Concat(b.ReviewDates(key)).DefaultIfEmpty().Max();
        var (ours, theirs) = (a.ReviewWeights(key, review), b.ReviewWeights(key, review));
        if (ours.Count > 0 && theirs.Count > 0)
        {
            return new(review, IsReview: true, ours, theirs);
        }

        var (closesA, closesB) = (a.Weights(key), b.Weights(key));
        if (closesA.Keys.Intersect(closesB.Keys).Where(date => date >= review).ToList() is [_, ..] shared)
        {
            return new(shared.Max(), IsReview: false, closesA[shared.Max()], closesB[shared.Max()]);
        }

        return (a.MembersOn(key, review, market), b.MembersOn(key, review, market)) is ({ } first, { } second) && review != default
            ? new(review, IsReview: true, Weighted(first, ours), Weighted(second, theirs))
            : null;

        static Dictionary<string, double> Weighted(HashSet<string> members, Dictionary<string, double> known) =>
            members.ToDictionary(symbol => symbol, symbol => known.GetValueOrDefault(symbol, double.NaN));
    }

    private IEnumerable<RoleDifference> Roles(ComparedSide a, ComparedSide b, IndexId key)
    {
        foreach (var date in a.ReviewDates(key).Union(b.ReviewDates(key)).Order())
        {
            if (a.ListOn(key, date, market) is not { } ours || b.ListOn(key, date, market) is not { } theirs)
            {
                continue;
            }

            foreach (
                var symbol in ours
                    .Roles.Keys.Union(theirs.Roles.Keys)
                    .Where(symbol => ours.Roles.GetValueOrDefault(symbol) != theirs.Roles.GetValueOrDefault(symbol))
                    .Order(StringComparer.Ordinal)
            )
            {
                yield return new RoleDifference(
                    date,
                    theirs.Id,
                    ours.Id,
                    symbol,
                    ours.Roles.GetValueOrDefault(symbol),
                    theirs.Roles.GetValueOrDefault(symbol)
                );
            }
        }
    }

    private IEnumerable<WeightDifference> Weights(ComparedSide a, ComparedSide b, IndexId key)
    {
        var (ours, theirs) = (a.Weights(key), b.Weights(key));
        return ours
            .Keys.Intersect(theirs.Keys)
            .Order()
            .SelectMany(date =>
                ours[date]
                    .Keys.Union(theirs[date].Keys)
                    .Select(symbol => new WeightDifference(
                        date,
                        b.Ids[key],
                        symbol,
                        ours[date].GetValueOrDefault(symbol),
                        theirs[date].GetValueOrDefault(symbol)
                    ))
                    .Where(weight => !tolerance.AllowsWeights(weight.A, weight.B))
                    .OrderBy(weight => weight.Symbol, StringComparer.Ordinal)
            );
    }

    private SeriesGap Gap(LevelSeries first, LevelSeries second, bool rescales)
    {
        rescales &= !(IsSeriesFromBaseDate(first) && IsSeriesFromBaseDate(second));

        // A change of rounding shows only in the published figures.
        var (dates, a, b) =
            first.Places == second.Places || rescales
                ? Performance.OnCommonDates(first.Dates, first.Exact, second.Dates, second.Exact)
                : Performance.OnCommonDates(first.Dates, Published(first), second.Dates, Published(second));
        var scale = rescales && dates.Length > 0 && b[0] > 0 ? a[0] / b[0] : 1;
        b = Array.ConvertAll(b, level => level * scale);
        var days = Enumerable.Range(0, dates.Length).ToList();
        var apart = first.Dates.Length + second.Dates.Length - (2 * dates.Length);
        return new SeriesGap(
            second.Index,
            second.Variant,
            second.Currency,
            dates,
            a,
            b,
            days.Count == 0 ? -1 : days.MaxBy(day => Math.Abs(b[day] - a[day])),
            Performance.TrackingError(b, a),
            apart,
            apart > 0 || days.Exists(day => !tolerance.AllowsLevels(a[day], b[day]))
        )
        {
            Days = (first.Dates.Length, second.Dates.Length),
            IsScaled = rescales,
        };

        static double[] Published(LevelSeries series) => [.. series.Exact.Select((_, day) => series.Level(day))];
    }
}
