using MethodologyEngine.Model.Results;

namespace MethodologyEngine;

/// <summary>One move of the price variant's divisor.</summary>
public sealed class DivisorAdjustment
{
    private readonly AdjustmentRow row;

    internal DivisorAdjustment(AdjustmentRow row) => this.row = row;

    /// <summary>The day from whose opening it holds.</summary>
    public DateOnly Date => row.Date;

    /// <summary>The index's id.</summary>
    public string Index => row.Index.ToString();

    /// <summary>The security's symbol. Empty when the move concerns the whole index.</summary>
    public string Symbol => row.Symbol;

    /// <summary>What moved it.</summary>
    public string Cause => row.Cause;

    /// <summary>The index's market value before.</summary>
    public double ValueBefore => row.ValueBefore;

    /// <summary>The index's market value after.</summary>
    public double ValueAfter => row.ValueAfter;

    /// <summary>The divisor before.</summary>
    public double DivisorBefore => row.DivisorBefore;

    /// <summary>The divisor after.</summary>
    public double DivisorAfter => row.DivisorAfter;
}
