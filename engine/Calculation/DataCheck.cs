using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Checking;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation;

internal static class DataCheck
{
    /// <summary>The columns that the rules may read and the market lacks, as warnings; and cells of the wrong type, as errors.</summary>
    public static IReadOnlyList<Problem> Of(Plan plan, Market market, RunSettings settings)
    {
        var problems = new ProblemList();
        problems.AddRange(plan.CheckAssumed(settings));
        var (view, choice) = (MarketView.Of(market), new IndexChoice(plan, settings));
        problems.AddRange(MisspellingCheck.In(plan, market));
        foreach (var edition in plan.Editions)
        {
            foreach (var field in edition.FieldsRead)
            {
                try
                {
                    if (FieldSource.Lacks(view, field, settings.Assumed) is { } lack)
                    {
                        var readers = choice
                            .Under(edition)
                            .FindAll(index => edition.NeedsOf(index, settings.GivenMembers).Named(NeedKind.Field).Contains(field.Name));
                        if (
                            settings.Indices.Count > 0
                            && readers.Find(index => index.SurelyReads(field.Name, settings.GivenMembers)) is { } reader
                        )
                        {
                            problems.Error(reader.Definition.At, $"{lack.Message}, which {reader.Id} needs", lack.Hint);
                        }
                        else if (readers.Count > 0)
                        {
                            problems.Warning(
                                null,
                                $"{lack.Message}, which rules of {string.Join(", ", readers.Select(index => index.Id))} may read",
                                lack.Hint
                            );
                        }
                    }
                }
                catch (ProblemException failure)
                {
                    problems.AddRange(failure.Problems);
                }
            }
        }

        return problems.All;
    }
}
