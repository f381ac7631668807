namespace MethodologyEngine.Markets.Actions;

/// <summary>What one action does to a company's share count: it multiplies it, or adds to it.</summary>
/// <param name="day">The day on which the action applies.</param>
internal sealed class ShareAction(CorporateAction source, int day, double factor = 1, double added = 0)
{
    public CorporateAction Source => source;

    public int Day => day;

    /// <summary>Whether it moves every holder's shares in proportion, so that the new count is certain.</summary>
    public bool IsSplit => Source.Kind is ActionKind.Split or ActionKind.StockDividend;

    public double Apply(double count) => (count * factor) + added;

    public double Undo(double count) => (count - added) / factor;
}

/// <summary>A change of the figure in the `shares` column.</summary>
internal sealed record ReportedChange(int Day, double From, double To);
