using System.Globalization;
using MethodologyEngine.Demo.Cast;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Demo.Tables;

/// <summary>Each year's accounts, published in February and again each quarter with a newer balance sheet.</summary>
internal static class Financials
{
    private const int YearsBeforePrices = 4;

    public static DatedTable Draw(List<Company> companies, Timeline timeline)
    {
        var table = new TableBuilder();
        var periods = new List<ReportPeriod>();
        foreach (var company in companies)
        {
            AddRows(table, periods, company, timeline);
        }

        return table.Build([.. periods]);
    }

    private static void AddRows(TableBuilder table, List<ReportPeriod> periods, Company company, Timeline timeline)
    {
        var dice = company.Dice.Fork();
        var (listed, last) = (timeline[company.FirstDay], timeline[(company.DelistedDay ?? timeline.Days) - 1]);
        var revenue = company.Size * dice.Between(0.3, 1);
        var regional = company.IsThai && dice.Chance(0.2) ? dice.Between(0.01, 0.35) : 0;
        var (usualGearing, liquid, owed) = (dice.Between(0.05, 0.5), dice.Between(0.03, 0.22), dice.Between(0.05, 0.25));
        var impure = dice.Chance(0.1) ? 0.08 : 0.01;
        for (var year = listed.Year - YearsBeforePrices; year < last.Year; year++)
        {
            revenue *= 1.04 + (dice.Bell() * 0.06);
            var profit = Steps.Whole(revenue * (dice.Chance(0.06) ? -0.04 : dice.Between(0.06, 0.16)));
            var paid = Steps.Whole(profit > 0 || dice.Chance(0.5) ? revenue * company.Yield * 1.4 : 0);
            var period = new ReportPeriod(year.ToString(CultureInfo.InvariantCulture), new(year, 12, 31), 12);
            var published = new DateOnly(year + 1, 2, 10 + dice.Below(18));
            for (var quarter = 0; quarter < 4 && published <= last; quarter++, published = published.AddMonths(3))
            {
                if (quarter > 0 && published < listed)
                {
                    continue;
                }

                var assets = revenue * 1.5 * dice.Scatter(0.02);
                periods.Add(period);
                table
                    .Row(company, published)
                    .Number("revenue", Steps.Whole(revenue))
                    .Number("clmv_revenue", Steps.Whole(revenue * regional))
                    .Number("net_profit", profit)
                    .Number("dividends_paid", paid)
                    .Number("payout_ratio", Steps.TenThousandths(paid / profit))
                    .Number("total_assets", Steps.Whole(assets))
                    .Number("debt", Steps.Whole(assets * usualGearing * dice.Scatter(0.08)))
                    .Number("cash", Steps.Whole(assets * liquid * dice.Scatter(0.1)))
                    .Number("interest_bearing", Steps.Whole(assets * liquid / 2))
                    .Number("receivables", Steps.Whole(assets * owed))
                    .Number("non_compliant_income", Steps.Whole(revenue * impure));
            }
        }
    }
}
