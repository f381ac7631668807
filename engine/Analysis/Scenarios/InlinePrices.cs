using MethodologyEngine.Import;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>Writes the daily figures of a scenario's securities out as the prices table.</summary>
/// <param name="daily">The columns that can differ from day to day.</param>
/// <param name="firstDayFrom">The position among the days of the first on or after a date.</param>
internal sealed class InlinePrices(
    List<InlineSecurity> securities,
    List<DateOnly> days,
    List<string> daily,
    Func<DateOnly, int> firstDayFrom,
    Location at
)
{
    public TextTable ToTable()
    {
        var columns = daily.FindAll(column =>
            column == "close"
            || securities.Exists(security =>
                security.Daily.ContainsKey(column == "value" && !security.Daily.ContainsKey(column) ? "volume" : column)
            )
        );
        var dates = days.ConvertAll(day => day.Iso());
        List<TextRow> rows = [];
        foreach (var security in securities)
        {
            if (!security.Daily.TryGetValue("close", out var closes))
            {
                continue;
            }

            var series = columns.ConvertAll(column => security.Daily.GetValueOrDefault(column));
            var (volume, value) = (columns.IndexOf("volume") + 2, columns.IndexOf("value") + 2);
            (string Close, string Volume, string Value) traded = ("", "", "");
            var end = security.DateOf("delisted") is { } delisted ? firstDayFrom(delisted) : days.Count;
            for (var day = firstDayFrom(security.DateOf("listed") ?? days[0]); day < end; day++)
            {
                if (security.Idle[day] || string.IsNullOrEmpty(closes[day].Text))
                {
                    continue;
                }

                string[] cells = [dates[day], security.SymbolOn(days[day]), .. series.Select(figures => figures?[day].Text ?? "")];
                if (volume > 1 && cells[value].Length == 0)
                {
                    traded =
                        (traded.Close, traded.Volume) == (cells[2], cells[volume])
                            ? traded
                            : (cells[2], cells[volume], Product(cells[2], cells[volume]));
                    cells[value] = traded.Value;
                }

                rows.Add(new TextRow(cells, PlaceOf(series, day)));
            }
        }

        return rows.Count > 0
            ? new TextTable("prices", ["date", "symbol", .. columns], rows, at)
            : throw new ProblemException(
                at,
                "this market has no prices",
                "give 'close' under 'defaults' or 'securities', or rows under 'prices'"
            );
    }

    // A row has one place, and its cells may come from several lines. A cell that is no plain figure is the likeliest fault.
    private static Location PlaceOf(List<(string Text, Location At)[]?> series, int day)
    {
        var place = series[0]![day].At;
        foreach (var figures in series)
        {
            if (figures?[day] is { Text: [var first, ..] text } cell && (first == '-' || !char.IsAsciiDigit(text[^1])) && text[^1] != '%')
            {
                return cell.At;
            }
        }

        return place;
    }

    private static string Product(string close, string volume) =>
        Decimals.TryParse(close, out var price) && Decimals.TryParse(volume, out var count) ? Ranges.Number(price * count) : "";
}
