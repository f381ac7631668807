using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Publication.Notices;

/// <summary>What happens to one index's list on one day, as a notice tells it.</summary>
internal sealed record ListChange(DateOnly Effective, IndexId Index, string IndexName)
{
    /// <summary>The index's last day with the old list, at whose close it trades.</summary>
    public required DateOnly LastClose { get; init; }

    /// <summary>Null between reviews.</summary>
    public ReviewTrace? Review { get; init; }

    /// <summary>Whether the index takes its members from other indices, or is one of a family.</summary>
    public bool IsDerived { get; init; }

    /// <summary>Whether the review's cut-off is still to come.</summary>
    public bool IsProvisional { get; init; }

    /// <summary>Whether it was announced, and will no longer be made.</summary>
    public bool IsWithdrawn { get; init; }

    /// <summary>The day of the earlier notice that this one replaces.</summary>
    public DateOnly? Replaces { get; init; }

    public IReadOnlyList<NoticeLine> Lines { get; init; } = [];

    /// <summary>The additions and deletions that were announced or made before, and no longer hold.</summary>
    public IReadOnlyList<NoticeRow> Cancelled { get; init; } = [];

    public List<NoticeLine> With(LineKind kind) => [.. Lines.Where(line => line.Kind == kind)];
}

internal enum LineKind
{
    Add,
    Remove,

    /// <summary>On a first list, which has no earlier one to be compared with.</summary>
    Member,

    Reserve,
}

/// <summary>One security in a notice.</summary>
/// <param name="Rule">The clause, if any.</param>
internal sealed record NoticeLine(LineKind Kind, string Symbol, string Name, string Rule = "", string Reason = "")
{
    public string? Sector { get; init; }

    public int? Rank { get; init; }

    public double? Weight { get; init; }

    public Announcement Announcement { get; init; } = Announcement.Unstated;
}
