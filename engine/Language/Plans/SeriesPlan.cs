using MethodologyEngine.Expressions.Series;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Plans;

/// <summary>One declaration under `series`, bound.</summary>
internal sealed record SeriesPlan(string Id, SeriesDefinition Definition, Node Level)
{
    public RuleLabel Rule { get; } = new(Definition.Rule ?? "", Id, Definition.At);

    public required string Currency { get; init; }

    public required double BaseValue { get; init; }

    public required int Places { get; init; }

    public required int MaxAgeDays { get; init; }

    /// <summary>Null unless it names exchanges of its own.</summary>
    public required NamedCalendar? Calendar { get; init; }

    /// <summary>Its own, and those of the methodology that it reads. Each comes after those that it reads on the same day.</summary>
    public required IReadOnlyList<SeriesMeasure> Measures { get; init; }

    /// <summary>The levels that it reads, in the order of its formula.</summary>
    public required IReadOnlyList<LevelSource> Reads { get; init; }

    public required IReadOnlyList<WeightSource> Weights { get; init; }

    /// <summary>Those of its formula and its measures.</summary>
    public Needs Needs => Needs.Of([Level, .. Measures.Select(measure => measure.Body)]);

    /// <summary>The indices of the methodology whose levels or weights it reads.</summary>
    public IEnumerable<IndexId> IndicesRead =>
        Reads.Where(source => source.Kind == SourceKind.Index).Select(source => source.Id).Union(Weights.Select(source => source.Index));

    public IEnumerable<string> SeriesRead =>
        Reads.Where(source => source.Kind == SourceKind.Series).Select(source => source.Id.Declaration).Distinct();
}
