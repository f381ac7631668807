using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

internal static class ShortNotice
{
    /// <summary>Warns if a change is announced later than its rule allows.</summary>
    /// <param name="subject">A symbol, or words for a whole list.</param>
    public static void Warn(WarningLog warnings, IndexId index, string subject, DateOnly effective, Announcement announcement)
    {
        if (announcement is { IsLate: true, Date: { } announced, Term: { } term })
        {
            warnings.AboutRules.AddForChange(
                $"{subject} from {effective.Iso()} announced on {announced.Iso()}",
                term.Rule.At,
                $"{index} changes with less notice than the {term.Length} that rule '{term.Rule}' asks for",
                "the change is made all the same: announce it earlier, or let it take effect later"
            );
        }
    }
}
