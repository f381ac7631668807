using MethodologyEngine.Calculation.Derived;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Checking;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Markets.Actions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation;

/// <summary>Checks a market against the rules that will read it, and calculates nothing.</summary>
internal static class DataCheck
{
    /// <summary>The columns that the rules may read and the market lacks, as warnings; and cells of the wrong type, as errors.</summary>
    public static IReadOnlyList<Problem> Of(Plan plan, Market market, RunSettings settings)
    {
        var problems = new ProblemList();
        problems.AddRange(plan.CheckAssumed(settings));
        problems.AddRange(plan.CheckCalendars(market));
        var (view, choice) = (MarketView.Of(market, plan.UsualCurrency(settings.Assumed)), new IndexChoice(plan, settings));
        if (LacksSecurities(plan, market, choice) is { } error)
        {
            return [.. problems.All, error];
        }

        problems.AddRange(SeriesDataCheck.Of(plan, market, choice.Series, areNamed: settings.Indices.Count > 0));
        if (!market.HasSecurities)
        {
            return problems.All;
        }

        problems.AddRange(MisspellingCheck.In(plan, market));
        foreach (var edition in plan.Editions)
        {
            foreach (var field in edition.FieldsRead)
            {
                try
                {
                    if (field.GapIn(view, settings.Assumed) is { } gap)
                    {
                        ReportGap(gap, field, edition, choice, settings, problems);
                    }
                }
                catch (ProblemException badCells)
                {
                    problems.AddRange(badCells.Problems);
                }
            }
        }

        problems.AddRange(view.Currencies.Warnings);
        try
        {
            problems.AddRange(ShareConflicts.In(view, market.Calendar.LastDay));
        }
        catch (ProblemException impossibleAction)
        {
            problems.AddRange(impossibleAction.Problems);
        }

        return problems.All;
    }

    /// <summary>Null unless an index is wanted of data that has only levels.</summary>
    public static Problem? LacksSecurities(Plan plan, Market market, IndexChoice choice) =>
        !market.HasSecurities
        && plan.Editions.SelectMany(edition => edition.Indices).FirstOrDefault(index => choice.IsWanted(index.Id)) is { } first
            ? Problem.Error(
                first.Definition.At,
                $"index {first.Id} needs securities and prices, and {market.Source} has only levels",
                "add the prices; or, to read its published levels, take it out of `indices`"
            )
            : null;

    private static void ReportGap(
        DataGap gap,
        Field field,
        EditionPlan edition,
        IndexChoice choice,
        RunSettings settings,
        ProblemList problems
    )
    {
        var readers = choice
            .Under(edition)
            .FindAll(index => edition.NeedsOf(index, settings.GivenMembers).Named(NeedKind.Field).Contains(field.Name));
        var sureReader = readers.Find(index => index.SurelyReads(field.Name, settings.GivenMembers));
        if (settings.Indices.Count > 0 && sureReader is not null)
        {
            problems.Error(sureReader.Definition.At, $"{gap.Reason}, which {sureReader.Id} needs", gap.Hint);
        }
        else if (readers.Count > 0)
        {
            problems.Warning(
                null,
                $"{gap.Reason}, which rules of {string.Join(", ", readers.Select(index => index.Id))} may read",
                gap.Hint
            );
        }
    }
}
