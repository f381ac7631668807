using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>Puts the price variants' divisors into the form that the rulebook publishes.</summary>
internal static class StatedDivisors
{
    public static List<FigureRow> Of(Plan plan, RunResult result)
    {
        var rows = new List<FigureRow>();
        if (plan.Editions.All(edition => edition.Definition.Publication.Divisor is null))
        {
            return rows;
        }

        // An index's first series is its price in its own currency. One that was renamed carries on from its first id.
        var prices = result.Levels.DistinctBy(series => series.Index).ToDictionary(series => series.Index);
        foreach (var lineage in result.Indices.Where(index => prices.ContainsKey(index.Id)).GroupBy(index => index.Lineage))
        {
            var ofIds = lineage.Select(index => prices[index.Id]).OrderBy(series => series.Dates[0]).ToList();
            ofIds.ForEach(series => AddRows(rows, plan, series, first: ofIds[0]));
        }

        return [.. rows.OrderBy(row => row.Date.DayNumber).ThenBy(row => row.Index)];
    }

    private static void AddRows(List<FigureRow> rows, Plan plan, LevelSeries series, LevelSeries first)
    {
        var (position, count) = (0, series.Dates.Length);
        for (var i = 0; i < plan.Editions.Count; i++)
        {
            var (edition, start) = (plan.Editions[i], position);
            var next = i + 1 < plan.Editions.Count ? plan.Editions[i + 1].Definition.InForce : null;
            while (position < count && !(series.Dates[position] >= next))
            {
                position++;
            }

            if (edition.Definition.Publication.Divisor is not { } stated || edition.Index(series.Index.Declaration) is not { } index)
            {
                continue;
            }

            var name = stated.Name ?? (stated.As == DivisorForm.Coefficient ? "coefficient" : "base market value");
            var figureOf = Conversion(stated.As, index.Variants[0].Base, edition.Definition.Rounding.Adjustment, first);
            for (var day = start; day < position; day++)
            {
                if (day == start || day == count - 1 || Decimals.Compare(series.Divisors[day], series.Divisors[day - 1]) != 0)
                {
                    rows.Add(new FigureRow(series.Dates[day], series.Index, "", name, figureOf(series.Divisors[day]), stated.Rule ?? ""));
                }
            }
        }
    }

    private static Func<double, double> Conversion(DivisorForm form, BasePlan anchor, int? places, LevelSeries first)
    {
        if (form == DivisorForm.BaseMarketValue)
        {
            return divisor => Decimals.Clean(divisor * anchor.Value);
        }

        // Rebased levels are not on the rulebook's scale, so its base date's market value says nothing of them.
        var baseDivisor =
            anchor.MarketValue is { } marketValue && first.Start != SeriesStart.Rebased ? marketValue / anchor.Value : first.Divisors[0];
        return divisor => places is null ? Decimals.Clean(baseDivisor / divisor) : Decimals.Round(baseDivisor / divisor, places.Value);
    }
}
