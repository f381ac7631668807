using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Statistics;

/// <summary>One index or series of a run, with its headline statistics. They are of an index's price return in its own currency.</summary>
/// <param name="Members">At its last close, heaviest first.</param>
/// <param name="Anchor">The id of its section, which holds nothing of the user's text.</param>
internal sealed record IndexPerformance(
    IndexSummary Summary,
    IReadOnlyList<LevelSeries> Series,
    IReadOnlyList<WeightRow> Members,
    string Anchor,
    RunResult Run
)
{
    public IndexId Id => Summary.Id;

    /// <summary>The ids under which it has these levels, oldest first, each with its last day. The last is <see cref="Id"/>.</summary>
    public required IReadOnlyList<(IndexSummary Summary, DateOnly To)> Ids { get; init; }

    public bool IsSeries => Summary.IsSeries;

    /// <summary>For a series, the only levels that it has.</summary>
    public LevelSeries Price => Series[0];

    public DateOnly From => Price.Dates[0];

    public DateOnly To => Price.Dates[^1];

    public string LastLevel => Shown.Number(Price.Exact[^1], Price.Places);

    public double Return => Performance.Return(Price.Exact);

    public double YearlyReturn => Performance.YearlyReturn(Price.Dates, Price.Exact);

    public double Volatility => Performance.Volatility(Price.Exact);

    public Drawdown Drawdown => Performance.WorstDrawdown(Price.Exact);

    public double Turnover => IsSeries ? double.NaN : Holdings.YearlyTurnover(Summary.Turnover, From, To);

    /// <summary>Those between its first level and its last.</summary>
    public List<DateRange> EmptyPeriods => [.. Summary.EmptyPeriods.Where(empty => empty.From > From && empty.To < To)];

    /// <summary>The run's days, without the index's holidays at either end.</summary>
    public DateRange RunDays => Summary.RunDays ?? new(Run.From, Run.To);

    /// <summary>Whether it has a level on the first of those and on the last.</summary>
    public bool SpansRun => From == RunDays.From && To == RunDays.To;

    public Dictionary<int, double> Weights => Members.ToDictionary(member => member.Security, member => member.Weight);

    /// <summary>One for each id that has levels, in the order in which the latest edition declares them. Series come last.</summary>
    public static List<IndexPerformance> AllOf(RunResult run, IReadOnlyList<MethodologyDefinition> editions)
    {
        var indices = editions.Reverse().SelectMany(edition => edition.Indices).Select(index => index.Id);
        var declared = indices.Union(editions.Reverse().SelectMany(edition => edition.Series).Select(series => series.Id)).ToList();
        var levels = run.Levels.Where(one => one.Dates.Length > 0).ToLookup(one => one.Index);
        var found = run
            .Indices.Select(index => (Summary: index, Series: levels[index.Id].Where(one => index.InForce.Contains(one.Dates[0])).ToList()))
            .Where(index => index.Series.Count > 0)
            .OrderBy(index => declared.IndexOf(index.Summary.Id.Declaration))
            .ThenBy(index => index.Summary.Id)
            .ToList();
        var lastDays = found.Select(index => index.Series[0].Dates[^1]).ToHashSet();
        var weights = run.Weights.Where(row => lastDays.Contains(row.Date)).ToLookup(row => (row.Index, row.Date));
        return [.. found.Select((index, position) => Of(index.Summary, index.Series, position))];

        IndexPerformance Of(IndexSummary summary, List<LevelSeries> series, int position)
        {
            var to = series[0].Dates[^1];
            var members = weights[(summary.Id, to)].OrderByDescending(row => row.Weight).ThenBy(row => row.Symbol, StringComparer.Ordinal);
            return new(summary, series, [.. members], FormattableString.Invariant($"index-{position + 1}"), run) { Ids = [(summary, to)] };
        }
    }

    /// <summary>As <see cref="AllOf"/>, but a renamed index is one, under its latest id. Only these match their attribution.</summary>
    public static List<IndexPerformance> ContinuousOf(RunResult run, IReadOnlyList<MethodologyDefinition> editions)
    {
        var all = AllOf(run, editions);
        var lineages = all.OrderBy(index => index.To).ToLookup(index => index.Summary.Lineage);
        return
        [
            .. all.Where(index => lineages[index.Summary.Lineage].Last().Id == index.Id)
                .Select(latest => Joined([.. lineages[latest.Summary.Lineage]])),
        ];
    }

    /// <summary>The edition whose rules hold at its last close.</summary>
    public EditionPlan EditionIn(Plan plan)
    {
        var editions = plan.Editions.Where(Declares).ToList();
        return editions.FindLast(edition => !(edition.Definition.InForce > To)) ?? editions[0];

        bool Declares(EditionPlan edition) =>
            IsSeries ? edition.SeriesCalled(Id.Declaration) is not null : edition.Index(Id.Declaration) is not null;
    }

    /// <summary>With one of its series alone, so that the statistics are of that.</summary>
    public IndexPerformance Only(LevelSeries series) => this with { Series = [series] };

    public bool HasHad(IndexId id) => Ids.Any(name => name.Summary.Id == id);

    /// <summary>Whether a row of the run with this id and date is this index's.</summary>
    public bool Owns(IndexId id, DateOnly date) => Ids.Any(name => name.Summary.Id == id && name.Summary.InForce.Contains(date));

    private static IndexPerformance Joined(List<IndexPerformance> parts) =>
        parts is [var only]
            ? only
            : parts[^1] with
            {
                Ids = [.. parts.SelectMany(part => part.Ids)],
                Series =
                [
                    .. parts
                        .SelectMany(part => part.Series)
                        .GroupBy(series => (series.Variant, series.Currency))
                        .OrderBy(same => same.Key.Variant)
                        .Select(same => Joined([.. same])),
                ],
            };

    private static LevelSeries Joined(List<LevelSeries> parts)
    {
        var days = parts.SelectMany(part => part.Dates.Zip(part.Exact, part.Divisors)).OrderBy(day => day.First).ToList();
        return parts[^1] with
        {
            Dates = [.. days.Select(day => day.First)],
            Exact = [.. days.Select(day => day.Second)],
            Divisors = [.. days.Select(day => day.Third)],
            Start = parts.MinBy(part => part.Dates[0])!.Start,
        };
    }
}
