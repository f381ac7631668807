using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Publication.Inputs.Layout;

namespace MethodologyEngine.Publication.Inputs.Splicing;

/// <summary>
/// Splices a table whose values hold from their dates. The record's stand through the last published day. If the data then says otherwise,
/// its value is re-dated to the day after, so that a correction does not go unheeded for good.
/// </summary>
internal sealed class StateSplice(Seam seam, InputTable table, ColumnSplice columns)
{
    public List<Row> Rows()
    {
        var (kept, now) = (seam.Kept[table], table == InputTable.Shares ? StatedShares() : seam.Now[table]);
        if (
            kept.TakeWhile(IsPublished).SequenceEqual(now.TakeWhile(IsPublished))
            && now.TrueForAll(row => FateOf(row) != ColumnFate.LeftOut)
        )
        {
            return now;
        }

        var byKeys = Row.ByKeys(table.Keys.Length);
        var (before, after) = (kept.ToLookup(row => row, byKeys), now.ToLookup(row => row, byKeys));
        return
        [
            .. kept.Union(now, byKeys)
                .SelectMany(key =>
                    FateOf(key) == ColumnFate.LeftOut ? []
                    : FateOf(key) == ColumnFate.Taken || !seam.WasPriced(key.Security) ? after[key]
                    : !seam.Now.HasSecurity(key.Security) ? before[key]
                    : Join([.. before[key].Where(IsPublished)], [.. after[key]])
                ),
        ];
    }

    private bool IsPublished(Row row) => row.Date <= seam.Through;

    private ColumnFate FateOf(Row row) =>
        table == InputTable.Financials && !seam.Sides.Read.In(FieldTable.Financials).Any() && row[table, "column"].Text == InputTable.Period
            ? ColumnFate.Taken
            : columns.FateOf(table, row);

    /// <summary>Both lists are of one security and key, in order of date.</summary>
    private List<Row> Join(List<Row> kept, List<Row> now)
    {
        var (published, later) = (now.FindAll(IsPublished), now.FindAll(row => !IsPublished(row)));
        if (kept.SequenceEqual(published))
        {
            return now;
        }

        // The days from which the two sides have differed since they last agreed.
        var open = new List<(DateOnly Date, Row? Used, Row? Now)>();
        foreach (var date in kept.Concat(published).Select(row => row.Date).Distinct().Order())
        {
            var (used, stated) = (kept.FindLast(row => row.Date <= date), published.FindLast(row => row.Date <= date));
            if (Agree(used, stated))
            {
                Report(open, stated, date);
            }
            else if (open is not [.., var last] || !Agree(last.Used, used) || !Agree(last.Now, stated))
            {
                open.Add((date, used, stated));
            }
        }

        var next = seam.Through.AddDays(1);
        var redated =
            open.Count > 0 && published is [.., var latest] && CanRedate(latest) && !later.Exists(row => row.Date == next) ? latest : null;
        Report(open, redated, next);
        return [.. kept, .. redated is null ? [] : new[] { table.Redate(redated, next) }, .. later];
    }

    private bool Agree(Row? used, Row? now) => seam.Sides.Agree(table, used, now);

    /// <summary>
    /// A new currency from a date converts the last close. For an undated one that was only mistyped, that would be a jump in the level.
    /// </summary>
    private bool CanRedate(Row row) => !(table == InputTable.Facts && row.IsUndated && row[table, "column"].Text == CurrencyHistory.Column);

    /// <summary>Counts that have moved out of the prices wait for a restatement. The prices' corrections tell of them.</summary>
    private List<Row> StatedShares() =>
        [
            .. seam.Now[table]
                .GroupBy(row => row.Security)
                .Where(own => !seam.WasPriced(own.Key) || !seam.Sides.HasSharesInPrices(own.Key))
                .SelectMany(own => own)
                .Order(Comparer<Row>.Create(Row.Compare)),
        ];

    /// <param name="counting">What holds in the spliced table from <paramref name="from"/>, if it is the current value.</param>
    private void Report(List<(DateOnly Date, Row? Used, Row? Now)> open, Row? counting, DateOnly from)
    {
        foreach (var (since, used, now) in open)
        {
            var (row, date) = ((now ?? used)!, since < seam.Days[0] ? seam.Days[0] : since);
            var (source, column) = PlaceOf(row, since);
            seam.Corrections.Add(
                new Correction(date, source, seam.Symbol(row.Security, date), column, used?[table.Value].Shown, now?[table.Value].Shown)
                {
                    CountsFrom = counting is not null && Agree(now, counting) ? seam.DayOnOrAfter(from) : null,
                    At = now?.At,
                }
            );
        }

        open.Clear();
    }

    /// <summary>The table and column in which a user would look for it.</summary>
    private (string Table, string Column) PlaceOf(Row row, DateOnly since)
    {
        if (table == InputTable.Financials)
        {
            var period = $"the {row[table, "months"].Shown} months to {row[table, "period_end"].Date!.Value.Iso()}";
            return (
                table.Kind,
                row[table, "column"].Text == InputTable.Period ? $"report of {period}" : $"{row[table, "column"].Text} of {period}"
            );
        }

        var isUndated = row.IsUndated && (since == Row.Undated || table != InputTable.Symbols) || table.IsRedated(row);
        var dated = table == InputTable.Symbols ? InputTable.Actions : InputTable.Facts;
        return ((isUndated ? InputTable.Securities : dated).Kind, table == InputTable.Facts ? row[table, "column"].Text! : table.Values[0]);
    }
}
