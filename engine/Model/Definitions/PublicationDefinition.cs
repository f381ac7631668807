namespace MethodologyEngine.Model.Definitions;

[Doc("The rules for publishing levels.")]
internal sealed record PublicationDefinition : Cited
{
    [Doc("How much of an index's weight may have no price on a day. Without it, 25%.")]
    public MissingPricesDefinition? MissingPrices { get; init; }

    [Doc("The notice that a review, a published list, an event or a decision must give of its changes, unless it has a `notice` itself.")]
    public NoticeDefinition? Notice { get; init; }
}

[Doc("The limit above which `run` warns of a day, and `close` does not publish it as firm.")]
internal sealed record MissingPricesDefinition : Cited
{
    public const double Usual = 0.25;

    [Doc("The share of the weight, from 0 to 100%. Members that are suspended, or whose exchange is shut, do not count.")]
    [Shorthand]
    public required Formula AtMost { get; init; }
}
