using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Publication.Inputs.Layout;

namespace MethodologyEngine.Publication.Inputs.Splicing;

/// <summary>Splices the prices. Only a day whose bytes differ from the record's is looked into.</summary>
internal sealed class PriceSplice(Seam seam, ColumnSplice columns)
{
    private readonly Sides sides = seam.Sides;
    private readonly Dictionary<string, ColumnFate> fates = columns.OfPrices();
    private readonly PriceCorrections found = new(seam);

    public SortedList<DateOnly, InputPart> Days()
    {
        var (kept, now) = (seam.Kept.Prices, seam.Now.Prices);
        var days = new SortedList<DateOnly, InputPart>();
        var hasOtherColumns = seam
            .Kept.ColumnsIn(PriceParts.Kind)
            .Concat(seam.Now.ColumnsIn(PriceParts.Kind))
            .Any(column => !fates.ContainsKey(column.Name));
        foreach (var date in kept.Keys.Union(now.Keys).Where(date => date <= seam.Through).Order())
        {
            var (used, given) = (kept.GetValueOrDefault(date), now.GetValueOrDefault(date));
            if (used is null || given is null)
            {
                found.Day(date, wasTradingDay: used is not null);
            }

            if (used is not null)
            {
                days[date] = given is null || (!hasOtherColumns && PriceParts.AreSame(used, given)) ? used : Settle(date, used, given);
            }
        }

        var toCarry = found.Corrected.Where(cell => IsCarried(cell.Column)).ToHashSet();
        foreach (var (date, part) in now.Where(day => day.Key > seam.Through))
        {
            days[date] = toCarry.Count > 0 || hasOtherColumns ? WithCarried(date, part, toCarry) : part;
        }

        found.Report();
        return days;
    }

    private InputPart Settle(DateOnly date, InputPart used, InputPart given)
    {
        var (kept, now) = (new DayPrices(used, sides.Numbers.Count), new DayPrices(given, sides.Numbers.Count));
        var (keptCloses, closes) = (kept[PriceParts.Close], now[PriceParts.Close]);
        kept.KeepOnly(fates.Keys);
        foreach (var (column, fate) in fates)
        {
            var (before, after) = (kept[column], now[column]);
            var isAsked = sides.Read.In(FieldTable.Prices).Any(read => read.Name == column);
            var (hadNone, hasNone) = (Array.TrueForAll(before, cell => cell.IsEmpty), Array.TrueForAll(after, cell => cell.IsEmpty));

            // One that no rule asks for is loaded on some evenings only.
            if (!isAsked && (hasNone || (hadNone && fate != ColumnFate.Taken)))
            {
                continue;
            }

            for (var security = 0; security < before.Length; security++)
            {
                if (before[security] == after[security])
                {
                    continue;
                }

                var hasClose = !keptCloses[security].IsEmpty;
                if (column != PriceParts.Close && hasClose == closes[security].IsEmpty)
                {
                    // The whole row came or went, which its close reports.
                    found.Corrected.Add((security, column));
                    before[security] = fate == ColumnFate.Taken ? default : before[security];
                }
                else if (fate == ColumnFate.Taken)
                {
                    before[security] = after[security];
                }
                else if (!SayTheSame(date, security, column, before[security], after[security], hasClose, isAsked))
                {
                    found.Cell(date, security, column, before[security], after[security], isWholeColumn: hadNone || hasNone);
                }
                else if (!found.Corrected.Contains((security, column)))
                {
                    before[security] = after[security];
                }
            }
        }

        return kept.ToPart();
    }

    /// <summary>
    /// An empty cell says the same as the figure that would fill it. And a market holds no cell after a security's last close, so those
    /// of a suspension appear only when it ends.
    /// </summary>
    private bool SayTheSame(DateOnly date, int security, string column, Cell used, Cell now, bool hasClose, bool isAsked)
    {
        if (column == PriceParts.Close)
        {
            return false;
        }

        if (used.IsEmpty && !hasClose && seam.WasPriced(security) && !seam.HasCloseNow(security, from: date))
        {
            return true;
        }

        if (!isAsked && column == "volume")
        {
            // All that it tells is whether there was a trade.
            return !hasClose || (!used.IsEmpty && !now.IsEmpty && (used.Number == 0) == (now.Number == 0));
        }

        var given = used.IsEmpty ? now : used;
        return (used.IsEmpty || now.IsEmpty)
            && (IsCarried(column) ? given == Carried(security, column, date.AddDays(-1)) : !hasClose && given.Number == 0);
    }

    private bool IsCarried(string column) =>
        column is not (PriceParts.Close or "volume") && !sides.Read.In(FieldTable.Prices).Any(read => read.Name == column && read.IsFlow);

    /// <summary>In a column that gives a figure only when it changes, a corrected one would otherwise never count.</summary>
    private InputPart WithCarried(DateOnly date, InputPart part, HashSet<(int Security, string Column)> toCarry)
    {
        var day = new DayPrices(part, sides.Numbers.Count);
        day.KeepOnly(fates.Keys);
        foreach (var (security, column) in toCarry.Where(cell => !day[PriceParts.Close][cell.Security].IsEmpty).ToList())
        {
            day[column][security] = day[column][security] is { IsEmpty: false } given ? given : Carried(security, column, date);
            toCarry.Remove((security, column));
        }

        return day.ToPart();
    }

    /// <summary>The latest figure by a date in the current data.</summary>
    private Cell Carried(int security, string column, DateOnly date)
    {
        var prices = sides.Current.Prices;
        if (
            sides.Numbers.PositionOf(security) is not { } position
            || prices.Columns.GetValueOrDefault(column)?[position] is not { Length: > 0 } own
        )
        {
            return default;
        }

        var known = own.AsSpan(0, Math.Clamp(sides.Current.Calendar.OnOrBefore(date) - prices.FirstDay[position] + 1, 0, own.Length));
        var last = known.LastIndexOfAnyExcept(double.NaN);
        return last < 0 ? default(Cell)
            : prices.Texts.TryGetValue(column, out var texts) ? texts[(int)known[last]]
            : (Cell)known[last];
    }
}
