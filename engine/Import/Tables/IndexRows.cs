using MethodologyEngine.Import.Cells;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Import.Tables;

/// <summary>Reads the tables about indices: members, levels and decisions.</summary>
internal static class IndexRows
{
    public static List<PublishedList> Lists(List<DataRow> rows, SymbolDirectory directory, Faults faults)
    {
        var seats = new UniqueRows<(DateOnly Date, string Index, PublishedSeat Seat, DataRow Row)>(faults);
        foreach (var row in rows)
        {
            var (index, role, factor) = (
                row.RequiredText("index", faults),
                row.Code("role", CodeList.Roles, faults, otherwise: 0),
                row.Positive("factor", faults, orZero: true)
            );
            if (
                row.RequiredDate("date", faults) is { } date
                && directory.Resolve(row, date, faults) is >= 0 and var security
                && index is not null
            )
            {
                if (role == 1 && factor is > 0 and not 1)
                {
                    var advice = "a reserve has no capping factor: give it in the list that makes it a member, or as a `capping` decision";
                    UnusedFigures.Check(row, "factor", $"the reserve {row.Text("symbol")}", advice, faults);
                }

                var seat = new PublishedSeat(security, role == 1, double.IsNaN(factor) ? null : factor);
                seats.Add(
                    $"{directory.Listings[security].SymbolOn(date)} in {index} on {date.Iso()}",
                    (date, index, seat, row),
                    row,
                    (a, b) => a.Seat == b.Seat
                );
            }
        }

        return
        [
            .. seats
                .Items.GroupBy(seat => (seat.Date, seat.Index))
                .Select(list => new PublishedList(
                    list.Key.Date,
                    IndexId.Parse(list.Key.Index),
                    [.. list.Select(seat => seat.Seat).OrderBy(seat => seat.Security)],
                    list.First().Row.At
                )
                {
                    // The list is public only when all of it is.
                    Announced = list.Max(seat => Announced(seat.Row, faults)),
                })
                .OrderBy(list => list.Date)
                .ThenBy(list => list.Index),
        ];
    }

    public static List<PublishedLevel> Levels(List<DataRow> rows, Faults faults)
    {
        var levels = new UniqueRows<PublishedLevel>(faults);
        var zeros = new List<(PublishedLevel Level, DataRow Row)>();
        foreach (var row in rows)
        {
            var (index, variant, level) = (
                row.RequiredText("index", faults),
                row.Code("variant", CodeList.Variants, faults, otherwise: 0),
                row.Positive("level", faults, orZero: true)
            );
            if (row.RequiredDate("date", faults) is { } date && index is not null && variant >= 0 && level >= 0)
            {
                var currency = CodeList.Currency(row.Text("currency"));
                var published = new PublishedLevel(date, IndexId.Parse(index), (Variant)variant, currency, level);
                levels.Add(
                    $"the {CodeList.Variants[variant]} level of {index}{(currency is null ? "" : $" in {currency}")} on {date.Iso()}",
                    published,
                    row
                );
                if (level == 0)
                {
                    zeros.Add((published, row));
                }
            }
        }

        RefuseZerosBeforeTheEnd(zeros, levels.Items, faults);
        return
        [
            .. levels
                .Items.OrderBy(level => level.Date)
                .ThenBy(level => level.Index)
                .ThenBy(level => level.Variant)
                .ThenBy(level => level.Currency, StringComparer.Ordinal),
        ];
    }

