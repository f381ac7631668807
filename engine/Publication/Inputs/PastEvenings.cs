namespace MethodologyEngine.Publication.Inputs;

/// <summary>What a splice must know of the record's calls so far.</summary>
/// <param name="LastDays">For each call that published, its last day. In order.</param>
/// <param name="LastPublished">The last day that has a level.</param>
internal sealed record PastEvenings(DateOnly[] LastDays, DateOnly LastPublished)
{
    /// <summary>The date of the earliest correction of a daily table that was left open.</summary>
    public DateOnly? OpenSince { get; init; }

    /// <summary>The evening that published a day. Null when none has.</summary>
    public DateOnly? EveningOf(DateOnly day)
    {
        var found = Array.BinarySearch(LastDays, day);
        var position = found >= 0 ? found : ~found;
        return position < LastDays.Length ? LastDays[position] : null;
    }
}
