using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formulas;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Prices.Adjusted;

/// <summary>The columns of a price file that its source names as `dividends`, `splits`, `cumulative_splits` and `adjusted_close`.</summary>
internal sealed record ActionColumns(
    List<SourceColumn> Dividends,
    SourceColumn? Splits,
    SourceColumn? Cumulative,
    SourceColumn? AdjustedClose
)
{
    /// <summary>The one that gives the splits, as ratios or as a running factor.</summary>
    public SourceColumn? OfSplits => Splits ?? Cumulative;

    public IEnumerable<SourceColumn> All => Dividends.Concat(new[] { Splits, Cumulative, AdjustedClose }.OfType<SourceColumn>());

    public static ActionColumns Of(Sheet sheet) =>
        new(
            [.. sheet.Source.Dividends.Select(name => Find(sheet, name)).OfType<SourceColumn>().Distinct()],
            Find(sheet, sheet.Source.Splits),
            sheet.Source.CumulativeSplits.Select(name => Find(sheet, name)).FirstOrDefault(column => column is not null),
            Find(sheet, sheet.Source.AdjustedClose)
        );

    public static IEnumerable<Scalar> Names(TableSource source) =>
        source.Dividends.Concat(source.CumulativeSplits).Concat(new[] { source.Splits, source.AdjustedClose }.OfType<Scalar>());

    /// <summary>Whether the source has closes to work back from, or actions to give.</summary>
    public static bool NeedsWork(TableSource source) => source.Adjusted > Adjustment.None || Names(source).Any();

    /// <summary>Dividends and adjusted closes are in the unit of the closes beside them, unless they have their own.</summary>
    public static void ShareUnit(Sheet sheet)
    {
        var columns = Of(sheet);
        foreach (var column in columns.All.Where(column => column != columns.Splits && column != columns.Cumulative))
        {
            if (column.Unit == FigureUnit.Ones && sheet.Source.Column(column.Name)?.Unit is null && !PenceColumns.IsHeadedPounds(column))
            {
                column.Unit = sheet["close"]?.Unit ?? sheet.Source.Column("close")?.Unit ?? FigureUnit.Ones;
            }
        }
    }

    /// <summary>Refuses a name in dataset.yaml that none of its source's files has. A layout names the columns of all its forms.</summary>
    public static void CheckNames(IReadOnlyList<Sheet> sheets, Faults faults)
    {
        foreach (var name in Names(sheets[0].Source).Where(name => IsInDataset(name) && sheets.All(sheet => Find(sheet, name) is null)))
        {
            faults.Once(
                Problem.Error(
                    name.At,
                    $"{sheets[0].Grid.Name} has no column headed '{name.Text}'",
                    Spelling.Hint(name.Text, sheets[0].Columns.Where(column => column.Position >= 0).Select(column => column.Header))
                )
            );
        }
    }

    /// <summary>Refuses dividends that are left as they are beside a close that `calculate` may have put into another unit.</summary>
    public static void CheckScale(IReadOnlyList<Sheet> sheets, Faults faults)
    {
        if (sheets.Select(sheet => sheet["close"]).FirstOrDefault(IsRescaled) is not { Formula: { } formula } close)
        {
            return;
        }

        // Only the steps of an adjusted close are read, and a constant factor leaves those as they are.
        var isConstant = close.Inputs.DistinctBy(input => input.Position).Count() == 1;
        var unsettled = sheets
            .SelectMany(sheet =>
                Of(sheet)
                    .Dividends.Append(isConstant ? null : Of(sheet).AdjustedClose)
                    .OfType<SourceColumn>()
                    .Where(column => sheet.Source.Column(column.Name) is null or { Unit: null, Calculate: null })
            )
            .DistinctBy(column => column.Name)
            .ToList();
        if (unsettled.Count > 0)
        {
            string Each(Func<string, string> setting) =>
                string.Join(", ", unsettled.Select(column => $"`{column.Name}: {{ {setting(column.Name)} }}`"));
            faults.Once(
                Problem.Error(
                    formula.At,
                    "this changes the close, but not "
                        + string.Join(" or ", unsettled.Select(column => Faults.Quote(column.Header)))
                        + ", which must be in the same unit",
                    "for pence or cents, write `close: { unit: pence }` instead, which holds for them all; "
                        + $"or calculate them alike under `columns`, as in {Each(name => $"calculate: {name} / 100")}; "
                        + $"if they need no change, write {Each(_ => "unit: ones")}"
                )
            );
        }
    }

    /// <summary>Refuses these keys on a table where they would do nothing.</summary>
    public static void CheckKeys(DataTable table, TableSource source, Location at)
    {
        if (source is { Splits: not null, CumulativeSplits: [var cumulative, ..] })
        {
            throw new ProblemException(cumulative.At, "`splits` and `cumulative_splits` both give the splits", "remove one of them");
        }

        var isAllowed =
            table == DataTables.Prices
                ? source.SharesAdjusted is null || source.Adjusted > Adjustment.None
                : !Names(source).Any()
                    && source.SharesAdjusted is null
                    && (source.Adjusted is null || (table == DataTables.Actions && source.Adjusted != Adjustment.SplitsAndDividends));
        if (!isAllowed)
        {
            throw table == DataTables.Prices
                ? new ProblemException(at, "`shares_adjusted` needs closes that are adjusted", "add `adjusted: splits`, or remove it")
                : new ProblemException(
                    Names(source).FirstOrDefault()?.At ?? at,
                    "`adjusted`, `dividends`, `splits`, `cumulative_splits`, `adjusted_close` and `shares_adjusted` "
                        + $"are keys of prices, not of {table.Name}",
                    "move the key in dataset.yaml; `actions` can have only `adjusted: splits`, for amounts that are scaled for later splits"
                );
        }
    }

    // Abs(PRC) and Last ?? Previous keep the unit of the file.
    private static bool IsRescaled(SourceColumn? column) =>
        column is { Formula: { } formula, Reads: { } reads }
        && (
            RowSyntax.Pieces(RowSyntax.Parse(formula)).Any(piece => piece is { Form: Form.Binary, Word: "*" or "/" })
            || reads.Values.Any(read => read.Unit != FigureUnit.Ones || IsRescaled(read))
        );

    private static bool IsInDataset(Scalar name) =>
        Path.GetFileNameWithoutExtension(name.At.File).Equals("dataset", StringComparison.OrdinalIgnoreCase);

    private static SourceColumn? Find(Sheet sheet, Scalar? name) =>
        name is null ? null : sheet[name.Text] ?? sheet.Columns.FirstOrDefault(column => Words.Comparer.Equals(column.Header, name.Text));
}
