using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Series;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Derived;

/// <summary>Calculates each series once, when it is first asked for.</summary>
internal sealed class SeriesCalculator
{
    private readonly Dictionary<string, SeriesOutcome> outcomes = [];
    private readonly RunSettings settings;
    private readonly LevelSources sources;
    private readonly SeriesDays days;
    private readonly DateOnly? from;
    private readonly DateOnly to;

    /// <param name="indices">The run of the indices, whose days the series share. Null when there is none.</param>
    /// <param name="runUpTo">See <see cref="IndexHistory"/>.</param>
    public SeriesCalculator(
        Plan plan,
        Market market,
        RunSettings settings,
        IndexResults? indices,
        Func<IndexId, DateOnly, IndexResults?> runUpTo
    )
    {
        var published = new PublishedSeries(market, plan.Editions[0].Definition.Currency);
        var lastInData = market.Levels.Select(row => row.Date).Append(market.Calendar[market.Calendar.LastDay]).Max();
        this.settings = settings;
        sources = new LevelSources(plan, market, new IndexHistory(plan, indices, runUpTo), published, Of);
        days = new SeriesDays(plan, market, published);
        from = settings.From ?? indices?.Result.From;
        to = indices?.Result.To ?? (settings.To < lastInData ? settings.To.Value : lastInData);
    }

    public SeriesOutcome Of(string id)
    {
        if (!outcomes.TryGetValue(id, out var outcome))
        {
            outcomes[id] = outcome = Calculate(new SeriesEditions(sources.Plan, id));
        }

        return outcome;
    }

    private SeriesOutcome Calculate(SeriesEditions series)
    {
        if (days.ViewOf(series) is not { } view)
        {
            return new() { Gap = WhyNoDays(series.First) };
        }

        var reader = new SeriesReader(series, view, sources) { NoteCarriedRate = settings.NoteCarriedRate };
        return new SeriesRun(reader, sources.Published, settings, from, to).Calculate();
    }

    private DataGap WhyNoDays(SeriesPlan series)
    {
        var lacks = series.Reads.Select(source =>
            source.Kind switch
            {
                SourceKind.Published when sources.Published.Of(source) is null => sources.Published.Lack(source),
                SourceKind.Series when Of(source.Id.Declaration) is { Levels: null, Gap: { } gap } => gap with
                {
                    Reason = $"it reads {source.Id}: {gap.Reason}",
                },
                _ => null,
            }
        );
        return lacks.FirstOrDefault(gap => gap is not null)
            ?? new(null, "the data has none of its days", "check its `calendar` or `days_of`");
    }
}
