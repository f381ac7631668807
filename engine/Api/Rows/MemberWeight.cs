using MethodologyEngine.Model.Results;

namespace MethodologyEngine;

/// <summary>A member at the close of a day.</summary>
public sealed class MemberWeight
{
    private readonly WeightRow row;

    internal MemberWeight(WeightRow row) => this.row = row;

    /// <summary>The day.</summary>
    public DateOnly Date => row.Date;

    /// <summary>The index's id.</summary>
    public string Index => row.Index.ToString();

    /// <summary>The security's symbol on that date.</summary>
    public string Symbol => row.Symbol;

    /// <summary>The price that entered the level.</summary>
    public double Close => row.Close;

    /// <summary>The number of shares that the index counts.</summary>
    public double Shares => row.Shares;

    /// <summary>Its weighting factor, such as a free float.</summary>
    public double Factor => row.Factor;

    /// <summary>Its capping factor.</summary>
    public double Capping => row.Capping;

    /// <summary>Its share of the index, from 0 to 1.</summary>
    public double Weight => row.Weight;
}
