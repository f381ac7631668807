namespace MethodologyEngine.Model.Definitions;

[Doc("How `live` turns ticks into levels.")]
internal sealed record IntradayDefinition : Cited
{
    [Doc("What sets a security's price. Without it, last_trade.")]
    public TickPriceDefinition Price { get; init; } = new() { Use = TickPrice.LastTrade };

    [Doc("The sessions, by the name that ticks carry: main, additional.")]
    public required IReadOnlyList<Named<SessionDefinition>> Sessions { get; init; }

    [Doc("How often each index is given, unless it has a `frequency` of its own.")]
    public required FrequencyDefinition Frequency { get; init; }

    [Doc("How often levels in other currencies are given. Without it, as often as the index.")]
    public FrequencyDefinition? OtherCurrencies { get; init; }
}

internal enum TickPrice
{
    [Doc("The last trade.")]
    LastTrade,

    [Doc("The last trade; then a bid above the price and not above the offer, or an offer below it and not below the bid, replaces it.")]
    TradeBidOffer,
}

[Doc("What sets a price during the day.")]
internal sealed record TickPriceDefinition : Cited
{
    [Doc("The rule.")]
    [Shorthand]
    public required TickPrice Use { get; init; }
}

[Doc("A trading session, in local time.")]
internal sealed record SessionDefinition : Cited
{
    [Doc("When it opens: a time such as 09:55, or a parameter that holds one.")]
    public required Scalar Open { get; init; }

    [Doc("When it closes: a time, or a parameter that holds one.")]
    public required Scalar Close { get; init; }
}

[Doc("How often a level is given.")]
internal sealed record FrequencyDefinition : Cited
{
    [Doc("`tick`, `second`, a number of seconds such as `60 seconds`, or `end of day`.")]
    [Shorthand]
    public required Scalar Every { get; init; }
}
