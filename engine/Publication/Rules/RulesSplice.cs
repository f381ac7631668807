using MethodologyEngine.Analysis.Diff;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Publication.Inputs;

namespace MethodologyEngine.Publication.Rules;

/// <summary>The kept rules for the published days, and today's for the days after.</summary>
/// <param name="Plan">The current methodology's own when no rule differs.</param>
/// <param name="Parts">All parts of the kind <see cref="KeptRules.Kind"/> that are in force from now on.</param>
internal sealed record RulesSplice(Plan Plan, IReadOnlyList<InputPart> Parts, IReadOnlyList<Correction> Corrections)
{
    /// <param name="keptParts">Empty on a record's first call.</param>
    /// <param name="from">The record's first day.</param>
    /// <param name="through">The last day that keeps its rules.</param>
    /// <param name="nextDay">The first trading day after it, when that is known.</param>
    public static RulesSplice Of(
        IReadOnlyList<InputPart> keptParts,
        LoadedMethodology current,
        DateOnly from,
        DateOnly through,
        DateOnly? nextDay = null
    )
    {
        var kept = new RuleHistory([.. KeptRules.Read(keptParts).Versions.Where(version => version.From <= through)]);
        var today = RuleVersion.Of(current);
        var needsNoComparing = through < from || kept.Versions is [] || (kept.Versions is [var only] && only.HasTextOf(today));
        var differences = needsNoComparing ? [] : Differences(kept, today, through);
        if (differences.Count == 0)
        {
            return new RulesSplice(current.Plan, KeptRules.Of(current), []);
        }

        // Rules that an earlier evening took on keep their date.
        var latest = kept.Versions[^1];
        var spliced = new RuleHistory(
            differences.Exists(difference => difference.Date >= latest.From)
                ? [.. kept.Versions, today with { From = nextDay ?? through.AddDays(1) }]
                : [.. kept.Versions.SkipLast(1), today with { From = latest.From }]
        );
        var corrections = differences
            .GroupBy(difference => (difference.Subject, difference.Used, difference.Now))
            .Select(same =>
                same.First() with
                {
                    Date = same.First().Date > from ? same.First().Date : from,
                    CountsFrom = spliced.Versions.First(version => version.From > same.Last().Date).From,
                }
            );
        return new RulesSplice(PlanOf(spliced, current.Settings.AllowScripts), KeptRules.Write(spliced), [.. corrections]);
    }

    // Days before the record's first count too, since its first members were chosen on one of them.
    private static List<Correction> Differences(RuleHistory kept, RuleVersion today, DateOnly through)
    {
        var starts = kept.Changes.Union(new RuleHistory([today]).Changes).Where(date => date <= through).Order().Prepend(DateOnly.MinValue);
        return [.. starts.SelectMany(start => Differences(start, OfClosingLevels(kept.On(start)), OfClosingLevels(today.On(start))))];
    }

    private static IEnumerable<Correction> Differences(DateOnly date, MethodologyDefinition used, MethodologyDefinition now) =>
        from edit in MovedRules.Compare(used, SharedNames.Align(used, now, indexKey: id => id)).Edits
        select new Correction(date, KeptRules.Kind, edit.Difference.Title, "", edit.Difference.A, edit.Difference.B)
        {
            At = (edit.After as Scalar)?.At ?? (edit.After as Section)?.At,
        };

    // Neither of these sections has a part in a closing level.
    private static MethodologyDefinition OfClosingLevels(MethodologyDefinition period) =>
        period with
        {
            Publication = new(),
            Intraday = null,
        };

    private static Plan PlanOf(RuleHistory spliced, bool allowScripts)
    {
        var problems = new ProblemList();
        var cannotFollow = Problem.Error(
            null,
            $"these rules cannot follow the record's as a new edition from {spliced.Versions[^1].From.Iso()}",
            "mend the errors below, go back to the rules that were published, or start a new record"
        );
        return spliced.TryPlan(allowScripts, problems)
            ?? throw new ProblemException([
                cannotFollow,
                .. problems.InReadingOrder().Where(problem => problem.Severity == Severity.Error),
            ]);
    }
}
