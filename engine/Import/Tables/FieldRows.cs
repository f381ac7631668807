using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Tables;

/// <summary>Reads the tables whose columns are fields: securities, facts and financials.</summary>
internal static class FieldRows
{
    public static Dictionary<string, Column> Attributes(List<Listing> listings, IReadOnlyList<Sheet> sheets, Faults faults)
    {
        var columns = new Dictionary<string, Column>(Words.Comparer);
        foreach (var name in Names(sheets, "symbol", "listed", "delisted"))
        {
            var rows = new DataRow?[listings.Count];
            for (var i = 0; i < rows.Length; i++)
            {
                foreach (var (_, row) in listings[i].Rows)
                {
                    rows[i] ??= row.Text(name) is null ? null : row;
                }
            }

            columns[name] = Checked(name, rows, faults);
        }

        return columns;
    }

    public static DatedTable Facts(List<DataRow> rows, IReadOnlyList<Sheet> sheets, SymbolDirectory directory, Faults faults)
    {
        var entries = Entries(rows, directory, faults);
        var names = Names(sheets, "date", "symbol");

        // Where the row of a new symbol differs from the row of the old, that is a fact from the day of the rename.
        for (var security = 0; security < directory.Listings.Count; security++)
        {
            var own = directory.Listings[security].Rows;
            for (var i = 1; i < own.Count; i++)
            {
                var (from, row) = own[i];
                var changed = Names([row.Sheet], "symbol", "name", "listed", "delisted")
                    .FindAll(name => row.Text(name) is not null && !row.Agrees(own[i - 1].Row, name));
                if (from > DateOnly.MinValue && changed.Count > 0)
                {
                    entries.Add(new Entry(security, from, row, entries.Count) { Only = changed });
                    names.AddRange(changed.Except(names, Words.Comparer).ToList());
                }
            }
        }

        return Merge(entries, names, faults);
    }

    public static DatedTable Financials(List<DataRow> rows, IReadOnlyList<Sheet> sheets, SymbolDirectory directory, Faults faults)
    {
        var entries = Entries(rows, directory, faults);
        var periods = new Dictionary<string, ReportPeriod?>();
        foreach (var entry in entries)
        {
            if (entry.Row.RequiredText("period", faults) is { } text)
            {
                entry.Period = (periods.TryGetValue(text, out var known) ? known : periods[text] = PeriodText.Read(text))
                    ?? EndingOn(entry.Row, text, faults);
            }
        }

        var withDates = entries.Where(IsGivenByItsEnd).Select(entry => entry.Security).ToHashSet();
        foreach (var security in entries.Where(entry => withDates.Contains(entry.Security)).GroupBy(entry => entry.Security))
        {
            GiveLengths(security, faults);
        }

        return Merge(entries, Names(sheets, "date", "symbol", "period"), faults, withPeriods: true);
    }

    private static bool IsGivenByItsEnd(Entry entry) => entry.Period is { Months: 0, Label: not null };

    // A period given by its last day reaches back to the one before it, among those published by then. Only one that
    // has none before it looks to the next, since a first quarter would otherwise count as a year for good.
    private static void GiveLengths(IEnumerable<Entry> security, Faults faults)
    {
        var labelled = security.Where(entry => entry.Period.Months > 0).ToList();
        var periods = security
            .Where(IsGivenByItsEnd)
            .GroupBy(EndOf)
            .OrderBy(period => period.Key)
            .Select(period => period.OrderBy(entry => entry.Date).ToList())
            .ToList();
        for (var i = 0; i < periods.Count; i++)
        {
            var (published, end) = (periods[i][0].Date, EndOf(periods[i][0]));
            var known = periods.Take(i).Select(earlier => earlier[0]).Concat(labelled).Where(other => other.Date <= published).ToList();
            var before = known.Where(other => EndOf(other) < end).OrderBy(EndOf).ThenBy(other => -other.Period.Months).LastOrDefault();
            var neighbour = before ?? periods.Skip(i + 1).MinBy(later => later[0].Date > published ? later[0].Date : published)?[0];
            var gap = neighbour is null ? 12 : Math.Abs(end - EndOf(neighbour));

            // A later row with the end of a labelled period restates it. More than a year apart, periods are missing between two.
            var restated = known.Where(other => EndOf(other) == end && other.Date < published).MaxBy(other => other.Period.Months);
            var months = restated?.Period.Months ?? (gap <= 12 ? gap : before?.Period.Months ?? 12);
            periods[i].ForEach(entry => entry.Period = entry.Period with { Months = months });
        }

        if (labelled is [var label, ..] && periods[0][0] is var dated)
        {
            dated.Row.Warn(
                faults,
                "mixed periods",
                $"the periods of {dated.Row.Text("symbol")} mix labels such as {Faults.Quote(label.Period.Label)} with dates; "
                    + $"{Faults.Quote(dated.Period.Label)} is taken to end a period of {dated.Period.Months} months",
                "write them all one way, since a label's year is taken to end in December"
            );
        }

        static int EndOf(Entry entry) => entry.Period.End.MonthNumber();
    }

    private static ReportPeriod EndingOn(DataRow row, string text, Faults faults)
    {
        if (DateText.Read(text, row.Sheet.Source.Dates, row.Sheet.Source.Years).IsNone)
        {
            row.Error(
                faults,
                "period",
                $"{Faults.Quote(text)} is not a reporting period",
                "write it like 2023, 2023Q1 or 2023H1, or give its last day"
            );
            return default;
        }

        return row.Date("period", faults) is { } end ? new ReportPeriod(text, end, 0) : default;
    }

