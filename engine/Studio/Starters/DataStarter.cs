using MethodologyEngine.Expressions.Series;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Import;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Studio.Starters;

/// <summary>An empty data folder, with the tables and headers that a methodology reads.</summary>
internal static class DataStarter
{
    public static IReadOnlyList<NewFile> Files(string folder, Plan plan)
    {
        if (!YamlFile.IsValidPath(folder))
        {
            throw new ProblemException(null, "the data folder has no name", "give one, such as market");
        }

        var editions = plan.Editions.Select(edition => edition.Definition).ToList();
        var needs = plan
            .Editions.SelectMany(edition => edition.Indices.Select(index => edition.NeedsOf(index, givenMembers: false)))
            .Aggregate(Needs.None, (all, more) => all.With(more));
        var fields = plan.Fields.Select(field => (field.Name, field.Definition.Table));
        var indices = editions.SelectMany(edition => edition.Indices).Select(index => index.Value).ToList();
        var usesRates = needs.ReadsRates || indices.Any(index => index.Currencies.Count > 0);
        var calendars = editions
            .SelectMany(edition => edition.Calendar.Concat(edition.Schedules.SelectMany(schedule => schedule.Value.Calendar)))
            .Concat(indices.SelectMany(index => index.Calendar));
        string[] exchange = calendars.Any() ? [Exchanges.Column] : [];
        string[] currency = needs.ReadsRates ? [CurrencyHistory.Column] : [];
        var read = fields.ToLookup(
            field =>
                field.Table == FieldTable.Facts && DataTables.Securities.Columns.Append(Exchanges.Column).Contains(field.Name)
                    ? FieldTable.Securities
                    : field.Table,
            field => field.Name
        );
        var series = plan.Editions.SelectMany(edition => edition.Series).ToList();
        var ofSeries = series.Aggregate(Needs.None, (all, one) => all.With(one.Needs));
        var fxColumns = ofSeries.Named(NeedKind.FxColumn).ToList();
        var readsLevels =
            needs.Named(NeedKind.PublishedLevels).Any()
            || indices.Count == 0
            || series.SelectMany(one => one.Reads).Any(source => source.Kind == SourceKind.Published);
        List<(DataTable Table, IEnumerable<string> Columns)> tables =
        [
            (DataTables.Securities, ["symbol", "name", "listed", "delisted", .. exchange, .. currency, .. read[FieldTable.Securities]]),
            (DataTables.Prices, ["date", "symbol", "close", "shares", .. read[FieldTable.Prices]]),
            (DataTables.Actions, DataTables.Actions.Columns),
            (DataTables.Statuses, DataTables.Statuses.Columns),
            (DataTables.Facts, IfRead(DataTables.Facts, FieldTable.Facts)),
            (DataTables.Financials, IfRead(DataTables.Financials, FieldTable.Financials)),
            (DataTables.Levels, readsLevels ? DataTables.Levels.Columns : []),
            (DataTables.Fx, usesRates || fxColumns.Count > 0 ? [.. DataTables.Fx.Columns, .. fxColumns] : []),
            (DataTables.Rates, ofSeries.Named(NeedKind.NamedRate).Any() ? DataTables.Rates.Columns : []),
            (
                DataTables.Members,
                indices.Any(index => index.Members.Any(source => source.Text == IndexDefinition.Given)) ? DataTables.Members.Columns : []
            ),
        ];
        RefuseData(folder);
        return
        [
            .. tables
                .Where(table => table.Columns.Any() && (indices.Count > 0 || !table.Table.Columns.Contains("symbol")))
                .Select(table => new NewFile(
                    Path.Combine(folder, $"{table.Table.Name}.csv"),
                    string.Join(',', table.Columns.Distinct()) + "\n"
                )),
        ];

        IEnumerable<string> IfRead(DataTable table, FieldTable home) => read.Contains(home) ? table.Required.Concat(read[home]) : [];
    }

    /// <summary>An empty prices.csv beside someone's prices.xlsx would give one table twice.</summary>
    private static void RefuseData(string folder)
    {
        if (
            Directory.Exists(folder)
            && Directory
                .EnumerateFileSystemEntries(folder)
                .Any(entry =>
                    DataTables.All.Any(table =>
                        table.Name.Equals(Path.GetFileName(entry).Split('.')[0], StringComparison.OrdinalIgnoreCase)
                    )
                )
        )
        {
            throw new ProblemException(
                new Location(folder),
                "this folder holds data already, so nothing was written",
                "choose a new folder; `methodology check` with --data tells what existing data lacks"
            );
        }
    }
}
