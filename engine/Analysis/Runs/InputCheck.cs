using MethodologyEngine.Calculation;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Runs;

/// <summary>Checks the settings against the rules, and the data too if there is any. It calculates nothing.</summary>
internal static class InputCheck
{
    public static void Run(LoadedMethodology methodology, MarketSource? data, RunSettings settings, ProblemList problems)
    {
        var plan = methodology.Plan;
        try
        {
            problems.AddRange(settings.Assumed.Count == 0 ? [] : plan.CheckAssumed(settings));
            if (data?.For([plan]) is { } market)
            {
                problems.AddRange(Strictness.Apply(settings, market.Warnings.Concat(DataCheck.Of(plan, market, settings))));
            }

            IndexChoice.RefuseUnknown(plan, settings);
        }
        catch (ProblemException bad)
        {
            problems.AddRange(bad.Problems);
        }
    }
}
