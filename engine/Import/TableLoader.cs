using System.Collections.Concurrent;
using System.Text;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formulas;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Prices;
using MethodologyEngine.Import.Prices.Adjusted;
using MethodologyEngine.Import.Prices.Plain;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import;

/// <summary>Reads the files of each table. One that cannot be read is reported, and the others go on.</summary>
internal sealed class TableLoader(TableOrigin origin)
{
    private readonly SpellingVariants spellingVariants = new();
    private readonly ConcurrentDictionary<string, List<Sheet>> sheets = [];
    private readonly ConcurrentDictionary<string, DataTable> broken = [];

    // The rows of actions whose amounts are scaled for later splits.
    private readonly HashSet<Location?> scaledAmounts = [];
    private readonly HashSet<Location?> declaredAmounts = [];

    public IReadOnlyList<Sheet> SheetsOf(DataTable table) => sheets.GetValueOrDefault(table.Name) ?? [];

    /// <summary>Whether some file of the table could not be read.</summary>
    public bool IsBroken(DataTable table) => broken.ContainsKey(table.Name);

    public void Forget(DataTable table) => sheets.TryRemove(table.Name, out _);

    public List<FileReading> Describe() => [.. DataTables.All.SelectMany(SheetsOf).Select(sheet => sheet.Describe())];

    public List<DataRow> Rows(DataTable table, ReadingContext context)
    {
        var all = new List<DataRow>();
        Read(table, context, rows => Collect(rows, all, context.Faults));
        spellingVariants.Check(table, SheetsOf(table), all, context.Faults);
        if (table == DataTables.Actions)
        {
            scaledAmounts.UnionWith(all.Where(row => row.Sheet.Source.Adjusted == Adjustment.Splits).Select(row => row.At));
            declaredAmounts.UnionWith(all.Where(row => row.Sheet.Source.Adjusted is not null).Select(row => row.At));
        }

        if (table == DataTables.Facts || table == DataTables.Financials)
        {
            ExtraColumns.CheckFields(all, context.Faults);
        }
        else if (table != DataTables.Securities)
        {
            ExtraColumns.Check(table, SheetsOf(table), all, context.Faults);
        }

        return all;
    }

    /// <summary>Starts on the prices while the securities are read. A fault that it meets is met again, and reported then.</summary>
    public BackgroundWork<bool>? StartOnPrices(ReadingContext context) =>
        context.Parallelism is { Threads: > 1 } parallelism && origin.PartsOf(DataTables.Prices) is [_, ..] parts
            ? BackgroundWork.Start(() => PlainFiles.HashLarge(parts, parallelism, context))
            : null;

    /// <summary>The symbols that have a close, with the first sheet of the prices. Null unless the files are plain.</summary>
    public (List<string> Symbols, Sheet First)? PlainSymbols(ReadingContext context) =>
        TryPlainly(context, files =>
            new PlainPrices(files, new SymbolDirectory([], acceptsAny: false), context).TryFindSymbols() is [_, ..] symbols
                ? (symbols, files[0].Sheet)
                : ((List<string>, Sheet)?)null
        );

    /// <summary>Null when the prices cannot be used, which has then been reported unless they have no rows.</summary>
    /// <param name="actions">Those of the table. They gain the splits and dividends of the price files, and stay in order.</param>
    /// <param name="pence">Null when only the symbols are wanted.</param>
    public LoadedPrices? Prices(SymbolDirectory directory, List<CorporateAction> actions, PenceUnits? pence, ReadingContext context)
    {
        var parts = origin.PartsOf(DataTables.Prices);
        var needsWork = parts.Any(part => ActionColumns.NeedsWork(part.Source));
        if (needsWork)
        {
            context.Request = context.Request with { NeedsVolume = true };
        }
        else if (scaledAmounts.Count > 0)
        {
            Replace(actions, AdjustedPrices.AsPaid(actions, IsScaled));
        }

        var prices = directory.AcceptsAny ? null : ReadPlainPrices(directory, pence, context);
        if (prices is not null)
        {
            pence?.SettleActions(actions, worksBack: false, context.Faults);
        }

        prices ??= ReadAnyPrices(directory, actions, pence, needsWork, context);
        if (prices is not null)
        {
            UndeclaredAdjustment.Check(prices, SheetsOf(DataTables.Prices), actions, context.Faults);
        }

        return prices;
    }

    private static void Replace(List<CorporateAction> actions, List<CorporateAction> others)
    {
        actions.Clear();
        actions.AddRange(others);
    }

    private bool IsScaled(CorporateAction action) => scaledAmounts.Contains(action.At);

    private bool IsDeclared(CorporateAction action) => declaredAmounts.Contains(action.At);

    private LoadedPrices? ReadPlainPrices(SymbolDirectory directory, PenceUnits? pence, ReadingContext context)
    {
        var attempt = context.WithOwnFaults();
        return TryPlainly(attempt, files =>
        {
            // Amounts in pence are settled by the currencies of the rows, which only the general reader keeps.
            var needsRows = files[0].Sheet["currency"] is not null && pence?.AreInActions == true;
            var prices = needsRows ? null : new PlainPrices(files, directory, context).TryRead();
            if (prices is not null)
            {
                sheets[DataTables.Prices.Name] = [.. files.Select(file => file.Sheet)];
                context.Faults.Add(attempt.Faults);
                context.UsedPlainReader = true;
            }

            return prices;
        });
    }

