using MethodologyEngine.Publication.Inputs.Layout;

namespace MethodologyEngine.Publication.Inputs.Splicing;

/// <summary>Splices the securities themselves: which there are, and when each was listed and delisted. Names are the current ones.</summary>
internal static class ListingSplice
{
    /// <param name="named">The securities that a row of the spliced tables names.</param>
    public static IEnumerable<Row> Of(Seam seam, HashSet<int> named)
    {
        var table = InputTable.Securities;
        var (kept, now) = (seam.Kept[table].ToDictionary(row => row.Security), seam.Now[table].ToDictionary(row => row.Security));
        foreach (var security in kept.Keys.Union(now.Keys))
        {
            if (now.TryGetValue(security, out var row))
            {
                yield return seam.WasPriced(security)
                    ? row.With(table, "listed", Settle(seam, kept[security], row, "listed"))
                        .With(table, "delisted", Settle(seam, kept[security], row, "delisted"))
                    : row;
            }
            else if (seam.WasPriced(security) || named.Contains(security))
            {
                yield return kept[security];
            }
        }
    }

    /// <summary>A date that has passed stands. One that comes too late for its day takes effect on the first that is not published.</summary>
    private static Cell Settle(Seam seam, Row kept, Row row, string column)
    {
        var position = InputTable.Securities.PositionOf(column);
        var unstated = column == "listed" ? DateOnly.MinValue : DateOnly.MaxValue;
        var (used, now) = (kept[position].Date ?? unstated, row[position].Date ?? unstated);
        if (used == now || (used > seam.Through && now > seam.Through))
        {
            return row[position];
        }

        var settled = used <= seam.Through ? kept[position] : seam.FirstUnpublishedDay;
        var date = seam.DayOnOrAfter(used < now ? used : now);

        // What the record re-dated reads the same on every later evening.
        var countsFrom = now < used && settled.Date > seam.Days[0] ? seam.DayOnOrAfter(settled.Date.Value) : (DateOnly?)null;
        seam.Corrections.Add(
            new Correction(date, InputTable.Securities.Kind, seam.Symbol(row.Security, date), column, settled.Shown, row[position].Shown)
            {
                CountsFrom = countsFrom,
            }
        );
        return settled;
    }
}
