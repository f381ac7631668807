using MethodologyEngine.Publication.Closing;

namespace MethodologyEngine;

/// <summary>Something that now differs from what a published day used.</summary>
public sealed class RecordCorrection
{
    private readonly ListedCorrection listed;

    internal RecordCorrection(ListedCorrection listed) => this.listed = listed;

    /// <summary>The first day that it bears on.</summary>
    public DateOnly Date => listed.Correction.Date;

    /// <summary>A table of the data, "rules" or "calculation".</summary>
    public string Table => listed.Correction.Table;

    /// <summary>The symbol, currency pair, index or rule. Empty when it is about the whole day.</summary>
    public string Subject => listed.Correction.Subject;

    /// <summary>The column that differs. Empty when it is about a whole row or rule.</summary>
    public string Column => listed.Correction.Column;

    /// <summary>What the published day used. Null when there was nothing.</summary>
    public string? Used => listed.Correction.Used;

    /// <summary>What there is now. Null when there is nothing.</summary>
    public string? Now => listed.Correction.Now;

    /// <summary>False once it has been let stand, and for a negligible difference, which is too small to show in a level.</summary>
    public bool IsOpen => listed.IsOpen;
}
