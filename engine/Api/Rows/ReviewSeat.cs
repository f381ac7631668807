using MethodologyEngine.Model.Results;

namespace MethodologyEngine;

/// <summary>A member or reserve that a review chose.</summary>
public sealed class ReviewSeat
{
    private readonly ReviewRow row;

    internal ReviewSeat(ReviewRow row) => this.row = row;

    /// <summary>The day from whose opening it holds.</summary>
    public DateOnly Date => row.Date;

    /// <summary>The index's id.</summary>
    public string Index => row.Index.ToString();

    /// <summary>The security's symbol on that date.</summary>
    public string Symbol => row.Symbol;

    /// <summary>True for a reserve, and false for a member.</summary>
    public bool IsReserve => row.IsReserve;

    /// <summary>Its rank, if the review ranks.</summary>
    public int? Rank => row.Rank;

    /// <summary>Its share of the index, from 0 to 1. Null for a reserve.</summary>
    public double? Weight => row.Weight;

    /// <summary>Its weighting factor, such as a free float. Null for a reserve.</summary>
    public double? Factor => row.Factor;

    /// <summary>Its capping factor. Null for a reserve.</summary>
    public double? Capping => row.Capping;
}
