namespace MethodologyEngine.Markets.Actions;

/// <summary>What one action does to a company's share count: it multiplies it, or adds to it.</summary>
/// <param name="Day">The day on which the action applies.</param>
internal sealed record ShareAction(CorporateAction Source, int Day, double Factor = 1, double Added = 0)
{
    /// <summary>Whether it moves every holder's shares in proportion, so that the new count is certain.</summary>
    public bool IsSplit => Source.Kind is ActionKind.Split or ActionKind.StockDividend;

    public double Apply(double count) => (count * Factor) + Added;

    public double Undo(double count) => (count - Added) / Factor;
}

/// <summary>A change of the figure in the `shares` column.</summary>
internal sealed record ReportedChange(int Day, double From, double To);
