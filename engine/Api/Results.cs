using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Reporting.Folders;
using MethodologyEngine.Reporting.Pages;

namespace MethodologyEngine;

/// <summary>What a run or a review gave. Rows are sorted by date, index and symbol, as in the output files.</summary>
public sealed class Results
{
    internal Results(
        Methodology methodology,
        Market market,
        RunOptions options,
        (DateOnly First, DateOnly Last)? reviewDates,
        RunResult result
    ) => (Methodology, Market, Options, ReviewDates, Result) = (methodology, market, options, reviewDates, result);

    /// <summary>The first day that was calculated.</summary>
    public DateOnly From => Result.From;

    /// <summary>The last day that was calculated.</summary>
    public DateOnly To => Result.To;

    /// <summary>Whether they come from the built-in market, which is made up. Say so wherever you show them.</summary>
    public bool IsMadeUp => Market.IsMadeUp;

    /// <summary>The closes of each index, in each variant and currency.</summary>
    public IReadOnlyList<IndexSeries> Series => field ??= [.. Result.Levels.Select(series => new IndexSeries(series))];

    /// <summary>The members and reserves that each review chose.</summary>
    public IReadOnlyList<ReviewSeat> Reviews => field ??= [.. Result.Reviews.Select(row => new ReviewSeat(row))];

    /// <summary>Who joined and left between reviews.</summary>
    public IReadOnlyList<MemberChange> Changes => field ??= [.. Result.Changes.Select(row => new MemberChange(row))];

    /// <summary>Each move of a divisor.</summary>
    public IReadOnlyList<DivisorAdjustment> Adjustments => field ??= [.. Result.Adjustments.Select(row => new DivisorAdjustment(row))];

    /// <summary>The members at each rebalance and on the last day, or on every day with <see cref="RunOptions.DailyWeights"/>.</summary>
    public IReadOnlyList<MemberWeight> Weights => field ??= [.. Result.Weights.Select(row => new MemberWeight(row))];

    /// <summary>The ids of the indices that could not be calculated. A warning says why.</summary>
    public IReadOnlyList<string> Skipped => [.. Result.Skipped.Select(skipped => skipped.Index).Distinct()];

    /// <summary>What looked doubtful in the methodology, the data and the calculation.</summary>
    public IReadOnlyList<Finding> Warnings => Finding.Of(Problems);

    internal Methodology Methodology { get; }

    internal Market Market { get; }

    internal RunOptions Options { get; }

    /// <summary>Null for a run.</summary>
    internal (DateOnly First, DateOnly Last)? ReviewDates { get; }

    internal RunResult Result { get; }

    /// <summary>Those that hold on some day from <see cref="From"/> to <see cref="To"/>.</summary>
    internal List<MethodologyDefinition> EditionsInForce
    {
        get
        {
            var all = Methodology.Source.Editions;
            return [.. all.Where((edition, i) => (i == 0 || edition.InForce <= To) && (i == all.Count - 1 || all[i + 1].InForce > From))];
        }
    }

    internal IReadOnlyList<Problem> Problems => [.. Methodology.LoadWarnings.Concat(Market.Warnings).Concat(Result.Warnings).Distinct()];

    internal IReadOnlyList<ResultTable> Tables =>
        field ??= [
            .. (ReviewDates is null ? RunTables.All(Result) : [RunTables.Reviews(Result.Reviews), .. RunTables.Occasional(Result)]).Select(
                table => table.Labelled(IsMadeUp)
            ),
        ];

    /// <summary>The traces of a review's own date, without those of the reviews that led up to it.</summary>
    internal IReadOnlyList<ReviewTrace> ReviewsAskedFor =>
        [
            .. Result.Traces.Where(trace =>
                trace.Date >= ReviewDates?.First && trace.Date <= ReviewDates?.Last && Result.Reviews.Any(row => row.Index == trace.Index)
            ),
        ];

    /// <summary>Writes the tables and manifest.json. The folder appears whole or not at all, and replaces only an earlier output.</summary>
    /// <returns>The names of the files.</returns>
    /// <exception cref="MethodologyException">The folder holds other files, or cannot be written.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public IReadOnlyList<string> WriteTo(string folder, OutputFormat format = OutputFormat.Csv, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(folder);
        var tables = format switch
        {
            OutputFormat.Csv => TableFormat.Csv,
            OutputFormat.Json => TableFormat.Json,
            OutputFormat.Xlsx => TableFormat.Xlsx,
            OutputFormat.Parquet => TableFormat.Parquet,
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
        return MethodologyException.Guard(() => WriteTo(OutputFolder.Claim(folder, cancellation), tables, cancellation));
    }

    internal IReadOnlyList<string> WriteTo(OutputFolder folder, TableFormat format, CancellationToken cancellation) =>
        folder.Write(RunManifest.Of(this), FilesIn(format, cancellation), cancellation);

    internal bool IsProForma(ReviewTrace review) => review.Date > Market.Calendar[Market.Calendar.LastDay];

    // Every file of the folder but the manifest.
    private IEnumerable<OutputFile> FilesIn(TableFormat format, CancellationToken cancellation) =>
        Tables
            .Select(table => OutputFile.Of(table, format))
            .Concat(Options.Report && ReviewDates is null ? [HtmlPage.Report(RunReport.Of(this, cancellation))] : []);
}
