using MethodologyEngine.Calculation.Derived;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Which indices a run writes, which others it must calculate for them, and which it has to skip.</summary>
internal sealed class IndexChoice
{
    private readonly Plan plan;
    private readonly RunSettings settings;
    private readonly HashSet<IndexId> asked;
    private readonly HashSet<IndexId> wanted;
    private readonly Dictionary<string, SkippedIndex> skipped = [];
    private readonly List<Problem> warnings = [];
    private readonly List<Problem> errors = [];
    private readonly Dictionary<IndexPlan, string[]> needs = new(ReferenceEqualityComparer.Instance);

    /// <param name="isWanted">Narrows the default, when the settings name no index.</param>
    public IndexChoice(Plan plan, RunSettings settings, Func<IndexPlan, bool>? isWanted = null)
    {
        (this.plan, this.settings) = (plan, settings);
        RefuseUnknown(plan, settings);
        Reads = new IndexReads(settings.GivenMembers);
        var published = plan.Editions.SelectMany(edition => edition.Published).Where(index => isWanted?.Invoke(index) ?? true);
        var named = settings.Indices.Where(id => !plan.HasSeries(id.Declaration));
        asked = UnderAllNames(plan, settings.Indices.Count > 0 ? named : published.Select(index => new IndexId(index.Id)));
        Series = new SeriesChoice(plan, settings);
        wanted = UnderAllNames(plan, asked.Concat(Series.Indices));
    }

    public SeriesChoice Series { get; }

    /// <summary>False when the run needs no index, for itself or for a series.</summary>
    public bool HasAny => wanted.Count > 0;

    private HashSet<string> WantedDeclarations => field ??= [.. wanted.Select(id => id.Declaration)];

    public IndexReads Reads { get; }

    public IEnumerable<SkippedIndex> Skipped =>
        skipped.Values.Where(skip => IsWanted(skip.Index)).OrderBy(skip => skip.Index, StringComparer.Ordinal);

    public IReadOnlyList<Problem> Warnings => warnings;

    /// <summary>Refuses each id of the settings that the methodology lacks.</summary>
    public static void RefuseUnknown(Plan plan, RunSettings settings)
    {
        var all = plan.Editions.SelectMany(edition => edition.Indices).ToList();
        var known = all.Select(index => index.Id).Union(plan.Editions.SelectMany(edition => edition.Series).Select(series => series.Id));
        var problems = new ProblemList();
        foreach (var id in settings.Indices)
        {
            if (
                !plan.HasSeries(id.ToString())
                && !all.Exists(index => index.Id == id.Declaration && (!id.IsOfFamily || index.Family is not null))
            )
            {
                problems.Error(
                    null,
                    $"the methodology has no index called '{id}'",
                    Spelling.Hint(id.ToString(), known) ?? $"it has {string.Join(", ", known)}"
                );
            }
        }

        problems.ThrowIfErrors();
    }

    /// <summary>For a command that is only about indices: refuses a series that is named, and a file that publishes nothing else.</summary>
    /// <param name="why">What a series lacks.</param>
    public static void RefuseSeries(Plan plan, RunSettings settings, string why)
    {
        var series = plan.Editions.SelectMany(edition => edition.Series).Select(one => one.Id).ToList();
        var hasOnlySeries = settings.Indices.Count == 0 && series.Count > 0 && !plan.Editions.Any(edition => edition.Published.Any());
        var named = settings.Indices.FirstOrDefault(id => series.Contains(id.ToString()));
        if (hasOnlySeries || named is not null)
        {
            var subject = named is null ? "this methodology publishes only series" : $"{named} is a series";
            throw new ProblemException(null, $"{subject}, and {why}", "`run` gives its levels, and `explain` the figures of a day");
        }
    }

    public bool IsWritten(IndexId index) => wanted.Contains(index) || wanted.Contains(index.WithoutFamilyValue);

    /// <summary>Whether it is written for its own sake, and not only for a series to read.</summary>
    public bool IsAsked(IndexId index) => asked.Contains(index) || asked.Contains(index.WithoutFamilyValue);

    /// <summary>Whether the index, or some index of the family, is written.</summary>
    public bool IsWanted(string declaration) => WantedDeclarations.Contains(declaration);

    public bool IsSkipped(string declaration) => skipped.ContainsKey(declaration);

