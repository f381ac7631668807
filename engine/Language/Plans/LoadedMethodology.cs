using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Plans;

/// <summary>A methodology that has been read and found sound: its files, and the plan that they make under some settings.</summary>
internal sealed class LoadedMethodology
{
    private LoadedMethodology(MethodologySource source, Plan plan, PlanSettings settings, IReadOnlyList<Problem> warnings) =>
        (Source, Plan, Settings, Warnings) = (source, plan, settings, warnings);

    public MethodologySource Source { get; }

    public Plan Plan { get; }

    public PlanSettings Settings { get; }

    public IReadOnlyList<Problem> Warnings { get; }

    /// <summary>The editions, split at their parameters' dates, each with the values then in force. Oldest first.</summary>
    public IReadOnlyList<MethodologyDefinition> Periods => [.. Plan.Editions.Select(period => period.Definition)];

    /// <summary>The dates from which a new edition or a parameter's later value applies, oldest first.</summary>
    public IReadOnlyList<DateOnly> RuleChanges => [.. Periods.Skip(1).Select(period => period.InForce!.Value)];

    /// <summary>The name that its latest edition gives it.</summary>
    public string Name => Source.Editions[^1].Name;

    /// <summary>The ids of the indices, families and series that its editions declare.</summary>
    public IReadOnlyList<string> Indices =>
        [
            .. Source
                .Editions.SelectMany(edition => edition.Indices.Select(index => index.Id))
                .Union(Source.Editions.SelectMany(edition => edition.Series.Select(series => series.Id))),
        ];

    /// <summary>Null when it has errors. They go to <paramref name="problems"/>, the reader's and the checker's together.</summary>
    public static LoadedMethodology? TryLoad(string reference, PlanSettings settings, ProblemList problems, ReadOptions? reading = null)
    {
        var own = new ProblemList();
        var source = MethodologyReader.Load(reference, own, reading);
        var loaded = source is null ? null : Check(source, settings, own);
        problems.AddRange(own.InReadingOrder());
        return loaded;
    }

    /// <summary>The same files under other settings. Null when that gives errors.</summary>
    public LoadedMethodology? TryWith(PlanSettings settings, ProblemList problems)
    {
        var own = new ProblemList();
        own.AddRange(Warnings);
        var loaded = Check(Source, settings, own);
        problems.AddRange(own.InReadingOrder());
        return loaded;
    }

    /// <summary>Its name, with the labels of these editions, or else of all.</summary>
    public string Title(IReadOnlyList<MethodologyDefinition>? editions = null)
    {
        var labels = (editions ?? Source.Editions).Select(edition => edition.Edition).OfType<string>().ToList();
        return labels.Count == 0 ? Name : $"{Name} ({string.Join(", ", labels)})";
    }

    private static LoadedMethodology? Check(MethodologySource source, PlanSettings settings, ProblemList problems) =>
        Plan.Check(source.Editions, settings, problems) is { } plan ? new(source, plan, settings, problems.InReadingOrder()) : null;
}
