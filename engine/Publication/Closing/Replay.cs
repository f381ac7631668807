using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Closing;

/// <summary>A run from the record's first day, laid against the levels that were published.</summary>
internal sealed class Replay
{
    /// <summary>The table of a correction that no input explains.</summary>
    public const string CalculationTable = "calculation";

    public Replay(Plan plan, Market market, RunSettings settings)
    {
        // Only new warnings may stop a strict call, so that is left to the caller.
        (Plan, Market, Settings) = (plan, market, settings with { Strict = false });
        Result = Calculator.Run(plan, market, Settings);
        var thinDates = Result
            .ThinDays.SelectMany(day => WithReaders(day.Index), (day, id) => (day.Date, Id: id))
            .ToLookup(thin => thin.Id, thin => thin.Date);
        Levels = [.. Result.Levels.Select(series => AsKept(series, [.. thinDates[series.Index.Declaration]]))];
    }

    public Plan Plan { get; }

    public Market Market { get; }

    public RunSettings Settings { get; }

    public RunResult Result { get; }

    /// <summary>As calculated: indicative on a thin day, and otherwise firm.</summary>
    public IReadOnlyList<KeptSeries> Levels { get; }

    /// <summary>
    /// The levels after a day, each series chained on from its last published level. A series that is not among
    /// <paramref name="published"/> has all its days.
    /// </summary>
    /// <param name="published">None of them after <paramref name="through"/>.</param>
    public List<KeptSeries> After(IReadOnlyList<KeptSeries> published, DateOnly through)
    {
        var known = LevelLists.ByKey(published);
        return
        [
            .. from series in Levels.Zip(ScalesTo(published), (levels, scale) => (levels.Key, levels.Levels, Scale: scale))
            let added = series.Levels.Where(level => level.Date > through || !known.ContainsKey(series.Key))
            let scaled = added
                .Select(level => level with { Exact = level.Exact * series.Scale, Divisor = level.Divisor / series.Scale })
                .ToList()
            where scaled.Count > 0
            select new KeptSeries(series.Key, scaled),
        ];
    }

    /// <summary>Each series' last close by a day, chained in the same way.</summary>
    public List<LevelSeries> LastCloses(IReadOnlyList<KeptSeries> published, DateOnly day) =>
        [
            .. from one in Result.Levels.Zip(ScalesTo(published), (series, scale) => (Series: series, Scale: scale))
            let last = Array.FindLastIndex(one.Series.Dates, date => date <= day)
            where last >= 0
            select one.Series with
            {
                Dates = [one.Series.Dates[last]],
                Exact = [one.Series.Exact[last] * one.Scale],
                Divisors = [one.Series.Divisors[last] / one.Scale],
            },
        ];

    /// <summary>
    /// A correction wherever the run starts to move otherwise than a published series. One that was chained on only
    /// stays apart by a fixed ratio, which is no new correction.
    /// </summary>
    public List<Correction> Departures(IReadOnlyList<KeptSeries> published, DateOnly through)
    {
        var calculated = LevelLists.ByKey(Levels);
        return [.. published.SelectMany(series => DeparturesOf(series, calculated.GetValueOrDefault(series.Key, []), through))];
    }

    public static Correction Departure(SeriesKey series, DateOnly date, KeptLevel? published, KeptLevel? calculated) =>
        new(
            date,
            CalculationTable,
            series.Index,
            $"{RunTables.Word(series.Variant)} level in {series.Currency}",
            Spelt(published),
            Spelt(calculated)
        );

