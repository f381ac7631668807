namespace MethodologyEngine.Model.Results;

/// <summary>When a change to a list is announced, and what notice its rule asks for.</summary>
/// <param name="Date">The day after whose close it is announced. Null when neither the rules nor the data say.</param>
/// <param name="Term">Null when no rule asks for notice.</param>
internal sealed record Announcement(DateOnly? Date, NoticeTerm? Term)
{
    public static Announcement Unstated { get; } = new(null, null);

    public bool IsLate => Date > Term?.LastDay;

    /// <summary>One with no date is due as soon as it is known.</summary>
    public bool IsDueBy(DateOnly evening) => Date is null || Date <= evening;
}

/// <summary>The notice that a rule asks for one change.</summary>
/// <param name="Length">As the rule words it, such as "14 days".</param>
/// <param name="LastDay">The last day on which an announcement is in time.</param>
internal sealed record NoticeTerm(RuleLabel Rule, string Length, DateOnly LastDay);
