using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Reporting.Factsheets;

/// <summary>An index's rules as they hold at its last close: its base and reviews, and how it is weighted.</summary>
internal sealed class IndexProfile(IndexFigures figures, IndexPlan plan)
{
    private readonly RuleWording rules = new(figures.Edition);
    private readonly IndexWording wording = new(figures, plan);

    private WeightingDefinition Weighting => plan.Definition.Weighting;

    public string Sentence() => wording.Sentence();

    public PageSection Facts() => new("Base and reviews", [PageTable.OfPairs([.. Base(), .. Reviews()])]);

    public PageSection Weights()
    {
        List<(string, Cell)> rows = [("Method", English.Capital(wording.Method(inBrief: false)))];
        if (Weighting.Rebalance is { } schedule)
        {
            rows.Add(("Weights are set", English.Capital(rules.When(schedule.Text))));
        }

        if (Weighting.Over is { } days)
        {
            rows.Add(("Spread over", days.Text));
        }

        rows.AddRange(Weighting.Optimise is { } optimise ? rules.Lines(optimise, "Objective") : []);
        rows.AddRange(Weighting.Steps.SelectMany((step, i) => rules.Lines(step, $"Step {Shown.Number(i + 1)}")));
        rows.AddRange(Weighting.Caps.SelectMany(cap => rules.Lines(cap, "Cap")));
        rows.AddRange(Weighting.AlsoWhen.SelectMany(breach => rules.Lines(breach, "On a breach")));
        if (Weighting is { Optimise: null, Steps: [], Caps: [], StartFrom: null })
        {
            // Target weights are held as capping factors too, and those are no caps.
            var isCapped = Weighting.Weight is null && figures.Index.Members.Any(member => member.Capping != 1);
            rows.Add(("Caps", isCapped ? "Capping factors that were published, or set by the committee" : "None"));
        }

        return new("Weighting and caps", [PageTable.OfPairs(rows)]);
    }

    private IEnumerable<(string, Cell)> Base()
    {
        var price = plan.Variants.First(variant => variant.Variant == Variant.Price).Base;
        var others = plan.Variants.Where(variant => variant.Base != price).ToList();
        yield return (
            "Base date",
            new(price.Date is null ? Names.UnstatedBaseDate(figures.Index, price.Value) : DateOf(price))
            {
                Note = Others(other => other.Date != price.Date, DateOf),
            }
        );
        yield return ("Base value", new(ValueOf(price)) { Note = Others(other => ValueOf(other) != ValueOf(price), ValueOf) });
        yield return ("Currency", English.List(figures.Index.Series.Select(series => series.Currency).Distinct()));
        if (!plan.Calendar.IsAny)
        {
            yield return ("Calculated on", English.Capital(plan.Calendar.InWords));
        }

        string? Others(Func<BasePlan, bool> differs, Func<BasePlan, string> show) =>
            others.Where(other => differs(other.Base)).Select(other => $"{Names.Of(other.Variant)}: {show(other.Base)}").ToList()
                is [_, ..] notes
                ? string.Join("; ", notes)
                : null;

        static string DateOf(BasePlan anchor) => anchor.Date is { } date ? Shown.Date(date) : "none stated";

        static string ValueOf(BasePlan anchor) => anchor.LevelOf is { } other ? $"The level of {other}" : Names.BaseValue(anchor.Value);
    }

    private IEnumerable<(string, Cell)> Reviews()
    {
        if (wording.ReviewSchedule is { } name)
        {
            var cutoff = rules.Schedule(name).Cutoff;
            yield return (
                "Reviews",
                new(English.Capital(rules.When(name))) { Note = cutoff is null ? null : $"Cut-off of the data: {cutoff}" }
            );
        }
        else
        {
            yield return (
                "Reviews",
                plan.IsGiven ? "With each published list"
                : plan.Follows.Length > 0 ? $"Those of {English.List(plan.Follows)}"
                : "None of its own: members are kept up day by day"
            );
        }

        if (figures.LatestReview is { } latest)
        {
            yield return ("Latest review", $"In effect from {Shown.Date(latest)}");
        }

        if (figures.NextReview is { } next)
        {
            yield return ("Next review", $"In effect from {Shown.Date(next)}");
        }
    }
}