    private static List<Correction> DeparturesOf(KeptSeries published, IReadOnlyList<KeptLevel> calculated, DateOnly through)
    {
        var departures = new List<Correction>();
        var (ratio, wasMoving) = (1.0, false);

        // Negligible departures add up, so each is measured from the last one that showed.
        var shownRatio = 1.0;
        foreach (var (date, used, now) in LevelLists.Paired(published.Levels, calculated).TakeWhile(day => day.Date <= through))
        {
            var isMoving = used is not { } a || now is not { } b || !LevelChange.IsSame(a.Exact, b.Exact * ratio);
            if (isMoving && !wasMoving)
            {
                departures.Add(Departure(published.Key, date, used, now) with { IsNegligible = true });
            }

            ratio = isMoving && used?.Exact / now?.Exact is { } next && double.IsFinite(next) ? next : ratio;
            if (isMoving && !(departures[^1].IsNegligible && IsTooSmallToShow(used, now?.Exact * shownRatio)))
            {
                (departures[^1], shownRatio) = (departures[^1] with { IsNegligible = false }, ratio);
            }

            wasMoving = isMoving;
        }

        return departures;
    }

    /// <summary>Less than half of the last decimal. To compare the rounded figures would leave it to chance, day after day.</summary>
    private static bool IsTooSmallToShow(KeptLevel? published, double? calculated) =>
        published is { } level && calculated is { } exact && Math.Abs(level.Exact - exact) < 0.5 / Math.Pow(10, level.Places);

    private static string? Spelt(KeptLevel? level) => level is { } known ? NumberText.Exact(known.Exact) : null;

    private static KeptSeries AsKept(LevelSeries series, HashSet<DateOnly> thinDates)
    {
        var levels = new KeptLevel[series.Dates.Length];
        foreach (var (i, date) in series.Dates.Index())
        {
            var status = thinDates.Contains(date) ? LevelStatus.Indicative : LevelStatus.Firm;
            levels[i] = new KeptLevel(date, series.Exact[i], series.Divisors[i], series.Places, status);
        }

        return new(new SeriesKey(series.Index.ToString(), series.Variant, series.Currency), levels);
    }

    private static IEnumerable<(DateOnly Date, double Published, double Calculated)> LastInCommon(
        IReadOnlyList<KeptLevel> published,
        IReadOnlyList<KeptLevel> calculated
    ) =>
        published
            .Reverse()
            .SelectMany(
                level => calculated.Where(other => other.Date == level.Date && other.Exact > 0),
                (level, other) => (level.Date, level.Exact, other.Exact)
            )
            .Take(1);

    // Exactly 1 when the two agree, so that the new levels are those of a plain run to the last bit.
    private static double ScaleOf(IEnumerable<(DateOnly Date, double Published, double Calculated)> links) =>
        links.OrderByDescending(link => link.Date).ToList() is [var last, ..] && !LevelChange.IsSame(last.Published, last.Calculated)
            ? last.Published / last.Calculated
            : 1;

    /// <summary>For each series, what takes it to its last published level.</summary>
    private IEnumerable<double> ScalesTo(IReadOnlyList<KeptSeries> published)
    {
        var known = LevelLists.ByKey(published);
        var lineages = Result.Indices.DistinctBy(index => index.Id).ToDictionary(index => index.Id.ToString(), index => index.Lineage);
        var links = Levels
            .SelectMany(series => LastInCommon(known.GetValueOrDefault(series.Key, []), series.Levels), (series, link) => (series, link))
            .ToLookup(one => LineOf(one.series), one => one.link);
        return Levels.Select(series => ScaleOf(links[LineOf(series)]));

        // An index that takes another id with an edition goes on from its level under the old one.
        (int, Variant, string) LineOf(KeptSeries series) => (lineages[series.Key.Index], series.Key.Variant, series.Key.Currency);
    }

    private IEnumerable<string> WithReaders(string id) =>
        Plan
            .Editions.SelectMany(edition => edition.Series)
            .Where(series =>
                series.Id != id && (series.SeriesRead.Contains(id) || series.IndicesRead.Any(index => index.Declaration == id))
            )
            .Select(series => series.Id)
            .Distinct()
            .SelectMany(WithReaders)
            .Prepend(id);
}
