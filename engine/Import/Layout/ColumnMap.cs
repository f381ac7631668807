using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formulas;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Layout;

/// <summary>Gives the columns of a header their names: first as dataset.yaml says, then the standard ones, then their own.</summary>
internal static class ColumnMap
{
    /// <summary>The names that a row would give, were it the header, among the standard and the mapped ones.</summary>
    public static HashSet<string> Recognised(Sheet sheet, string[] header)
    {
        var names = new HashSet<string>();
        foreach (var cell in header)
        {
            if (cell.Length > 0 && Recognise(sheet, cell) is { } name)
            {
                names.Add(name);
            }
        }

        return names;
    }

    // It is asked of every cell in the first rows of every file.
    public static string? Recognise(Sheet sheet, string cell) =>
        (sheet.Source.Columns.Count == 0 ? null : Mapped(sheet, cell)) ?? ColumnNames.Standard(sheet.Table, cell);

    public static void AddColumns(Sheet sheet, string[] header, Faults faults)
    {
        var names = new string?[header.Length];
        var mapped = sheet.Source.Columns.Where(column => column.Value is { From: not null, Value: null }).ToList();
        var positions = new List<int>();
        mapped.ForEach(column => positions.Add(Find(sheet, header, column.Id, column.Value.From!)));
        var taken = new HashSet<string>(
            sheet
                .Source.Columns.Where(column => (column.Value.From ?? column.Value.Value) is not null || IsCalculatedFromOthers(column))
                .Select(column => column.Id),
            Words.Comparer
        );
        var matches = ListHeaders.Match(sheet, header);
        for (var i = 0; i < header.Length; i++)
        {
            if (!positions.Contains(i) && matches[i] is { } match && !taken.Contains(match.Name) && IsBest(i))
            {
                taken.Add(names[i] = match.Name);
            }
        }

        for (var i = 0; i < header.Length; i++)
        {
            var text = HeaderText.Of(header[i]);
            var own = Words.SnakeCase(text.Name.Replace("%", " percent ", StringComparison.Ordinal));
            var unit = matches[i]?.Unit ?? text.Unit;
            for (var m = 0; m < mapped.Count; m++)
            {
                if (positions[m] == i)
                {
                    Add(sheet, new SourceColumn(sheet, Name(sheet, mapped[m].Id), header[i], i) { Unit = unit });
                }
            }

            if (names[i] is { } name)
            {
                var keepsOwn = own != name && matches[i]!.Rank > 0 && name is not ("date" or "symbol") && !taken.Contains(own);
                Add(sheet, new SourceColumn(sheet, name, header[i], i) { Unit = unit, OwnName = keepsOwn ? own : null });
            }
            else if (own.Length > 0 && !positions.Contains(i))
            {
                var unique = own;
                for (var n = 2; !taken.Add(unique); n = Math.Max(n, i) + 1)
                {
                    unique = $"{own}_{n}";
                }

                if (
                    unique != own
                    && Array.FindIndex(header, 0, i, cell => cell.Equals(header[i], StringComparison.OrdinalIgnoreCase)) >= 0
                    && !faults.Counted("twin header")
                )
                {
                    faults.Warning(
                        "twin header",
                        sheet.At(sheet.HeaderLine),
                        $"two columns are called {Faults.Quote(header[i])}; the later is read as '{unique}'",
                        "rename one"
                    );
                }

                Add(sheet, new SourceColumn(sheet, unique, header[i], i) { Unit = text.Unit });
            }
        }

        bool IsBest(int position)
        {
            var (name, _, rank) = matches[position]!;
            for (var other = 0; other < header.Length; other++)
            {
                if (other == position || positions.Contains(other) || matches[other] is not { } rival || rival.Name != name)
                {
                    continue;
                }

                if (rival.Rank < rank)
                {
                    return false;
                }

                var hint = sheet.Setting($"columns: {{ {name}: {Faults.Quote(header[other])} }}");
                if (rival.Rank == rank)
                {
                    throw new ProblemException(
                        sheet.At(sheet.HeaderLine),
                        $"two columns could be '{name}': {Faults.Quote(header[position])} and {Faults.Quote(header[other])}",
                        header[other] == header[position] ? "remove or rename one" : $"choose one: {hint}"
                    );
                }

                // Beside "Ex-Date", a plain "Date" may be the day of the announcement. Only the standard header is taken at its word.
                var isInDoubt = rank == 0 && name == "date" && ColumnNames.SaysWhichDate(header[other]);
                if (isInDoubt && header[position] != name)
                {
                    throw new ProblemException(
                        sheet.At(sheet.HeaderLine),
                        $"two columns could be 'date': {Faults.Quote(header[position])} and {Faults.Quote(header[other])}",
                        $"choose one: {hint}"
                    );
                }

                if (isInDoubt || (rank > 0 && name is not ("name" or "symbol")))
                {
                    faults.Warning(
                        $"{sheet.Table.Name} rival {name}",
                        sheet.At(sheet.HeaderLine),
                        $"{Faults.Quote(header[position])} is read as '{name}', though {Faults.Quote(header[other])} could be too",
                        $"to choose, {hint}"
                    );
                }
            }

            return true;
        }
    }

