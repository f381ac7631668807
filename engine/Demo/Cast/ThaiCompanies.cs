namespace MethodologyEngine.Demo.Cast;

/// <summary>
/// The Thai-style securities: a main board that thins out from a few giants, a board of small companies, funds and second lines.
/// </summary>
internal sealed class ThaiCompanies(Dice dice, Names names, Timeline timeline)
{
    private static readonly string[] FundTypes = ["reit", "property_fund", "infrastructure_fund"];
    private static readonly string[] IpoTypes = ["firm", "firm", "firm", "variable", "best_effort", "direct", "demutualisation"];

    public List<Company> All { get; } = [];

    /// <summary>The main board's companies, largest first.</summary>
    public List<Company> MainBoard { get; } = [];

    public List<Company> SmallBoard { get; } = [];

    /// <summary>Draws the cast, leaving room in <paramref name="count"/> for those that the storyline adds.</summary>
    public void Draw(int count)
    {
        for (var rank = 0; rank < count * 4 / 5; rank++)
        {
            var slope = 1 + (rank / 7.0);
            var size = 1.1e12 / (slope * Math.Sqrt(slope)) / (1 + (rank * rank / 62_500.0));
            MainBoard.Add(Add(rank is 75 or 140 ? Sectors.Investments : Sectors.InTurn[rank % Sectors.InTurn.Length], "SET", size));
        }

        foreach (var rank in new[] { 3, 27, 118 })
        {
            AddSecondLine(MainBoard[rank], rank == 27 ? "common" : "preferred");
        }

        for (var i = 0; i < count / 33; i++)
        {
            Add(Sectors.Funds, "SET", 1.2e10 * dice.Scatter(1.2)).Type = FundTypes[i % FundTypes.Length];
        }

        while (All.Count < count - Storyline.NewCompanies)
        {
            SmallBoard.Add(Add(dice.Pick(Sectors.InTurn), "mai", 1.3e9 * dice.Scatter(0.9)));
        }

        foreach (var (rank, listing) in new[] { (44, "secondary"), (92, "sole"), (133, "primary"), (150, "secondary") })
        {
            (MainBoard[rank].Country, MainBoard[rank].Listing) = (rank == 92 ? "LA" : "SG", listing);
        }

        foreach (var company in MainBoard.Skip(Storyline.RanksUsed).Concat(SmallBoard.Skip(Storyline.SmallRanksUsed)))
        {
            DrawLife(company);
        }
    }

    public Company Add(Sector sector, string market, double size)
    {
        var (symbol, name) = names.Next(sector, inThai: All.Count % 6 == 4);
        var company = new Company
        {
            Dice = dice.Fork(),
            Symbol = symbol,
            Name = name,
            Sector = sector,
            Market = market,
            Country = "TH",
            Currency = "THB",
            Size = size,
            FirstPrice = Math.Sqrt(size) / 9_000 * dice.Scatter(0.6),
            FreeFloat = dice.Chance(0.05) ? dice.Between(0.1, 0.22) : dice.Between(0.24, 0.75),
            Turnover = size < 2e11 && dice.Chance(0.1) ? 0.004 * dice.Scatter(0.8) : (size > 1e11 ? 0.045 : 0.075) * dice.Scatter(0.55),
            Yield = dice.Chance(0.15) ? 0 : dice.Between(0.01, 0.07),
        };
        All.Add(company);
        return company;
    }

    private void AddSecondLine(Company main, string type) =>
        All.Add(
            new Company
            {
                Dice = dice.Fork(),
                Symbol = main.Symbol + (type == "common" ? "-B" : "-P"),
                Name = main.Name + (type == "common" ? ", class B" : ", preferred"),
                MainLine = main,
                Type = type,
                Sector = main.Sector,
                Market = main.Market,
                Country = main.Country,
                Currency = main.Currency,
                Size = main.Size / 8,
                FirstPrice = main.FirstPrice * 0.9,
                FreeFloat = 0.8,
                Turnover = 0.03,
                Yield = main.Yield,
            }
        );

    /// <summary>The ordinary comings, goings and troubles of smaller companies.</summary>
    private void DrawLife(Company company)
    {
        var day = timeline.At(dice.Between(0.03, 0.97));
        switch (dice.Below(40))
        {
            case < 5:
                (company.FirstDay, company.IpoType) = (day, dice.Pick(IpoTypes));
                break;
            case < 7:
                company.DelistedDay = day;
                break;
            case < 10:
                company.Spells.Add(("surveillance", day, day + 15 + dice.Below(30)));
                break;
            case 10:
                company.Spells.Add(("suspended", day, day + dice.Below(8)));
                break;
        }
    }
}