    private T? TryPlainly<T>(ReadingContext attempt, Func<PlainFile[], T?> read)
    {
        try
        {
            return
                attempt.Parallelism is { } parallelism
                && PlainFiles.Open(origin.PartsOf(DataTables.Prices), parallelism, attempt) is { } files
                ? read(files)
                : default;
        }
        catch (Exception exception)
            when (exception is ProblemException or IOException or UnauthorizedAccessException or InvalidDataException)
        {
            // The general reader meets the same fault, and words it.
            return default;
        }
    }

    private LoadedPrices? ReadAnyPrices(
        SymbolDirectory directory,
        List<CorporateAction> actions,
        PenceUnits? pence,
        bool needsWork,
        ReadingContext context
    )
    {
        var textColumns = new HashSet<string>(Words.Comparer);
        ReadingContext attempt;
        PriceRows rows;
        int known;
        do
        {
            // A column that nobody has given a type is taken for numbers until it proves otherwise.
            attempt = context.WithOwnFaults();
            rows = new PriceRows(context.Request, textColumns, attempt.Faults);
            Read(DataTables.Prices, attempt, rows.Read);
            known = textColumns.Count;
            textColumns.UnionWith(rows.Columns.Where(column => column.HoldsText).Select(column => column.Field.Name));
        } while (textColumns.Count > known);

        LoadedPrices? prices = null;
        Guard(DataTables.Prices, null, attempt.Faults, () =>
        {
            rows.Resolve(directory);
            pence?.SettlePrices(rows, needsWork);
            pence?.SettleActions(actions, needsWork, attempt.Faults);
            if (needsWork)
            {
                Replace(
                    actions,
                    new AdjustedPrices(rows, SheetsOf(DataTables.Prices), directory, IsScaled, IsDeclared, attempt.Faults).Restore(actions)
                );
            }

            prices = new PriceArranger(rows, directory.Listings.Count, actions, context.Limits, attempt.Faults).Arrange(
                SheetsOf(DataTables.Prices)
            );
        });
        context.Faults.Add(attempt.Faults);
        return prices;
    }

    private static void Collect(SheetRows rows, List<DataRow> all, Faults faults)
    {
        var (sheet, columns) = (rows.Sheet, rows.Sheet.Columns);
        var cells = new StringBuilder();
        while (rows.Next())
        {
            var ends = new int[columns.Count];
            for (var i = 0; i < ends.Length; i++)
            {
                var (column, isSymbol) = (columns[i], columns[i].Name is "symbol" or "other");
                var cell = isSymbol ? SheetRows.Symbol(rows[column]) : Words.Visible(rows[column]);
                var isBlank = Words.IsBlank(cell);
                ends[i] = cells.Append(isBlank ? [] : cell).Length;
                if (isBlank)
                {
                    column.HasEmptyCells = true;
                    column.WarnOfFailure(cell, rows.Line, faults);
                }
                else if (
                    !isSymbol
                    && (cell.ContainsAny('.', ',') || cell.ContainsAny('/', '-'))
                    && !IsIso(cell)
                    && column.ObserveNumber(cell, rows.Line).IsNone
                    && FigureText.Digit(cell[0]) >= 0
                )
                {
                    column.Dates.Observe(cell, rows.Line);
                }
            }

            all.Add(new DataRow(sheet, rows.Line, cells.ToString(), ends));
            cells.Clear();
        }

        static bool IsIso(ReadOnlySpan<char> cell) => cell is [_, _, _, _, '-', _, _, '-', _, _];
    }

    private void Read(DataTable table, ReadingContext context, Action<SheetRows> take)
    {
        var found = sheets[table.Name] = [];
        foreach (var part in origin.PartsOf(table))
        {
            context.Request.Cancellation.ThrowIfCancellationRequested();
            Guard(table, part.At, context.Faults, () =>
            {
                var (opened, read) = (0, 0);
                ActionColumns.CheckKeys(table, part.Source, part.At);
                var mayBeFrame =
                    table == DataTables.Prices && part.Source is { Adjusted: not null, Wide: null, HeaderLine: null, Header: [] };
                foreach (var saved in part.Open(context))
                {
                    using var rows = saved.Rows;
                    var stacked = mayBeFrame ? TickerColumns.Stacked(saved) : saved;
                    var (grid, source) = part.Fit(table, stacked);
                    var sheet = new Sheet(table, grid, source, found)
                    {
                        Declared = part.Source,
                        Reopen = !grid.IsStacked ? () => part.Open(context.WithOwnFaults()) : null,
                    };
                    found.Add(sheet);
                    opened += grid.IsOptional ? 1 : 0;
                    if (SheetLayout.Open(sheet, context) is { } data)
                    {
                        read++;
                        take(data);
                        UnterminatedLine.Check(sheet, context.Faults);
                    }
                }

                if (opened > 0 && read == 0)
                {
                    throw new ProblemException(
                        part.At,
                        $"no sheet of this workbook has a header of the {table.Name} table",
                        $"say which to read: {found[^1].Setting("sheet: NAME")}"
                    );
                }
            });
        }

        FormulaChecks.Check(found, context.Faults);
    }

    private void Guard(DataTable table, Location? at, Faults faults, Action read)
    {
        try
        {
            read();
        }
        catch (ProblemException exception)
        {
            broken[table.Name] = table;
            foreach (var problem in exception.Problems)
            {
                faults.AddOfFile(table, problem);
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            broken[table.Name] = table;
            faults.Error(
                $"{table.Name} unreadable",
                at,
                $"this file cannot be read: {exception.Message}",
                "check that it is whole, and not open in another program"
            );
        }
    }
}
