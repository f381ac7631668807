using MethodologyEngine.Demo.Cast;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Demo.Tables;

/// <summary>The columns of the securities and facts tables.</summary>
internal static class Facts
{
    private const int DaysBetweenUpdates = 85;
    private static readonly string[] Ratings = ["AAA", "AA", "A", "BBB"];

    public static IReadOnlyDictionary<string, Column> Fixed(List<Company> companies)
    {
        var table = new TableBuilder();
        foreach (var company in companies)
        {
            table
                .Row(company)
                .Text("name", company.Name)
                .Text("issuer", (company.MainLine ?? company).Symbol)
                .Text("type", company.Type)
                .Text("market", company.Market)
                .Text("country", company.Country)
                .Text("listing", company.Listing)
                .Text("currency", company.Currency)
                .Text("industry", company.Sector.Industry)
                .Text("sector", company.Sector.Code)
                .Text("icb", company.Sector.Icb)
                .Text("activity", company.Sector.Activity)
                .Text("ipo_type", company.IpoType)
                .Number(
                    "offered_shares",
                    company.IpoType is null or "direct" ? double.NaN : Steps.Whole(company.History!.Shares[0] * company.FreeFloat * 0.9)
                )
                .Fraction(
                    "withholding_tax",
                    company.IsThai ? 0.1
                        : company.Country == "GB" ? 0
                        : 0.15
                );
        }

        return table.Build().Columns;
    }

    public static DatedTable Dated(List<Company> companies, Timeline timeline)
    {
        var table = new TableBuilder();
        foreach (var company in companies)
        {
            AddRows(table, company, timeline);
        }

        return table.Build();
    }

    private static void AddRows(TableBuilder table, Company company, Timeline timeline)
    {
        var dice = company.Dice.Fork();
        var freeFloat = company.FreeFloat;
        var green = company.Sector.Green * dice.Between(0, 1);
        var (phase, end) = (dice.Below(DaysBetweenUpdates), company.DelistedDay ?? timeline.Days);
        var (marketMove, sectorMove) = (company.MarketMove?.Day, company.SectorMove?.Day);
        for (var day = company.FirstDay; day < end; day++)
        {
            var isFirst = day == company.FirstDay;
            if (!isFirst && day % DaysBetweenUpdates != phase && day != marketMove && day != sectorMove)
            {
                continue;
            }

            freeFloat = Math.Clamp(
                freeFloat + (isFirst ? 0 : ((company.FreeFloat - freeFloat) / 5) + (dice.Bell() * (dice.Chance(0.1) ? 0.06 : 0.008))),
                0.05,
                1
            );
            green = Math.Min(green * dice.Between(0.97, 1.06), 1);
            table
                .Row(company, timeline[day])
                .Fraction("free_float", company.IsRussian ? Steps.Hundredths(freeFloat) : freeFloat)
                .Fraction("green_revenue_share", green);
            if (isFirst || dice.Chance(0.06))
            {
                AddVerdicts(table, company, dice);
            }

            if (day == marketMove)
            {
                table.Text("market", company.MarketMove!.Value.Market);
            }

            if (day == sectorMove && company.SectorMove is (_, var sector))
            {
                table.Text("industry", sector.Industry).Text("sector", sector.Code).Text("icb", sector.Icb);
            }
        }
    }

    /// <summary>What raters and committees say of a company.</summary>
    private static void AddVerdicts(TableBuilder table, Company company, Dice dice)
    {
        var isRated = dice.Chance(company.Size > 2e10 ? 0.7 : 0.25);
        table.Flag("thsi", isRated && company.IsThai).Text("esg_rating", isRated ? dice.Pick(Ratings) : "none");
        if (company.IsRussian)
        {
            table
                .Number("rts_coefficient", company.Size < 5e12 && dice.Chance(0.2) ? 0.8 : 1)
                .Number("liquidity_factor", dice.Chance(0.2) ? 0.6 : 1);
        }
        else if (company.Sector == Sectors.Food && dice.Chance(0.3))
        {
            table.Flag("shariah", dice.Chance(0.5));
        }
    }
}
