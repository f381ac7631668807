using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Which indices a run writes, which others it must calculate for them, and which it has to skip.</summary>
internal sealed class IndexChoice
{
    private readonly Plan plan;
    private readonly RunSettings settings;
    private readonly HashSet<string> wanted;
    private readonly Dictionary<string, SkippedIndex> skipped = [];
    private readonly List<Problem> warnings = [];
    private readonly List<Problem> causes = [];
    private readonly Dictionary<IndexPlan, string[]> needs = new(ReferenceEqualityComparer.Instance);

    /// <param name="isWanted">Narrows the default, when the command names no index.</param>
    public IndexChoice(Plan plan, RunSettings settings, Func<IndexPlan, bool>? isWanted = null)
    {
        (this.plan, this.settings) = (plan, settings);
        var all = plan.Editions.SelectMany(edition => edition.Indices).ToList();
        RefuseUnknown(plan, settings);
        wanted =
            settings.Indices.Count > 0
                ? [.. settings.Indices]
                :
                [
                    .. plan
                        .Editions.SelectMany(edition =>
                            edition.Indices.Where(index =>
                                edition.Definition.Publish.Count == 0 || edition.Definition.Publish.Any(name => name.Text == index.Id)
                            )
                        )
                        .Where(isWanted ?? (_ => true))
                        .Select(index => index.Id),
                ];

        // A series is one, whatever each edition calls it.
        foreach (var index in all.Concat(Enumerable.Reverse(all)))
        {
            if (index.Definition.Continues is { Text: var earlier } && (wanted.Contains(earlier) || wanted.Contains(index.Id)))
            {
                wanted.UnionWith([earlier, index.Id]);
            }
        }
    }

    public IEnumerable<SkippedIndex> Skipped =>
        skipped.Values.Where(skip => IsWanted(skip.Index)).OrderBy(skip => skip.Index, StringComparer.Ordinal);

    public IReadOnlyList<Problem> Warnings => warnings;

    /// <summary>Refuses each id of the settings that the methodology lacks.</summary>
    public static void RefuseUnknown(Plan plan, RunSettings settings)
    {
        var all = plan.Editions.SelectMany(edition => edition.Indices).ToList();
        var problems = new ProblemList();
        foreach (
            var id in settings.Indices.Where(id =>
                !all.Exists(index =>
                    index.Id == id || (index.Family is not null && id.StartsWith(index.Id + ":", StringComparison.Ordinal))
                )
            )
        )
        {
            problems.Error(
                null,
                $"the methodology has no index called '{id}'",
                Spelling.Hint(id, all.Select(index => index.Id)) ?? $"it has {string.Join(", ", all.Select(index => index.Id).Distinct())}"
            );
        }

        problems.ThrowIfErrors();
    }

    public bool IsWritten(string declaration, string id) => wanted.Contains(declaration) || wanted.Contains(id);

    public bool IsWanted(string declaration) =>
        wanted.Contains(declaration) || wanted.Any(id => id.StartsWith(declaration + ":", StringComparison.Ordinal));

    /// <summary>What must be calculated under an edition, in its order.</summary>
    public List<IndexPlan> Under(EditionPlan edition)
    {
        var chosen = new HashSet<string>();
        var pending = new Stack<string>(
            plan.Editions.SkipWhile(e => e != edition).SelectMany(e => e.Indices).Select(index => index.Id).Where(IsWanted)
        );
        while (pending.TryPop(out var id))
        {
            if (!skipped.ContainsKey(id) && chosen.Add(id))
            {
                // What a later edition needs must have run under this one too.
                foreach (var later in plan.Editions.SkipWhile(e => e != edition))
                {
                    Array.ForEach(later.Index(id) is { } index ? NeedsOf(later, index) : [], pending.Push);
                }
            }
        }

        return [.. edition.Indices.Where(index => chosen.Contains(index.Id))];
    }

    /// <summary>Skips an index and all that need it. That is an error when the command named one of them, or nothing is left.</summary>
    public void Skip(string id, RuleLabel? rule, string? column, string reason, string hint)
    {
        if (!skipped.TryAdd(id, new SkippedIndex(id, rule?.Clause, column, reason)))
        {
            return;
        }

        var because = rule is null ? reason : $"{reason}, which rule '{rule}' needs";
        var lost = new List<string> { id };
        for (var i = 0; i < lost.Count; i++)
        {
            var dependants = plan.Editions.SelectMany(edition =>
                edition.Indices.Where(index => NeedsOf(edition, index).Contains(lost[i]) || index.Definition.Continues?.Text == lost[i])
            );
            lost.AddRange([
                .. dependants
                    .Select(index => index.Id)
                    .Where(other => skipped.TryAdd(other, new SkippedIndex(other, rule?.Clause, column, $"it depends on {id}: {reason}"))),
            ]);
        }

        foreach (var index in lost.Where(IsWanted))
        {
            var detail = index == id ? because : $"it depends on {id}, and {because}";
            var at = rule?.At ?? plan.Editions.Select(edition => edition.Index(id)).OfType<IndexPlan>().Last().Definition.At;
            warnings.Add(Problem.Warning(at, $"{index} is skipped: {detail}", hint));
            causes.Add(Problem.Error(at, $"{index} cannot be calculated: {detail}", hint));
        }

        if (causes.Count > 0 && (settings.Indices.Count > 0 || plan.Editions.All(edition => Under(edition).Count == 0)))
        {
            throw new ProblemException(causes);
        }
    }

    private string[] NeedsOf(EditionPlan edition, IndexPlan index) =>
        needs.TryGetValue(index, out var known) ? known : needs[index] = [.. edition.IndicesNeededBy(index, settings.GivenMembers)];
}
