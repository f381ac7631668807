using MethodologyEngine.Import.Tables;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import;

/// <summary>
/// Reads what only series use: the rates table, and the forwards of fx. A folder may hold a file or column of that name which
/// means something else. So an error in them stops only a calculation that reads them.
/// </summary>
/// <param name="inspects">Whether every fault is to be told now, as `check` does.</param>
internal sealed class RateTables(TableOrigin origin, TableLoader tables, ReadingContext context, bool inspects)
{
    public CheckedOnUse<IReadOnlyDictionary<string, DatedValues>> Rates()
    {
        var attempt = context.WithOwnFaults();
        var rates = RateRows.Named(tables.Rows(DataTables.Rates, attempt), attempt.Faults);
        if (attempt.Faults.Errors == 0)
        {
            context.Faults.Add(attempt.Faults);
            return new(rates, []);
        }

        var isMeant = origin.IsAskedFor(DataTables.Rates) || tables.SheetsOf(DataTables.Rates).Any(RateRows.HasOwnHeader);
        if (inspects && isMeant)
        {
            context.Faults.Add(attempt.Faults);
        }
        else
        {
            WarnIfInspecting(attempt.Faults, "no series can read a rate");
            tables.Forget(DataTables.Rates);
            origin.Forget(DataTables.Rates);
        }

        return new(rates, ErrorsOf(attempt.Faults));
    }

    /// <param name="rows">Of fx.</param>
    public CheckedOnUse<IReadOnlyList<ExchangeRate>> Forwards(List<DataRow> rows)
    {
        var faults = new Faults();
        var hasForwards = tables.SheetsOf(DataTables.Fx).Any(sheet => RateRows.ForwardColumn(sheet) is not null);
        var forwards = hasForwards ? RateRows.Forwards(rows, faults) : [];
        WarnIfInspecting(faults, "no series can read a forward rate");
        return new(forwards, ErrorsOf(faults));
    }

    private static List<Problem> ErrorsOf(Faults faults) => [.. faults.ToProblems().Where(problem => problem.Severity == Severity.Error)];

    private void WarnIfInspecting(Faults faults, string consequence)
    {
        foreach (var error in inspects ? ErrorsOf(faults) : [])
        {
            context.Faults.Once(error with { Severity = Severity.Warning, Message = $"{error.Message}; so {consequence}" });
        }
    }
}
