namespace MethodologyEngine.Demo.Cast;

/// <summary>The Russian-style, American and European securities.</summary>
internal static class ForeignCompanies
{
    private static readonly (string Symbol, string Name, Sector Sector)[] Russian =
    [
        ("SKAZ", "Сказка-Газ", Sectors.Energy),
        ("MIFB", "Миф-Банк", Sectors.Bank),
        ("VYMN", "Вымысел-Нефть", Sectors.Energy),
        ("NEBS", "Небылица-Сталь", Sectors.Steel),
        ("MIRN", "Мираж-Нефть", Sectors.Energy),
        ("BYLE", "Былина-Энерго", Sectors.Energy),
        ("FANT", "Фантазия-Телеком", Sectors.Telecoms),
        ("GREZ", "Грёза-Нефть", Sectors.Energy),
        ("BASN", "Басня-Торг", Sectors.Commerce),
        ("LEGM", "Легенда-Металл", Sectors.Steel),
        ("VYDG", "Выдумка-Газ", Sectors.Energy),
        ("HIMR", "Химера-Хим", Sectors.Chemicals),
        ("SKZB", "Сказка-Банк", Sectors.Bank),
        ("MIFT", "Миф-Транс", Sectors.Transport),
        ("UTOP", "Утопия-Строй", Sectors.Property),
        ("NEBN", "Небылица-Нефть", Sectors.Energy),
        ("MIRS", "Мираж-Связь", Sectors.Telecoms),
        ("BYLH", "Былина-Хлеб", Sectors.Food),
        ("FANR", "Фантазия-Руда", Sectors.Steel),
        ("GRZF", "Грёза-Флот", Sectors.Transport),
        ("BASH", "Басня-Хим", Sectors.Chemicals),
        ("LEGT", "Легенда-Торг", Sectors.Commerce),
    ];

    private static readonly string[] European = ["DE", "GB", "FR", "NL"];

    public static List<Company> Draw(Dice dice, Names names, Timeline timeline)
    {
        var all = new List<Company>();
        for (var rank = 0; rank < Russian.Length; rank++)
        {
            // The first is large enough to meet an issuer cap of 30%.
            var (symbol, name, sector) = Russian[rank];
            var main = Add(symbol, $"ПАО «{name}»", sector, "RTS", "RU", "RUB", rank == 0 ? 1.1e13 : 6e12 / (rank + 1));
            if (rank is 1 or 2 or 4)
            {
                Add(symbol + "P", main.Name + ", прив.", sector, "RTS", "RU", "RUB", main.Size / 5, main);
            }
        }

        all[0].FreeFloat = 0.5;
        all[6].Spells.Add(("suspended", timeline.At(0.55), timeline.At(0.55) + 7));

        for (var i = 0; i < 44; i++)
        {
            var sector = Sectors.InTurn[i * 5 % Sectors.InTurn.Length];
            var (symbol, name) = names.Next(sector);
            var country = i < 32 ? "US" : European[i % European.Length];
            var currency = country switch
            {
                "US" => "USD",
                "GB" => "GBP",
                _ => "EUR",
            };
            Add(symbol, name, sector, country == "US" ? "US" : "EU", country, currency, 6e10 * dice.Scatter(1.2));
        }

        return all;

        Company Add(
            string symbol,
            string name,
            Sector sector,
            string market,
            string country,
            string currency,
            double size,
            Company? main = null
        )
        {
            all.Add(
                new Company
                {
                    Dice = dice.Fork(),
                    Symbol = symbol,
                    Name = name,
                    MainLine = main,
                    Type = main is null ? "common" : "preferred",
                    Sector = sector,
                    Market = market,
                    Country = country,
                    Currency = currency,
                    Size = size,
                    FirstPrice = (currency == "RUB" ? 300 : 110) * dice.Scatter(0.6),
                    FreeFloat = currency == "RUB" ? dice.Between(0.25, 0.55) : dice.Between(0.6, 1),
                    Turnover = 0.08 * dice.Scatter(0.4),
                    Yield = dice.Between(0.01, 0.05),
                }
            );
            return all[^1];
        }
    }
}
