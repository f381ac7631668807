namespace MethodologyEngine.Model.Definitions;

internal enum MadeUpMarket
{
    [Doc("Mostly Thai stocks in baht, with some Russian, American and European ones, from 2022 to 2025.")]
    Thai,

    [Doc("Stocks of New York, London and Tokyo, each with its own holidays, from 2020 to 2025.")]
    World,
}
