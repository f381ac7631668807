namespace MethodologyEngine.Model.Definitions;

[Doc("The rules for publishing levels.")]
internal sealed record PublicationDefinition : Cited
{
    [Doc("How far back `restate` may go. Without it, to the first published day.")]
    public RestatementsDefinition? Restatements { get; init; }

    [Doc("How much of an index's weight may have no price on a day. Without it, 25%.")]
    public MissingPricesDefinition? MissingPrices { get; init; }

    [Doc("The notice that a review, a published list, an event or a decision must give of its changes, unless it has a `notice` itself.")]
    public NoticeDefinition? Notice { get; init; }

    [Doc("The figure that the rulebook keeps in place of a divisor. It is written to divisors.csv, and changes no level.")]
    public DivisorDefinition? Divisor { get; init; }
}

[Doc("The limit above which `run` warns of a day, and `close` does not publish it as firm.")]
internal sealed record MissingPricesDefinition : Cited
{
    public const double Usual = 0.25;

    [Doc("The share of the weight, from 0 to 100%. Members that are suspended, or whose exchange is shut, do not count.")]
    [Shorthand]
    public required Formula AtMost { get; init; }
}

[Doc("The limit on restating levels that have been published.")]
internal sealed record RestatementsDefinition : Cited
{
    [Doc("How long before the last published day a restatement may start, such as `1 trading day` or `3 months`.")]
    [Shorthand]
    public required Scalar Back { get; init; }
}

internal enum DivisorForm
{
    [Doc("The level is the base value times the market value over a base market value, which is adjusted and published.")]
    BaseMarketValue,

    [Doc(
        "The level is the base value times the market value over that of the base date, "
            + "times a coefficient, which is adjusted and published."
    )]
    Coefficient,
}

[Doc("The divisor, as the rulebook states it.")]
internal sealed record DivisorDefinition : Cited
{
    [Doc("Its form.")]
    [Shorthand]
    public required DivisorForm As { get; init; }
}