    /// <summary>Adds the columns to which dataset.yaml gives one value, and those that it calculates from others.</summary>
    public static void AddConstants(Sheet sheet)
    {
        foreach (var column in sheet.Source.Columns.Where(column => column.Value.Value is not null))
        {
            Add(sheet, new SourceColumn(sheet, Name(sheet, column.Id), "(dataset.yaml)", -1) { Constant = column.Value.Value!.Text });
        }

        foreach (var column in sheet.Source.Columns.Where(column => column.Value.Calculate is not null))
        {
            if (column.Value.Value is not null || (column.Value.From is not null && IsCalculatedFromOthers(column)))
            {
                var idle = column.Value.Value is null ? "from" : "value";
                throw new ProblemException(
                    column.Key.At,
                    $"column '{column.Id}' is calculated, so its `{idle}` would not be used",
                    $"remove `{idle}` or `calculate`"
                );
            }

            if (IsCalculatedFromOthers(column))
            {
                AddCalculated(sheet, column, null);
            }
        }
    }

    /// <summary>Once every column is there, puts each calculation that starts from its own column in that one's place.</summary>
    public static void AddRecalculated(Sheet sheet)
    {
        foreach (var column in sheet.Source.Columns.Where(RowSyntax.ReadsItself))
        {
            if (sheet[column.Id]?.AsWritten(column.Value.Empty) is { } own)
            {
                own.Unit = column.Value.Unit is null ? own.Unit : FigureUnit.Ones;
                AddCalculated(sheet, column, own);
            }
        }
    }

    private static bool IsCalculatedFromOthers(Named<ColumnSource> column) =>
        column.Value.Calculate is not null && !RowSyntax.ReadsItself(column);

    private static void AddCalculated(Sheet sheet, Named<ColumnSource> column, SourceColumn? own)
    {
        var replaced = sheet.Columns.FirstOrDefault(other => Words.Comparer.Equals(other.Name, column.Id));
        Add(
            sheet,
            new SourceColumn(sheet, Name(sheet, column.Id), "(calculated)", own?.Position ?? -1)
            {
                Formula = column.Value.Calculate,
                Own = own,
                Slot = replaced?.Slot ?? sheet.Columns.Count,
            }
        );
    }

    /// <summary>Refuses a setting for a column that the file lacks, since it would have no effect.</summary>
    public static void CheckSettings(Sheet sheet)
    {
        if (sheet.Source.Columns.FirstOrDefault(column => sheet[column.Id] is null) is { } idle)
        {
            throw new ProblemException(
                idle.Key.At,
                $"{sheet.Grid.Name} has no column '{idle.Id}'",
                Spelling.Hint(idle.Id, sheet.Columns.Select(column => column.Name), "give its header with `from`")
            );
        }
    }

    public static void Add(Sheet sheet, SourceColumn column)
    {
        column.Apply(sheet.Source.Column(column.Name));
        sheet.Add(column);
    }

    private static string? Mapped(Sheet sheet, string cell)
    {
        var (columns, isFigure) = (sheet.Source.Columns, ColumnNames.LacksLetters(cell));
        for (var i = 0; i < columns.Count; i++)
        {
            var name = columns[i].Value.From?.Text ?? columns[i].Id;

            // Most cells that are tried as headers hold figures, which need no comparing with a name that starts with a letter.
            var isFigureAgainstWord = isFigure && name is [var initial, ..] && char.IsLetter(initial);
            if (!isFigureAgainstWord && Names(cell, name))
            {
                return columns[i].Id;
            }
        }

        return null;
    }

    private static string Name(Sheet sheet, string given) =>
        sheet.Table.Columns.Concat(sheet.Table.Occasional).FirstOrDefault(name => Words.Comparer.Equals(name, given)) ?? given;

    private static bool Names(string cell, string name) =>
        Words.Comparer.Equals(cell, name) || Words.Comparer.Equals(HeaderText.Of(cell).Name, name);

    private static int Find(Sheet sheet, string[] header, string name, Scalar from)
    {
        var exact = Array.FindIndex(header, cell => cell.Equals(from.Text, StringComparison.OrdinalIgnoreCase));
        var position = exact >= 0 ? exact : Array.FindIndex(header, cell => Names(cell, from.Text));
        return position >= 0
            ? position
            : throw new ProblemException(
                from.At,
                $"{sheet.At(sheet.HeaderLine)} has no column headed '{from.Text}'",
                IsLikeFormula(from.Text) && Spelling.Closest(from.Text, header) is null
                    ? $"if this is a formula, write `{name}: {{ calculate: {InBraces(from.Text)} }}`"
                    : Spelling.Hint(from.Text, header.Where(cell => cell.Length > 0))
            );

        static bool IsLikeFormula(string text) => text.AsSpan().ContainsAny("*/+?") || text.Contains(" - ", StringComparison.Ordinal);

        static string InBraces(string formula) => formula.AsSpan().ContainsAny(",:?\"") ? $"'{formula}'" : formula;
    }
}