    /// <summary>Leaves an index out of the results. It is still calculated for any that needs it.</summary>
    public void Withhold(string declaration)
    {
        wanted.RemoveWhere(id => id.Declaration == declaration);
        WantedDeclarations.Remove(declaration);
    }

    /// <summary>What must be calculated under an edition, in its order. That includes what a later edition needs.</summary>
    public List<IndexPlan> Under(EditionPlan edition)
    {
        var fromThisOn = plan.Editions.SkipWhile(other => other != edition).ToList();
        var chosen = new HashSet<string>();
        var pending = new Stack<string>(fromThisOn.SelectMany(later => later.Indices).Select(index => index.Id).Where(IsWanted));
        while (pending.TryPop(out var id))
        {
            if (skipped.ContainsKey(id) || !chosen.Add(id))
            {
                continue;
            }

            foreach (var consulted in fromThisOn.SelectMany(later => later.IndicesConsultedBy(id, settings.GivenMembers)))
            {
                pending.Push(consulted);
            }

            foreach (var needed in fromThisOn.SelectMany(later => later.Index(id) is { } index ? NeedsOf(later, index) : []))
            {
                pending.Push(needed);
            }

            foreach (var earlier in plan.Editions.Select(any => any.Index(id)?.Definition.Continues).OfType<Scalar>())
            {
                pending.Push(earlier.Text);
            }
        }

        return [.. edition.Indices.Where(index => chosen.Contains(index.Id))];
    }

    /// <summary>Skips an index and all that need it.</summary>
    public void Skip(string id, DataGap gap)
    {
        if (!skipped.TryAdd(id, new SkippedIndex(id, gap.Rule?.Clause, gap.Column, gap.Reason)))
        {
            return;
        }

        var at = gap.Rule?.At ?? plan.Editions.Select(edition => edition.Index(id)).OfType<IndexPlan>().Last().Definition.At;
        foreach (var lost in SkipDependants(id, gap).Where(IsWanted))
        {
            var detail = lost == id ? gap.Description : $"it depends on {id}, and {gap.Description}";
            warnings.Add(Problem.Warning(at, $"{lost} is skipped: {detail}", gap.Hint));
            errors.Add(Problem.Error(at, $"{lost} cannot be calculated: {detail}", gap.Hint));
        }
    }

    /// <summary>A skipped index is an error when the settings name it, or nothing is left.</summary>
    public void RefuseSkips()
    {
        if (
            errors.Count > 0
            && (settings.Indices.Count > 0 || (!Series.HasOneWithoutIndex && plan.Editions.All(edition => Under(edition).Count == 0)))
        )
        {
            throw new ProblemException(errors);
        }
    }

    // An index is one, whatever each edition calls it. One pass finds its later names, and one its earlier.
    public static HashSet<IndexId> UnderAllNames(Plan plan, IEnumerable<IndexId> indices)
    {
        var ids = indices.ToHashSet();
        var renamed = plan.Editions.SelectMany(edition => edition.Indices).Where(index => index.Definition.Continues is not null).ToList();
        foreach (var index in renamed.Concat(Enumerable.Reverse(renamed)))
        {
            string[] names = [index.Definition.Continues!.Text, index.Id];
            ids.UnionWith([.. ids.Where(id => names.Contains(id.Declaration)).SelectMany(id => names.Select(id.Under))]);
        }

        return ids;
    }

    /// <returns>The index itself, and then each one that is skipped with it.</returns>
    private List<string> SkipDependants(string id, DataGap gap)
    {
        var lost = new List<string> { id };
        for (var i = 0; i < lost.Count; i++)
        {
            foreach (var dependant in DependantsOf(lost[i]))
            {
                if (
                    skipped.TryAdd(
                        dependant,
                        new SkippedIndex(dependant, gap.Rule?.Clause, gap.Column, $"it depends on {id}: {gap.Reason}")
                    )
                )
                {
                    lost.Add(dependant);
                }
            }
        }

        return lost;
    }

    private IEnumerable<string> DependantsOf(string id) =>
        from edition in plan.Editions
        from index in edition.Indices
        where NeedsOf(edition, index).Contains(id) || index.Definition.Continues?.Text == id
        select index.Id;

    private string[] NeedsOf(EditionPlan edition, IndexPlan index) =>
        needs.TryGetValue(index, out var known) ? known : needs[index] = [.. edition.IndicesNeededBy(index, settings.GivenMembers)];
}
