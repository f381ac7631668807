using System.Runtime;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formulas;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Prices.Adjusted;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Prices;

/// <summary>The rows of the prices in the order of their files, however they are spelt: the general way to read them.</summary>
internal sealed class PriceRows(DataRequest request, IReadOnlySet<string> textColumns, Faults faults)
{
    private const string LostClose = "prices lost close";
    private const int ManyRows = 100_000;
    private readonly TextPool dates = new();
    private readonly TextPool symbols = new();
    private readonly ChunkedList<Key> keys = new();

    // Of the rows that `where` leaves out of a source with adjusted closes or actions.
    private readonly TextPool leftOutDates = new();
    private readonly TextPool leftOutSymbols = new();
    private readonly Dictionary<int, (SourceColumn Column, string Cell)> unreadActions = [];
    private readonly Dictionary<string, PriceValues> columns = new(Words.Comparer);

    public int Count => keys.Count;

    public IReadOnlyCollection<PriceValues> Columns => columns.Values;

    public string? Currency(int row) =>
        columns.GetValueOrDefault("currency") is { } values && !double.IsNaN(values[row]) ? values.DistinctTexts[(int)values[row]] : null;

    /// <summary>A column of figures; null when it is not loaded.</summary>
    public PriceValues? Numbers(string? name) =>
        name is not null && columns.GetValueOrDefault(name) is { Field.IsNumeric: true } values && !textColumns.Contains(name)
            ? values
            : null;

    public void Read(SheetRows rows)
    {
        var sheet = rows.Sheet;
        ActionColumns.ShareUnit(sheet);
        var (date, symbol) = (sheet["date"]!, sheet["symbol"]!);
        var wanted = PriceField.All(sheet, request).Select(pair => (pair.Column, Values: ValuesOf(pair.Field))).ToArray();

        // Where commas do not part the cells, any column may show what a comma in another means.
        var watched =
            sheet.Grid.Separator == ',' ? [] : sheet.Columns.Except([date, symbol, .. wanted.Select(pair => pair.Column)]).ToArray();

        // A workbook gives an error, or a formula that was never calculated, as an empty cell. A trade shows that it had a price.
        var (close, traded) = (sheet["close"], sheet.Grid.SheetName is null || sheet.IsWide ? null : sheet["volume"] ?? sheet["value"]);
        var leftOut = sheet.Source.Where is not null && ActionColumns.NeedsWork(sheet.Source) ? LeftOutReader(rows, wanted) : null;
        while (rows.Next(leftOut))
        {
            var line = rows.Line;
            if (
                traded is not null
                && close is not null
                && rows[close].IsEmpty
                && FigureText.Read(rows[traded]).Either > 0
                && !faults.Counted(LostClose)
            )
            {
                faults.Warning(
                    LostClose,
                    sheet.At(line),
                    "this row has trades but no close, so the last close stands",
                    "fill it in; an Excel error, or a formula that was saved without its value, is read as empty"
                );
            }

            foreach (var (column, values) in wanted)
            {
                values.Add(keys.Count, rows, column, line);
            }

            foreach (var column in watched)
            {
                column.Observe(rows.ReadNumber(column), line);
            }

            keys.Add(new Key(dates.Add(rows[date], date, line), symbols.Add(SheetRows.Symbol(rows[symbol]), symbol, line), line));
        }

        // `run` puts off collecting, since most of what it allocates lives on. Not so here, and one collection ends that.
        if (Count > ManyRows && GCSettings.LatencyMode == GCLatencyMode.NoGCRegion)
        {
            GC.Collect(0);
        }
    }

    /// <summary>Interprets what has been read. Afterwards a row has a <see cref="Security"/> and a <see cref="DayNumber"/>.</summary>
    public void Resolve(SymbolDirectory directory)
    {
        dates.ObserveDates();
        var days = dates.ConvertAll(Date);
        var holders = symbols.ConvertAll(text => Holders(text, directory));
        var leftOutDays = leftOutDates.ConvertAll(text => text.Column.Dates.LeftOut(text.Text));
        var leftOutHolders = leftOutSymbols.ConvertAll(text =>
            directory.AcceptsAny ? directory.Periods.GetValueOrDefault(text.Text) : directory.Holders(text.Text, text.Sheet)
        );
        foreach (var column in columns.Values)
        {
            column.Settle();
        }

        for (var row = 0; row < keys.Count; row++)
        {
            ref var key = ref keys[row];
            var (day, periods) =
                key.Omission == Omission.None ? (days[key.Date], holders[key.Symbol]) : (leftOutDays[key.Date], leftOutHolders[key.Symbol]);
            var security = day is { } date && periods is not null ? SymbolDirectory.Holder(periods, date) : -1;
            key = key with { Security = security, DayNumber = day?.DayNumber ?? 0 };
        }
    }

