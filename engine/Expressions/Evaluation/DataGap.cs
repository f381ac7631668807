using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>
/// Something that a rule had to read and the data lacks, such as a whole column. No index that needs it can be calculated.
/// </summary>
internal sealed record DataGap(string? Column, string Reason, string Hint)
{
    /// <summary>A whole column or table is missing, so the index is skipped. A single figure only stops it.</summary>
    public bool IsOfEveryDay { get; init; }

    public RuleLabel? Rule { get; init; }

    /// <summary>The declarations under `indices` that needed it.</summary>
    public IReadOnlyList<string> Indices { get; init; } = [];

    public string Description => Rule is null ? Reason : $"{Reason}, which rule '{Rule}' needs";
}

/// <summary>
/// Takes down the first gap that a piece of work meets. Everything that the work evaluates after that is unknown, and
/// nothing is cached, so whoever started the work must look here before using its result.
/// </summary>
internal sealed class GapLog
{
    public DataGap? First { get; private set; }

    public void Add(DataGap gap) => First ??= gap;
}
