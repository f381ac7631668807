using MethodologyEngine.Import.Cells;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Import.Tables;

/// <summary>Reads the rates table, and the forward rates of fx.</summary>
internal static class RateRows
{
    // Few interest rates lie outside these, and most percentages that lack their sign do.
    private const double HighestUsual = 0.25;
    private const double LowestUsual = -0.05;

    // No currency is expected to move this far in a month. Forward points, and a rate that is upside down, mostly lie further off.
    private const double FurthestFromSpot = 1.25;

    public static Dictionary<string, DatedValues> Named(List<DataRow> rows, Faults faults)
    {
        var rates = new UniqueRows<(string Name, DatedValue Rate)>(faults);
        foreach (var row in rows)
        {
            var (name, value) = (row.RequiredText("name", faults), row.Number("value", faults));
            if (row.RequiredDate("date", faults) is { } date && name is not null && !double.IsNaN(value))
            {
                WarnOfPercentage(row, name, value, faults);
                rates.Add($"the rate {name.ToUpperInvariant()} on {date.Iso()}", (name, new DatedValue(date, value)), row, (a, b) =>
                    a.Rate == b.Rate
                );
            }
        }

        return rates
            .Items.OrderBy(item => item.Name, StringComparer.Ordinal)
            .GroupBy(item => item.Name, item => item.Rate, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(rate => rate.Key, rate => new DatedValues(rate), StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>Whether the rows are headed in the table's own words, and so were surely meant for it.</summary>
    public static bool HasOwnHeader(Layout.Sheet sheet) =>
        sheet.Table.Required.All(name => sheet[name] is { } column && Words.Key(column.Header) == name);

    public static Layout.SourceColumn? ForwardColumn(Layout.Sheet sheet) => sheet["forward"] ?? sheet["forward_rate"];

    /// <param name="rows">Of fx. Their other cells are checked with the spot rates.</param>
    public static List<ExchangeRate> Forwards(List<DataRow> rows, Faults faults)
    {
        var (forwards, reportedElsewhere) = (new UniqueRows<ExchangeRate>(faults), new Faults());
        foreach (var row in rows)
        {
            var forward = row.Number(ForwardColumn(row.Sheet), faults);
            if (double.IsNaN(forward))
            {
                continue;
            }

            var spot = row.Number("rate", reportedElsewhere);
            var (one, other) = (CodeList.Currency(row.Text("base")), CodeList.Currency(row.Text("quote")));
            if (forward <= 0 || Math.Max(forward / spot, spot / forward) > FurthestFromSpot)
            {
                row.Error(
                    faults,
                    "forward",
                    $"the forward is {Decimals.Text(forward)}, which is no price of one {one} in {other}"
                        + (spot > 0 ? $" beside a rate of {Decimals.Text(spot)}" : ""),
                    "give the outright forward rate, quoted like `rate`, and not forward points"
                );
            }
            else if (row.Date("date", reportedElsewhere) is { } date && one is not null && other is not null && one != other)
            {
                forwards.Add($"the forward of {one} in {other} on {date.Iso()}", new ExchangeRate(date, one, other, forward), row);
            }
        }

        return SpotRows.InOrder([.. forwards.Items]);
    }

    private static void WarnOfPercentage(DataRow row, string name, double value, Faults faults)
    {
        var saysItsUnit =
            row.Text("value")!.Contains('%')
            || row.Sheet["value"]!.Unit != FigureUnit.Ones
            || row.Sheet.Source.Column("value")?.Unit is not null;
        if (value is >= HighestUsual or <= LowestUsual && !saysItsUnit)
        {
            var written = Decimals.Text(value);
            var setting = row.Sheet.Grid.Places is null
                ? $"; for the whole column, {row.Sheet.Setting("columns: { value: { unit: percent } }")}, or `unit: ones` if it is right"
                : "";
            row.Warn(
                faults,
                $"percent {name.ToUpperInvariant()}",
                $"the rate {name} is {written}, which is read as {Decimals.Text(Math.Round(value * 100, 8))}%",
                $"if {written}% is meant, write it with its sign{setting}"
            );
        }
    }
}