    /// <summary>-1 for a row that is left out.</summary>
    public int Security(int row) => keys[row].Omission == Omission.None ? keys[row].Security : -1;

    /// <summary>The security of a row, even of one that `where` leaves out; -1 when there is none.</summary>
    public int Holder(int row) => keys[row].Security;

    public Omission WhyLeftOut(int row) => keys[row].Omission;

    /// <summary>A cell of dividends or splits that is no number, in a row that `where` leaves out.</summary>
    public (SourceColumn Column, string Cell)? UnreadAction(int row) => unreadActions.TryGetValue(row, out var found) ? found : null;

    public int Line(int row) => keys[row].Line;

    public int DayNumber(int row) => keys[row].DayNumber;

    public Sheet Sheet(int row) => Symbol(row).Sheet;

    public Location At(int row) => Sheet(row).At(keys[row].Line);

    /// <summary>A text in which two rows differ, in any column of their files.</summary>
    public RowDifference? Difference(int row, int earlier) =>
        RowDifference.OfLabel(Sheet(row), keys[row].Line, Sheet(earlier), keys[earlier].Line);

    public string Subject(int row) => $"{Symbol(row).Text} on {DateOnly.FromDayNumber(DayNumber(row)).Iso()}";

    private PooledText Symbol(int row) => (keys[row].Omission == Omission.None ? symbols : leftOutSymbols)[keys[row].Symbol];

    // The vendor has adjusted the other rows for the actions of these too, so their closes and actions are needed to work back.
    private Action LeftOutReader(SheetRows rows, (SourceColumn Column, PriceValues Values)[] wanted)
    {
        var sheet = rows.Sheet;
        var (date, symbol, actions) = (sheet["date"]!, sheet["symbol"]!, ActionColumns.Of(sheet));
        var figures = LeftOutRows.DayColumns.Select(name => sheet[name]).OfType<SourceColumn>().Concat(actions.All).ToList();
        var needed = Array.FindAll(wanted, pair =>
            pair.Values.Field.Name == pair.Column.Name && (pair.Column.Name == "close" || actions.All.Contains(pair.Column))
        );
        return () =>
        {
            var (line, omission) = (rows.Line, rows.WhyLeftOut(figures));
            foreach (var (column, values) in needed)
            {
                var readings = rows.ReadNumber(column);
                values.AddNumber(keys.Count, readings, column, line);
                if (readings.IsNone && !Words.IsNoFigure(rows[column]) && (column == actions.Splits || actions.Dividends.Contains(column)))
                {
                    unreadActions[keys.Count] = (column, rows[column].ToString());
                }
            }

            var day = leftOutDates.Add(rows[date], date, line);
            keys.Add(new Key(day, leftOutSymbols.Add(SheetRows.Symbol(rows[symbol]), symbol, line), line, Omission: omission));
        };
    }

    private PriceValues ValuesOf(PriceField field) =>
        columns.TryGetValue(field.Name, out var values)
            ? values
            : columns[field.Name] = new PriceValues(
                field,
                field.IsNumeric && !textColumns.Contains(field.Name),
                field.IsUnasked ? new Faults() : faults
            );

    private DateOnly? Date(PooledText text)
    {
        var date = text.Column.Dates.Read(text.Text, text.Line, faults);
        if (date is not null)
        {
            text.Sheet.Covers(date.Value);
        }
        else if (Words.IsNoFigure(text.Text))
        {
            faults.Add("prices date empty", Problem.Error(text.At, "this row has no date", "fill it in, or remove the row"), text.Rows);
        }

        return date;
    }

    private List<SymbolPeriod>? Holders(PooledText text, SymbolDirectory directory)
    {
        if (Words.IsBlank(text.Text))
        {
            faults.Add("prices symbol empty", Problem.Error(text.At, "this row has no symbol", "fill it in, or remove the row"), text.Rows);
            return null;
        }

        var holders = directory.Holders(text.Text, text.Sheet);
        if (holders is null)
        {
            directory.NoteUnknown(text.Text, text.Sheet, text.At, text.Rows);
        }

        return holders;
    }

    private readonly record struct Key(
        int Date,
        int Symbol,
        int Line,
        int Security = -1,
        int DayNumber = 0,
        Omission Omission = Omission.None
    );
}
