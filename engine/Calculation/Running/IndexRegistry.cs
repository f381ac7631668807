using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Calculation.Weighting;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Calculation.Running;

/// <summary>The indices of a run, through its editions.</summary>
internal sealed class IndexRegistry(StateVersion version)
{
    private readonly Dictionary<NamedCalendar, Dictionary<string, FixedFigure>> sharedFactors = [];
    private readonly HashSet<string> stopped = [];
    private Dictionary<string, IndexRun> byId = [];

    /// <summary>Those of the edition in force, in its order.</summary>
    public List<IndexRun> InForce { get; private set; } = [];

    /// <summary>Every index that some edition of the run had, each after those that it depends on.</summary>
    public List<IndexRun> All { get; } = [];

    /// <summary>Null unless it is in force.</summary>
    public IndexRun? Find(string id) => byId.GetValueOrDefault(id);

    public bool HasStopped(string id) => stopped.Contains(id);

    /// <summary>Members, divisors and levels carry on. The new edition's review applies when it is next due.</summary>
    public void ChangeEdition(EditionPlan edition, IEnumerable<IndexPlan> plans, TradingDay today)
    {
        var next = new List<IndexRun>();
        foreach (var plan in plans)
        {
            var index = Find(plan.Id) ?? Find(plan.Definition.Continues?.Text ?? plan.Id);
            if (index is null || index.Plan.IsFamily != plan.IsFamily || next.Contains(index))
            {
                index = new IndexRun(new ConstituentList(today.View.Count, version));
                All.Add(index);
            }

            // A holiday moves a factor's dates, so only indices of one calendar can share its figures.
            sharedFactors.TryAdd(plan.Calendar, []);
            index.Adopt(edition, plan, index.Figures.Under(plan.Weighting, sharedFactors[plan.Calendar]), today);
            next.Add(index);
        }

        foreach (var ended in InForce.Except(next))
        {
            ended.EndDay = today.Number;
        }

        InForce = next;
        byId = next.ToDictionary(index => index.Plan.Id);
    }

    /// <summary>Lets an index that runs ahead of its edition find another by the id that it will have there.</summary>
    public void AddLaterId(string id, string laterId)
    {
        if (Find(id) is { } index)
        {
            byId.TryAdd(laterId, index);
        }
    }

    /// <summary>Takes an index out of the run from today's opening.</summary>
    public void Stop(IndexRun index, TradingDay today)
    {
        index.EndDay = today.Number;
        stopped.UnionWith(index.Eras.Select(era => era.Plan.Id));
        InForce = InForce.FindAll(other => other != index);
        byId = byId.Where(entry => entry.Value != index).ToDictionary();
    }
}
