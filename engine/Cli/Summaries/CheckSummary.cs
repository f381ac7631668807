using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Import;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Cli.Summaries;

/// <summary>What `check` says: how each file was read, each problem, and how many there are.</summary>
internal static class CheckSummary
{
    /// <summary>A table in more files than this, such as one a day, is described by its first few.</summary>
    private const int MostFilesOfTable = 5;

    public static void Show(Checkup checkup, Terminal terminal)
    {
        foreach (var (reference, methodology) in checkup.Methodologies)
        {
            if (methodology is not null)
            {
                terminal.Say($"{reference}: {methodology.Title()}, with {Wording.Some(methodology.Indices)}");
            }
        }

        if (checkup.Data is { } data)
        {
            ShowReadings(data, terminal);
        }

        var problems = checkup.Problems.All;
        terminal.Show(problems);
        var errors = problems.Count(problem => problem.Severity == Severity.Error);
        var warnings = problems.Count > errors ? $", {Shown.Count(problems.Count - errors, "warning")}" : "";
        terminal.Say($"{(errors == 0 ? "No mistakes found" : Shown.Count(errors, "mistake"))}{warnings}.");
    }

    public static JsonMap AsJson(Checkup checkup)
    {
        var json = ProblemText.ToJson(checkup.Problems.All);
        json["methodologies"] = checkup.Methodologies.Select(one => new JsonMap
        {
            ["reference"] = one.Reference,
            ["name"] = one.Loaded?.Name,
            ["indices"] = one.Loaded?.Indices,
        });
        json["files"] = (checkup.Data?.Files ?? []).Select(file => new JsonMap
        {
            ["file"] = file.File,
            ["table"] = file.Table,
            ["format"] = file.Format,
            ["sheet"] = file.Sheet,
            ["encoding"] = file.Encoding,
            ["separator"] = file.Separator,
            ["header_line"] = file.HeaderLine,
            ["date_order"] = file.DateOrder,
            ["rows"] = file.Rows,
            ["first_date"] = file.FirstDate,
            ["last_date"] = file.LastDate,
            ["columns"] = ResultTable
                .Of("columns", file.Columns)
                .Text("header", c => c.Header)
                .Text("name", c => c.Name)
                .Text("unit", c => c.Unit),
            ["notes"] = file.Notes,
        });
        json["unused_files"] = checkup.Data?.UnusedFiles ?? [];
        return json;
    }

    private static void ShowReadings(DataInspection data, Terminal terminal)
    {
        foreach (var table in data.Files.GroupBy(file => file.Table))
        {
            foreach (var file in table.Take(MostFilesOfTable))
            {
                var dates = file is { FirstDate: { } first, LastDate: { } last } ? $", {first.Iso()} to {last.Iso()}" : "";
                terminal.Say(
                    $"{file.File}{(file.Sheet is null ? "" : $", sheet {file.Sheet}")}: "
                        + $"{file.Table}, {Shown.Count(file.Rows, "row")}{dates}"
                );
                terminal.Say($"  read as: {string.Join("; ", Manner(file))}");
                terminal.Say($"  columns: {Wording.Some([.. file.Columns.Select(Describe)], 24)}");
            }

            if (table.Skip(MostFilesOfTable).ToList() is { Count: > 0 } rest)
            {
                terminal.Say(
                    $"{Shown.Count(rest.Count, "more file")} of {table.Key}, "
                        + $"with {Shown.Count(rest.Sum(file => file.Rows), "row")}; --json lists them all"
                );
            }
        }

        if (data.UnusedFiles.Count > 0)
        {
            terminal.Say($"Not read: {Wording.Some(data.UnusedFiles)}");
        }

        if (data.Market is { Calendar: var days } market)
        {
            terminal.Say(
                (
                    market.HasSecurities
                        ? $"{Shown.Count(market.Securities.Count, "security", "securities")} and "
                        : "No securities; levels on "
                ) + $"{Shown.Count(days.LastDay + 1, "trading day")}, {days[0].Iso()} to {days[days.LastDay].Iso()}"
            );
            if (market.Exchanges.Listing is { Count: > 1 } exchanges)
            {
                var sessions = exchanges.Select(name =>
                    $"{name} {Shown.Number(market.Exchanges.Called(name).CountFrom(0, days.LastDay), 0)}"
                );
                terminal.Say($"Sessions of each exchange: {string.Join(", ", sessions)}");
            }
        }
    }

    private static IEnumerable<string> Manner(FileReading file) =>
        new[]
        {
            file.Format,
            file.Encoding,
            file.Separator is null ? null : $"{file.Separator} between cells",
            file.HeaderLine > 1 ? $"header on line {file.HeaderLine}" : null,
            file.DateOrder is null ? null : $"dates {file.DateOrder}",
        }
            .OfType<string>()
            .Concat(file.Notes);

    private static string Describe(ColumnReading column) =>
        (
            column.Header == column.Name ? column.Name
            : column.Name == "market" && Exchanges.NameComparer.Equals(column.Header, Exchanges.Column)
                ? $"{column.Header} (also as market)"
            : $"{column.Header} as {column.Name}"
        ) + (column.Unit is null ? "" : $" ({column.Unit})");
}
