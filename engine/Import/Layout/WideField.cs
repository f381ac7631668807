using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Prices.Adjusted;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Layout;

/// <summary>Tells what the cells of a wide table hold, when no row of its header names a field over the symbols.</summary>
/// <param name="titles">The cells above the figures, other than symbols and dates.</param>
internal sealed class WideField(Sheet sheet, List<string> titles, Faults faults)
{
    private static readonly string[] Unadjusted = ["_unadj", "_un_adj", "_nonadj", "_non_adj", "_not_adj", "_no_adj"];
    private readonly List<string> names = [.. new[] { sheet.Grid.SheetName, FolderOrigin.Stem(sheet.Grid.Name) }.OfType<string>()];

    private bool IsOneOfMany => sheet.Grid.IsOptional || sheet.Grid.Name.Contains('/');

    // The setting would hold for the other files and sheets too.
    private string HowToSayClose => IsOneOfMany ? "put close in its name, with no word that says adjusted" : sheet.Setting("wide: close");

    private bool IsDeclared => sheet.Source.Adjusted is not null;

    private string HowToDeclare => $"{sheet.Setting("adjusted: splits_and_dividends")} or `adjusted: splits`";

    /// <summary>As a column of a long table would be headed.</summary>
    public string Header()
    {
        if ((sheet.Source.Wide?.Text ?? (sheet.Table == DataTables.Levels ? "level" : null)) is { } given)
        {
            return given;
        }

        if (ActionColumns.Names(sheet.Source).FirstOrDefault(column => names.Contains(column.Text, Words.Comparer)) is { } named)
        {
            return named.Text;
        }

        // A pivot table calls its figures "Sum of volume".
        var titled = titles
            .Select(title => title.StartsWith("sum of ", StringComparison.OrdinalIgnoreCase) ? title[7..] : title)
            .FirstOrDefault(IsField);
        var header = names.Find(IsField)
            ?? names.Select(FromPieces).FirstOrDefault(piece => piece is not null)
            ?? (IsOneOfMany ? titled : null);
        if (header is null && (sheet.Table != DataTables.Prices || (!IsDeclared && names.Exists(SaysAdjusted))))
        {
            throw new ProblemException(
                sheet.At(0),
                "this table has a column for each symbol or date, but does not say what its cells hold",
                sheet.Table == DataTables.Prices
                    ? $"if these are adjusted closes, {HowToDeclare}; if they are as traded, {HowToSayClose}"
                    : sheet.Setting($"wide: {sheet.Table.Columns[2]}")
            );
        }

        if (header is null || IsClose(header))
        {
            CheckCloses(titled, isNameless: header is null && IsOneOfMany);
        }

        return header ?? "close";
    }

    private static bool SaysAdjusted(string name) =>
        $"_{Words.SnakeCase(name)}" is var words
        && words.Contains("adj", StringComparison.Ordinal)
        && !Array.Exists(Unadjusted, start => words.Contains(start, StringComparison.Ordinal));

    // Such as 2024, Sheet1, prices_2 and Mar 2024.
    private static bool NamesAPart(string name) =>
        string.Concat(Words.Key(name).Replace("prices", "", StringComparison.Ordinal).Where(char.IsLetter)) is var letters
        && (letters is "" or "sheet" or "part" or "q" or "h" or "лист" || !DateText.Read($"1 {letters} 2000").IsNone);

    private bool IsField(string name) => ColumnNames.Standard(sheet.Table, name) is not (null or "date" or "symbol" or "index");

    private bool IsClose(string name) => ColumnNames.Standard(sheet.Table, name) == "close";

    private string? FromPieces(string name)
    {
        var pieces = name.Split('_', '-', ' ');
        if (Array.Find(pieces, piece => IsField(piece) && !(SaysAdjusted(name) && IsClose(piece))) is not { } field)
        {
            return null;
        }

        var column = ColumnNames.Standard(sheet.Table, field)!;
        if (
            Array.Find(pieces, piece => HeaderText.UnitOf(piece) is { } stated && Suits(stated, column)) is not { } unit
            || sheet.Source.Column(column)?.Unit is not null
        )
        {
            return field;
        }

        // In a name, m may be monthly and 000 the first part.
        if (Words.Key(unit) is [_] or "000" or "000000" && !unit.StartsWith('('))
        {
            faults.Warning(
                $"wide unit {column}",
                sheet.At(0),
                $"{Faults.Quote(unit)} in the name may be a unit, but the figures are read as they stand",
                sheet.Setting($"columns: {{ {column}: {{ unit: {Words.Key(HeaderText.UnitOf(unit).ToString())} }} }}")
                    + " if it is one, or `unit: ones`"
            );
            return field;
        }

        return $"{field} ({unit.Trim('(', ')', '[', ']')})";

        static bool Suits(FigureUnit unit, string column) =>
            unit switch
            {
                FigureUnit.Ones => false,
                FigureUnit.Pence => column is "close" or "value",
                FigureUnit.Percent => column is "dividend_yield" or "free_float",
                _ => column is "volume" or "value" or "shares",
            };
    }

    private void CheckCloses(string? titled, bool isNameless)
    {
        var adjusted = IsDeclared ? null : titles.Find(SaysAdjusted);
        if (adjusted is not null && Words.SnakeCase(adjusted).Split('_') is [var one, var other] && (IsClose(one) || IsClose(other)))
        {
            throw new ProblemException(
                sheet.At(0),
                $"this table is headed {Faults.Quote(adjusted)}, but closes must be as traded",
                $"to work back to those, {HowToDeclare}; if these are as traded, remove that heading"
            );
        }

        var name = sheet.Grid.IsOptional ? names[0] : names[^1];
        if (
            (
                adjusted
                ?? (
                    titled is not null && !IsClose(titled) ? titled
                    : isNameless && !NamesAPart(name) && !(IsDeclared && SaysAdjusted(name)) ? name
                    : null
                )
            ) is
            { } doubt
        )
        {
            faults.Warning(
                "wide closes",
                sheet.At(0),
                $"the cells of this table are read as closes as traded, though it is called {Faults.Quote(doubt)}",
                $"if they are, {(isNameless ? HowToSayClose : sheet.Setting($"file: {sheet.Grid.Name}, wide: close"))}; "
                    + "otherwise give it a source in dataset.yaml whose `wide` says what they hold"
            );
        }
    }
}
