using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Publication.Inputs.Layout;

namespace MethodologyEngine.Publication.Inputs.Splicing;

/// <summary>
/// Checks data whose prices start later than the record's. The record supplies the earlier days of the daily tables, and nothing else:
/// it cannot tell a row that was left out from one that was taken back.
/// </summary>
internal sealed class RecentFolder(Sides sides, KeptInputs given)
{
    private readonly KeptInputs kept = sides.Kept;
    private readonly DateOnly start = given.FirstDate;

    /// <exception cref="ProblemException">The data lacks what the record cannot supply.</exception>
    public static void Check(Sides sides, KeptInputs given)
    {
        if (given.FirstDate > sides.Kept.FirstDate && new RecentFolder(sides, given).Faults().ToList() is { Count: > 0 } faults)
        {
            throw new ProblemException(faults);
        }
    }

    private string AllPrices => $"the prices from {kept.FirstDate.Iso()} on";

    private IEnumerable<Problem> Faults() => [.. MissingDays(), .. CutTables(), .. OtherPriceColumns(), .. NewRates(), .. MovedShares()];

    private Problem Fault(string fault, string hint) =>
        Problem.Error(new Location(sides.Current.Source), $"the prices start only on {start.Iso()}, and {fault}", hint);

    /// <summary>With the last published day in the data, none can fall between, and the usual checks compare each new close.</summary>
    private IEnumerable<Problem> MissingDays()
    {
        var last = sides.Past.LastPublished;
        if (start > last)
        {
            yield return Fault($"the last published day is {last.Iso()}", $"give the prices from {last.Iso()} on");
        }

        if (sides.Past.OpenSince is { } open && open < start && open.Iso() is var date)
        {
            yield return Fault($"a correction of {date} is still open", $"give the data from {date} on, until it is restated or let stand");
        }
    }

    private IEnumerable<Problem> CutTables()
    {
        // A security that is missing lacks all its other rows too.
        InputTable[] others = [.. InputTable.OfStates, InputTable.Statuses, .. InputTable.OfEvents.Except(InputTable.Daily)];
        var faults = FirstMissing([InputTable.Securities]) is { Count: > 0 } securities ? securities : FirstMissing(others);
        return from fault in faults
            let source = SourceOf(fault.Table, fault.Row)
            let symbol = sides.KeptSymbol(fault.Row.Security, fault.Row.IsUndated ? start : fault.Row.Date)
            let date = fault.Row.IsUndated ? "" : $" on {fault.Row.Date.Iso()}"
            select Fault(
                $"{source} lacks what the record has for {symbol}{date}",
                $"give the whole of {source}; if that row was taken out on purpose, give {AllPrices}"
            );
    }

    private static string SourceOf(InputTable table, Row row) =>
        !InputTable.OfStates.Contains(table) || table == InputTable.Financials ? table.Kind
        : row.IsUndated ? InputTable.Securities.Kind
        : table == InputTable.Symbols ? InputTable.Actions.Kind
        : InputTable.Facts.Kind;

    private List<(InputTable Table, Row Row)> FirstMissing(InputTable[] tables) =>
        [.. tables.SelectMany(table => Missing(table).Take(1).Select(row => (table, row)))];

    /// <summary>From the data's first day on, a missing row is a correction or is warned of, unless the whole table has gone.</summary>
    private IEnumerable<Row> Missing(InputTable table)
    {
        var expected = kept[table].Where(row => (row.Date < start || given[table].Count == 0) && IsStillRead(table, row));
        if (table != InputTable.Statuses)
        {
            return expected.Except(given[table], Row.ByDateAndKeys(table));
        }

        // The record cuts a spell in two where it came late.
        var spells = given[table].ToLookup(row => row, Row.ByKeys(table.Keys.Length));
        return expected.Where(spell => !StatusSplice.Covers(spells[spell], spell.Date));
    }

    private bool IsStillRead(InputTable table, Row row)
    {
        if (InputTable.OfStates.Contains(table) && table.IsRedated(row))
        {
            return false;
        }

        return (table != InputTable.Facts && table != InputTable.Financials)
            || (ListedColumn.KeyOf(table, row) is var key && !sides.Read.IsLabel(key.Name) && IsRead(table, key.Name));

        bool IsRead(InputTable source, string name) =>
            name == InputTable.Period
                ? sides.Read.In(FieldTable.Financials).Any()
                : sides.Read.In(source == InputTable.Facts ? FieldTable.Facts : FieldTable.Financials).Any(column => column.Name == name);
    }

    private IEnumerable<Problem> OtherPriceColumns() =>
        from name in sides.Read.In(FieldTable.Prices).Select(column => column.Name).Distinct()
        let isKept = kept.ColumnsIn(PriceParts.Kind).Any(column => column.Name == name)
        where isKept != given.ColumnsIn(PriceParts.Kind).Any(column => column.Name == name)
        select isKept
            ? Fault($"they lack the column '{name}', which the record has", $"add the column, or give {AllPrices}")
            : Fault($"the record has no earlier figures of their column '{name}'", $"give {AllPrices} for one evening");

    /// <summary>The record has only the rates that a rule read.</summary>
    private IEnumerable<Problem> NewRates()
    {
        var rates = InputTable.Rates;
        var names = given[rates].Select(row => row[rates, "name"].Text).Except(kept[rates].Select(row => row[rates, "name"].Text));
        var hasNewForwards = kept[InputTable.Forwards].Count == 0 && given[InputTable.Forwards].Count > 0;
        return names
            .Select(name => $"the rate {name}")
            .Concat(hasNewForwards ? ["the forward rates"] : [])
            .Select(what => Fault($"the record has no earlier figures of {what}", $"give all the data, with {AllPrices}, for one evening"));
    }

    private IEnumerable<Problem> MovedShares() =>
        given[InputTable.Shares]
            .Where(row => sides.HasSharesInPrices(row.Security))
            .Take(1)
            .Select(row =>
                Fault(
                    $"{SourceOf(InputTable.Shares, row)} gives a share count of {sides.KeptSymbol(row.Security, start)}, "
                        + "whose counts the record has from prices",
                    $"give the count in prices, or give {AllPrices}"
                )
            );
}
