namespace MethodologyEngine.Model.Definitions;

[Doc("How corporate actions reach the level. Splits and stock dividends never move the divisor.")]
internal sealed record ActionsDefinition : Cited
{
    [Doc("Rights priced below the previous close. Without it, previous_close.")]
    public RightsDefinition Rights { get; init; } = new() { Treatment = RightsTreatment.PreviousClose };

    [Doc(
        "Placements, and any rise in shares that no action explains. Without it, previous_close. "
            + "A fall is always taken at the previous close."
    )]
    public NewSharesDefinition NewShares { get; init; } = new() { Treatment = NewSharesTreatment.PreviousClose };

    [Doc("Capital paid back to shareholders. Without it, divisor.")]
    public PayoutDefinition CapitalRepayment { get; init; } = new() { Treatment = PayoutTreatment.Divisor };

    [Doc("Special dividends. Without it, dividend.")]
    public PayoutDefinition SpecialDividend { get; init; } = new() { Treatment = PayoutTreatment.Dividend };

    [Doc("The value of a company that is spun off. Without it, divisor.")]
    public PayoutDefinition SpinOff { get; init; } = new() { Treatment = PayoutTreatment.Divisor };
}

internal enum RightsTreatment
{
    [Doc("The money raised is added to the previous close's market value.")]
    PreviousClose,

    [Doc("The money raised is taken out of the ex-date's closing market value.")]
    ExDate,

    [Doc("The previous price stands, so the fall in price reaches the level.")]
    Ignore,
}

internal enum NewSharesTreatment
{
    [Doc("Valued at the previous close, and added to that close's market value.")]
    PreviousClose,

    [Doc("Valued at the previous close, and taken out of their first day's closing market value.")]
    ExDate,
}

internal enum PayoutTreatment
{
    [Doc("The price index falls with the price, and the total return reinvests the amount.")]
    Dividend,

    [Doc("The previous price is lowered by the amount, and the divisor moves.")]
    Divisor,

    [Doc("Every variant falls with the price.")]
    Ignore,
}

[Doc("The treatment of rights.")]
internal sealed record RightsDefinition : Cited
{
    [Doc("The treatment.")]
    [Shorthand]
    public required RightsTreatment Treatment { get; init; }
}

[Doc("The treatment of new shares.")]
internal sealed record NewSharesDefinition : Cited
{
    [Doc("The treatment.")]
    [Shorthand]
    public required NewSharesTreatment Treatment { get; init; }
}

[Doc("The treatment of something handed to shareholders.")]
internal sealed record PayoutDefinition : Cited
{
    [Doc("The treatment.")]
    [Shorthand]
    public required PayoutTreatment Treatment { get; init; }
}
