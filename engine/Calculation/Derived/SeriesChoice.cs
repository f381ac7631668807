using MethodologyEngine.Expressions.Series;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Derived;

/// <summary>Which series a run writes, and which series and indices it must calculate for them.</summary>
internal sealed class SeriesChoice
{
    public SeriesChoice(Plan plan, RunSettings settings)
    {
        var published = plan.Editions.SelectMany(edition => edition.Series.Select(series => series.Id).Where(edition.Publishes));
        var named = settings.Indices.Select(id => id.ToString()).Where(plan.HasSeries);
        Wanted = [.. (settings.Indices.Count > 0 ? named : published).Distinct().Order(StringComparer.Ordinal)];
        var all = plan.Editions.SelectMany(edition => edition.Series).ToLookup(series => series.Id);
        Needed = [.. Wanted];
        for (var i = 0; i < Needed.Count; i++)
        {
            Needed.AddRange([.. all[Needed[i]].SelectMany(series => series.SeriesRead).Except(Needed)]);
        }

        Indices = [.. Needed.SelectMany(id => all[id]).SelectMany(series => series.IndicesRead).Distinct()];
        HasOneWithoutIndex = Wanted.Exists(id =>
            all[id].All(series => series.Reads.All(source => source.Kind == SourceKind.Published) && series.Weights.Count == 0)
        );
    }

    public List<string> Wanted { get; }

    /// <summary>The wanted ones, and all that they read.</summary>
    public List<string> Needed { get; }

    public List<IndexId> Indices { get; }

    /// <summary>Whether a run has something left when all its indices are skipped.</summary>
    public bool HasOneWithoutIndex { get; }
}
