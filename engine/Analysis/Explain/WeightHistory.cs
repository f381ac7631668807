using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Analysis.Explain;

/// <param name="Summary">What the step did to the index as a whole.</param>
/// <param name="Note">What it did to this security or its group, or empty.</param>
internal sealed record WeightAfterStep(RuleLabel Rule, double Weight, string Summary, string Note);

/// <summary>One security's weight after each step of its index's latest rebalance.</summary>
internal sealed record WeightHistory(DateOnly Date, DateOnly PricedOn, IReadOnlyList<WeightAfterStep> Steps)
{
    /// <summary>Null unless that rebalance had steps, and weighted the security.</summary>
    public static WeightHistory? Of(RunResult result, IndexId index, int security)
    {
        var rebalance = result.LatestSteps.FirstOrDefault(trace => trace.Index == index);
        if (rebalance is null || !rebalance.Steps[0].Weights.ContainsKey(security))
        {
            return null;
        }

        var steps = rebalance.Steps.Select(step => new WeightAfterStep(
            step.Rule,
            step.Weights.GetValueOrDefault(security),
            step.Summary,
            step.Notes.GetValueOrDefault(security, "")
        ));
        return new WeightHistory(rebalance.Date, rebalance.PricedOn, [.. steps]);
    }

    public PageSection ToSection()
    {
        var table = PageTable
            .Of(Steps)
            .Column("Clause", step => step.Rule.Clause)
            .Column("Step", step => step.Rule.Name)
            .Number("Weight", step => Shown.Percent(step.Weight, 4))
            .Column("What happened", step => new Cell(step.Summary) { Note = step.Note.Length > 0 ? step.Note : null });
        var when = new Paragraph($"The rebalance of {Date.Iso()}, on the closes of {PricedOn.Iso()}.", IsAside: true);
        return new PageSection("Weight, step by step", [when, table.Build()]);
    }

    public JsonMap ToJson() =>
        new()
        {
            ["date"] = Date,
            ["priced_on"] = PricedOn,
            ["steps"] = Steps.Select(step => new JsonMap
            {
                ["rule"] = step.Rule.Clause,
                ["name"] = step.Rule.Name,
                ["weight"] = step.Weight,
                ["summary"] = step.Summary,
                ["note"] = step.Note,
            }),
        };
}
