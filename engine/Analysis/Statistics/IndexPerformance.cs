using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Statistics;

/// <summary>One index of a run, with its headline statistics. They are of the price return in its own currency.</summary>
/// <param name="Members">At its last close that has weights, heaviest first.</param>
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

    /// <summary>
    /// Whether the index has another id for a part of the run. The contributions and the growth without caps in
    /// <see cref="Summary"/> then cover that part too, and its series do not.
    /// </summary>
    public bool IsRenamed { get; private init; }

    public LevelSeries Price => Series[0];

    public DateOnly From => Price.Dates[0];

    public DateOnly To => Price.Dates[^1];

    public string LastLevel => Shown.Number(Price.Exact[^1], Price.Places);

    public double Return => Performance.Return(Price.Exact);

    public double YearlyReturn => Performance.YearlyReturn(Price.Dates, Price.Exact);

    public double Volatility => Performance.Volatility(Price.Exact);

    public Drawdown Drawdown => Performance.WorstDrawdown(Price.Exact);

    public double Turnover => Holdings.YearlyTurnover(Summary.Turnover, From, To);

    /// <summary>Its dates, when it does not span the run.</summary>
    public string? ShorterPeriod => From == Run.From && To == Run.To ? null : $"{Shown.Date(From)} to {Shown.Date(To)}";

    /// <summary>The return that the contributions sum to.</summary>
    public double AttributedReturn => IsRenamed ? Summary.Contributions.Sum(part => part.Return) : Return;

    /// <summary>Says so when <see cref="AttributedReturn"/> is not of its own dates.</summary>
    public string? AttributionNote => IsRenamed ? "under all its ids in the run" : null;

    public Dictionary<int, double> Weights => Members.ToDictionary(member => member.Security, member => member.Weight);

    /// <summary>The indices that have levels, in the order in which the latest edition declares them.</summary>
    public static List<IndexPerformance> AllOf(RunResult run, IReadOnlyList<MethodologyDefinition> editions)
    {
        var declared = editions.Reverse().SelectMany(edition => edition.Indices).Select(index => index.Id).Distinct().ToList();
        var continued = editions.SelectMany(edition => edition.Indices).Select(index => index.Value.Continues?.Text).ToHashSet();
        var series = run.Levels.Where(one => one.Dates.Length > 0).ToLookup(one => one.Index);
        var members = LatestMembers(run.Weights);
        return
        [
            .. run
                .Indices.Where(index => series.Contains(index.Id))
                .OrderBy(index => declared.IndexOf(index.Id.Declaration))
                .ThenBy(index => index.Id)
                .Select(
                    (index, position) =>
                        new IndexPerformance(
                            index,
                            [.. series[index.Id]],
                            members.GetValueOrDefault(index.Id) ?? [],
                            FormattableString.Invariant($"index-{position + 1}"),
                            run
                        )
                )
                .Select(index =>
                    index with
                    {
                        IsRenamed =
                            index.Price.Start == SeriesStart.Continued || (index.To < run.To && continued.Contains(index.Id.Declaration)),
                    }
                ),
        ];
    }

    private static Dictionary<IndexId, List<WeightRow>> LatestMembers(IReadOnlyList<WeightRow> weights)
    {
        var latest = new Dictionary<IndexId, List<WeightRow>>();
        for (var i = weights.Count - 1; i >= 0; i--)
        {
            var row = weights[i];
            var rows = latest.TryGetValue(row.Index, out var known) ? known : latest[row.Index] = [];
            if (rows.Count == 0 || rows[0].Date == row.Date)
            {
                rows.Add(row);
            }
        }

        foreach (var rows in latest.Values)
        {
            rows.Sort((a, b) => a.Weight != b.Weight ? b.Weight.CompareTo(a.Weight) : string.CompareOrdinal(a.Symbol, b.Symbol));
        }

        return latest;
    }
}