    private static List<string> Names(IReadOnlyList<Sheet> sheets, params string[] except)
    {
        var names = new List<string>();
        var seen = new HashSet<string>(except, Words.Comparer);
        foreach (var column in sheets.SelectMany(sheet => sheet.Columns).Where(column => !except.Contains(column.Name)))
        {
            names.AddRange(new[] { column.Name, column.OwnName ?? column.Name }.Where(seen.Add));
        }

        return names;
    }

    private static List<Entry> Entries(List<DataRow> rows, SymbolDirectory directory, Faults faults)
    {
        var entries = new List<Entry>(rows.Count);
        foreach (var row in rows)
        {
            if (row.RequiredDate("date", faults) is { } date && directory.Resolve(row, date, faults) is >= 0 and var security)
            {
                entries.Add(new Entry(security, date, row, entries.Count));
            }
        }

        return entries;
    }

    // Rows of one security, date and period become one, so long as no cell is in dispute.
    private static DatedTable Merge(List<Entry> entries, List<string> names, Faults faults, bool withPeriods = false)
    {
        entries.Sort((a, b) => Compare(a, b) is not 0 and var order ? order : a.Order - b.Order);
        var firsts = new List<Entry>(entries.Count);
        var cells = names.ConvertAll(_ => new DataRow?[entries.Count]);
        var sources = new Dictionary<Sheet, SourceColumn?[]>();
        foreach (var entry in entries)
        {
            if (firsts.Count == 0 || Compare(firsts[^1], entry) != 0)
            {
                firsts.Add(entry);
            }

            if (!sources.TryGetValue(entry.Row.Sheet, out var own))
            {
                own = sources[entry.Row.Sheet] = ColumnsOf(entry.Row.Sheet, names);
            }

            DataRow? repeated = null;
            for (var i = 0; i < names.Count; i++)
            {
                if (entry.Row[own[i]].IsEmpty || entry.Only?.Contains(names[i], Words.Comparer) == false)
                {
                    continue;
                }

                if (cells[i][firsts.Count - 1] is not { } earlier)
                {
                    cells[i][firsts.Count - 1] = entry.Row;
                }
                else if (entry.Only is null && entry.Row.Agrees(earlier, names[i]))
                {
                    repeated = earlier;
                }
                else if (entry.Only is null)
                {
                    entry.Row.Repeats(
                        earlier,
                        agrees: false,
                        $"the {names[i]} of {entry.Row.Text("symbol")} on {entry.Date.Iso()}",
                        faults
                    );
                }
            }

            if (repeated is not null)
            {
                entry.Row.Repeats(repeated, agrees: true, $"{entry.Row.Text("symbol")} on {entry.Date.Iso()}", faults);
            }
        }

        var columns = new Dictionary<string, Column>(Words.Comparer);
        for (var i = 0; i < names.Count; i++)
        {
            columns[names[i]] = Checked(names[i], firsts.Count == entries.Count ? cells[i] : cells[i][..firsts.Count], faults);
        }

        var (securities, dates, periods) = (new int[firsts.Count], new DateOnly[firsts.Count], new ReportPeriod[firsts.Count]);
        for (var i = 0; i < firsts.Count; i++)
        {
            (securities[i], dates[i], periods[i]) = (firsts[i].Security, firsts[i].Date, firsts[i].Period);
        }

        return new DatedTable
        {
            Securities = securities,
            Dates = dates,
            Periods = withPeriods ? periods : [],
            Columns = columns,
        };
    }

    private static SourceColumn?[] ColumnsOf(Sheet sheet, List<string> names) => [.. names.Select(name => sheet[name])];

    private static int Compare(Entry a, Entry b) =>
        a.Security != b.Security ? a.Security - b.Security
        : a.Date != b.Date ? a.Date.CompareTo(b.Date)
        : a.Period.End != b.Period.End ? a.Period.End.CompareTo(b.Period.End)
        : a.Period.Months - b.Period.Months;

    private static TableColumn Checked(string name, DataRow?[] rows, Faults faults)
    {
        if (
            (
                name == "type" ? CodeList.Types
                : name == "listing" ? CodeList.Listings
                : null
            ) is
            { } codes
        )
        {
            foreach (var row in rows)
            {
                if (row?.Text(name) is { } text && codes.Find(text) < 0 && row.Sheet.Table != DataTables.Financials)
                {
                    WarnOfCode(row, name, text, codes, faults);
                }
            }
        }

        var column = new TableColumn(name, rows);
        if (name == "free_float")
        {
            column.CheckPercent(faults);
        }

        return column;
    }

    private static void WarnOfCode(DataRow row, string name, string text, CodeList codes, Faults faults)
    {
        // A value that dataset.yaml gives is meant.
        if (row.Sheet.Source.Column(name)?.Codes.Any(code => code.Value.Text == text) == true)
        {
            return;
        }

        var quoted = Faults.Quote(text);
        if (Spelling.Closest(text, codes.Names) is { } closest)
        {
            row.Warn(faults, $"{name} code", $"{quoted} is not a standard {name}", $"did you mean '{closest}'?");
        }
        else
        {
            row.Warn(
                faults,
                $"own {name}",
                $"{quoted} is not a standard {name}, so rules that ask for one of {string.Join(", ", codes.Names)} do not see it",
                $"correct it; if it is meant, {row.Sheet.Setting($"columns: {{ {name}: {{ codes: {{ {quoted}: {quoted} }} }} }}")}"
            );
        }
    }

    private sealed record Entry(int Security, DateOnly Date, DataRow Row, int Order)
    {
        public ReportPeriod Period { get; set; }

        /// <summary>The only columns to take from the row, when it is not a row of this table.</summary>
        public List<string>? Only { get; init; }
    }
}