    public static List<StatedDecision> Decisions(List<DataRow> rows, SymbolDirectory directory, Faults faults)
    {
        var decisions = new UniqueRows<StatedDecision>(faults);
        foreach (var row in rows)
        {
            var code = row.Code("decision", CodeList.Decisions, faults);
            if (row.RequiredDate("date", faults) is not { } date || code < 0)
            {
                continue;
            }

            var (kind, name, index, symbol) = ((DecisionKind)code, CodeList.Decisions[code], row.Text("index"), row.Text("symbol"));
            var needsValue = kind is DecisionKind.Factor or DecisionKind.Cap or DecisionKind.Capping;
            var lacking =
                symbol is null && kind is not (DecisionKind.Cap or DecisionKind.Recap) ? "symbol"
                : index is null && (kind == DecisionKind.Add || (symbol is null && kind == DecisionKind.Cap)) ? "index"
                : needsValue && Words.IsNoFigure(row.Text("value")) ? "value"
                : null;
            var value = ValueOf(row, kind, faults);
            var security = symbol is null ? -1 : directory.Resolve(row, date, faults);
            if (lacking is not null)
            {
                row.Error(faults, $"{name} {lacking}", $"the decision '{name}' has no {lacking}", $"fill in the column '{lacking}'");
            }
            else if (kind == DecisionKind.Cap && value > 1)
            {
                row.Error(
                    faults,
                    "cap",
                    $"the cap is {Decimals.Text(value)}, but must be a fraction from 0 to 1",
                    "write it like 0.15 or 15%"
                );
            }
            else if (symbol is null || security >= 0)
            {
                var subject = string.Join(" in ", new[] { symbol, index }.OfType<string>().DefaultIfEmpty("every index"));
                decisions.Add(
                    $"the decision '{name}' for {subject} on {date.Iso()}",
                    new StatedDecision(
                        new Decision(
                            date,
                            index is null ? null : IndexId.Parse(index),
                            security,
                            kind,
                            double.IsNaN(value) ? null : value,
                            row.Text("reason") ?? "",
                            row.At
                        )
                        {
                            Announced = Announced(row, faults),
                        },
                        kind is DecisionKind.Remove or DecisionKind.Lock ? row.Currency() : null
                    ),
                    row,
                    (a, b) => a.Decision.Value == b.Decision.Value && (a.Currency == b.Currency || a.Decision.Value is null)
                );
            }
        }

        return
        [
            .. decisions
                .Items.OrderBy(stated => stated.Decision.Date)
                .ThenBy(stated => stated.Decision.Index)
                .ThenBy(stated => stated.Decision.Kind)
                .ThenBy(stated => stated.Decision.Security),
        ];
    }

    // Folders that hold a remark in this column must still open.
    private static DateOnly? Announced(DataRow row, Faults faults)
    {
        var own = new Faults();
        var date = row.Date("announced", own);
        faults.AddAsWarnings(own, "the row is read without a day of announcement");
        return date;
    }

    /// <summary>NaN when the decision has none, or takes none.</summary>
    private static double ValueOf(DataRow row, DecisionKind kind, Faults faults)
    {
        var subject = $"the decision '{CodeList.Decisions[(int)kind]}'";
        switch (kind)
        {
            case DecisionKind.Add or DecisionKind.Recap or DecisionKind.Unlock:
                var advice =
                    kind == DecisionKind.Recap
                        ? "a new limit is a `cap` decision"
                        : "the market's price applies; a factor is a `factor` decision, and a price is a `lock`";
                UnusedFigures.Check(row, "value", subject, advice, faults);
                return double.NaN;

            // Folders that hold a remark here must still open.
            case DecisionKind.Remove when !(row.Number("value", new Faults()) >= 0):
                UnusedFigures.Check(row, "value", subject, "an exit price is one plain number, 0 or more", faults);
                return double.NaN;
            default:
                return row.Positive("value", faults, orZero: kind != DecisionKind.Cap);
        }
    }

    // A series that loses everything ends at zero. No return can be measured from there, so nothing may follow.
    private static void RefuseZerosBeforeTheEnd(
        List<(PublishedLevel Level, DataRow Row)> zeros,
        IEnumerable<PublishedLevel> all,
        Faults faults
    )
    {
        if (zeros.Count == 0)
        {
            return;
        }

        var lastRows = all.GroupBy(level => (level.Index, level.Variant, level.Currency))
            .Select(series => series.MaxBy(level => level.Date)!)
            .ToLookup(level => (level.Index, level.Variant));
        foreach (var (zero, row) in zeros)
        {
            // A row that names no currency may be in any.
            var ends = lastRows[(zero.Index, zero.Variant)]
                .Where(last => last.Currency is null || zero.Currency is null || last.Currency == zero.Currency);
            if (ends.Any(last => last.Date > zero.Date))
            {
                row.Error(
                    faults,
                    "level zero",
                    $"the level is 0, but {zero.Index} has later levels",
                    "correct it, or leave the row out: only the last level of a series can be 0"
                );
            }
        }
    }
}
