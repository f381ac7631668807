using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import;

/// <summary>The keys that can be set for the whole folder and for each table.</summary>
internal abstract record SpellingSection : Section
{
    [Doc("The encoding of text files, such as utf-8, utf-16, windows-874 (Thai) or windows-1251 (Cyrillic).")]
    public Scalar? Encoding { get; init; }

    [Doc("What parts the cells of a text file: comma, semicolon, tab, space, or any one character.")]
    public Scalar? Separator { get; init; }

    [Doc("The decimal mark.")]
    public DecimalMark? Decimal { get; init; }

    [Doc("The order of day, month and year in dates that are all figures.")]
    public DateOrder? Dates { get; init; }

    [Doc("How to read two-digit years. Buddhist years of four digits need no setting.")]
    public Era? Years { get; init; }

    [Doc(
        "Where time stamps that are in UTC, or have an offset, get their dates: an offset such as +07:00, or a name such as Asia/Bangkok."
    )]
    public Scalar? TimeZone { get; init; }

    [Doc("More texts that mean an empty cell. A dash and N/A always do.")]
    public IReadOnlyList<Scalar> Empty { get; init; } = [];
}

[Doc("How the files of a data folder map onto the standard tables. Say only what cannot be told from the files.")]
internal sealed record DatasetDefinition : SpellingSection
{
    [Doc("A layout for every table that it describes, such as yfinance or nse, or a layout file of your own.")]
    public Scalar? Like { get; init; }

    [Doc("One row for each security.")]
    public IReadOnlyList<TableSource> Securities { get; init; } = [];

    [Doc("One row for each security and trading day.")]
    public IReadOnlyList<TableSource> Prices { get; init; } = [];

    [Doc("Values that hold from a date, such as free float.")]
    public IReadOnlyList<TableSource> Facts { get; init; } = [];

    [Doc("Published figures for each reporting period.")]
    public IReadOnlyList<TableSource> Financials { get; init; } = [];

    [Doc("Suspensions and other spells.")]
    public IReadOnlyList<TableSource> Statuses { get; init; } = [];

    [Doc("Corporate actions.")]
    public IReadOnlyList<TableSource> Actions { get; init; } = [];

    [Doc("Exchange rates, spot and forward.")]
    public IReadOnlyList<TableSource> Fx { get; init; } = [];

    [Doc("Interest rates, each with a name.")]
    public IReadOnlyList<TableSource> Rates { get; init; } = [];

    [Doc("Published lists of members.")]
    public IReadOnlyList<TableSource> Members { get; init; } = [];

    [Doc("Published index levels.")]
    public IReadOnlyList<TableSource> Levels { get; init; } = [];

    [Doc("A committee's decisions.")]
    public IReadOnlyList<TableSource> Decisions { get; init; } = [];

    [Doc("Holidays and extra sessions.")]
    public IReadOnlyList<TableSource> Calendar { get; init; } = [];

    /// <summary>Reads a dataset.yaml, or a layout, which has the same keys.</summary>
    /// <exception cref="ProblemException">It has errors.</exception>
    public static DatasetDefinition Parse(byte[] bytes, string path, ProblemList problems)
    {
        var saysNothing = System
            .Text.Encoding.UTF8.GetString(bytes)
            .Split('\n')
            .All(line => line.Trim().TrimStart('\uFEFF') is "" or "---" or ['#', ..]);
        var dataset =
            !saysNothing && YamlParser.Parse(bytes, path, problems) is { } tree
                ? DefinitionReader.Read<DatasetDefinition>(tree, problems)
                : new DatasetDefinition();
        problems.ThrowIfErrors();
        return dataset;
    }

    /// <summary>The sources of a table as they are written.</summary>
    public IReadOnlyList<TableSource> Listed(DataTable table) =>
        table.Name switch
        {
            "securities" => Securities,
            "prices" => Prices,
            "facts" => Facts,
            "financials" => Financials,
            "statuses" => Statuses,
            "actions" => Actions,
            "fx" => Fx,
            "rates" => Rates,
            "members" => Members,
            "levels" => Levels,
            "decisions" => Decisions,
            _ => Calendar,
        };

    /// <summary>Where a table comes from, with the folder's settings filled in.</summary>
    public List<TableSource> SourcesOf(DataTable table)
    {
        return
        [
            .. Listed(table)
                .DefaultIfEmpty(TableSource.Plain)
                .Select(source =>
                    source with
                    {
                        Encoding = source.Encoding ?? Encoding,
                        Separator = source.Separator ?? Separator,
                        Decimal = source.Decimal ?? Decimal,
                        Dates = source.Dates ?? Dates,
                        Years = source.Years ?? Years,
                        TimeZone = source.TimeZone ?? TimeZone,
                        Empty = [.. source.Empty, .. Empty],
                    }
                ),
        ];
    }
}
