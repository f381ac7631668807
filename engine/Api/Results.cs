using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Reporting.Factsheets;
using MethodologyEngine.Reporting.Folders;
using MethodologyEngine.Reporting.Pages;

namespace MethodologyEngine;

/// <summary>What a run or a review gave. Rows are sorted by date, index and symbol, as in the output files.</summary>
public sealed class Results
{
    internal Results(CompletedRun run) => Run = run;

    /// <summary>The first day of the results. A warm-up lies before it.</summary>
    public DateOnly From => Result.From;

    /// <summary>The last day that was calculated.</summary>
    public DateOnly To => Result.To;

    /// <summary>Whether they come from the built-in market, which is made up. Say so wherever you show them.</summary>
    public bool IsMadeUp => Run.IsMadeUp;

    /// <summary>The closes of each index, in each variant and currency.</summary>
    public IReadOnlyList<IndexSeries> Series => field ??= [.. Result.Levels.Select(series => new IndexSeries(series))];

    /// <summary>The members and reserves that each review chose.</summary>
    public IReadOnlyList<ReviewSeat> Reviews => field ??= [.. Result.Reviews.Select(row => new ReviewSeat(row))];

    /// <summary>Who joined and left between reviews.</summary>
    public IReadOnlyList<MemberChange> Changes => field ??= [.. Result.Changes.Select(row => new MemberChange(row))];

    /// <summary>Each move of a divisor.</summary>
    public IReadOnlyList<DivisorAdjustment> Adjustments => field ??= [.. Result.Adjustments.Select(row => new DivisorAdjustment(row))];

    /// <summary>The members at each rebalance and on the last day, or on every day with <see cref="RunOptions.DailyWeights"/>.</summary>
    public IReadOnlyList<MemberWeight> Weights => field ??= [.. Run.Weights.Select(row => new MemberWeight(row))];

    /// <summary>The ids of the indices that could not be calculated. A warning says why.</summary>
    public IReadOnlyList<string> Skipped => [.. Result.Skipped.Select(skipped => skipped.Index).Distinct()];

    /// <summary>
    /// The ids of the indices that stop for lack of a figure, each with its first day without a level. A warning says why.
    /// </summary>
    public IReadOnlyDictionary<string, DateOnly> Stopped => Result.Stopped.ToDictionary(stop => stop.Index, stop => stop.Date);

    /// <summary>What looked doubtful in the methodology, the data and the calculation.</summary>
    public IReadOnlyList<Finding> Warnings => Finding.Of(Run.Warnings);

    internal CompletedRun Run { get; }

    private RunResult Result => Run.Result;

    /// <summary>The return, risk, turnover and concentration of each index that has levels. A review has none.</summary>
    /// <remarks>A benchmark that the run left out is calculated now.</remarks>
    /// <exception cref="MethodologyException">The benchmark is unknown, or a fund size lacks the traded values.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public IReadOnlyList<IndexStatistics> Statistics(CancellationToken cancellation = default) =>
        Run.ReviewDates is not null
            ? []
            : MethodologyException.Guard(() =>
            {
                var calculator = new StatisticsCalculator(Run.Methodology, Run.Market, Run.Statistics, () => Run, cancellation);
                return calculator.RowsOf(Result).Select(row => new IndexStatistics(row)).ToList();
            });

    /// <summary>Sets one of its <see cref="Series"/> beside a benchmark. A benchmark that the run left out is calculated now.</summary>
    /// <param name="benchmark">An index of the methodology, or one of the levels table.</param>
    /// <exception cref="MethodologyException">The benchmark is unknown, cannot be calculated, or has none of the series' days.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public BenchmarkComparison Against(IndexSeries series, string benchmark, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(series);
        ArgumentNullException.ThrowIfNull(benchmark);
        return MethodologyException.Guard(() => new BenchmarkComparison(Run, series, benchmark, cancellation));
    }

    /// <summary>The figure that decided for each of some securities at a review. It calculates up to that review again.</summary>
    /// <returns>By symbol. A security for which no figure decided is left out.</returns>
    /// <exception cref="MethodologyException">The index is unknown.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public IReadOnlyDictionary<string, string> DecidingFigures(
        string index,
        DateOnly review,
        IEnumerable<string> symbols,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(index);
        ArgumentNullException.ThrowIfNull(symbols);
        return MethodologyException.Guard(() =>
            Analysis.Explain.DecidingFigures.Of(Run, Model.IndexId.Parse(index), review, symbols.ToHashSet(), cancellation)
        );
    }

    /// <summary>The factsheets' figures, as `run --json` prints them under `statistics`: an array with an object for each index.</summary>
    /// <exception cref="MethodologyException">The benchmark is unknown, or cannot be calculated.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public string StatisticsAsJson(CancellationToken cancellation = default) =>
        MethodologyException.Guard(() => JsonOutput.Text(Run.ReviewDates is null ? FiguresJson.Of(new RunFigures(Run, cancellation)) : []));

    /// <summary>The report, as one self-contained page.</summary>
    /// <exception cref="InvalidOperationException">These are not the results of a run with <see cref="RunOptions.Report"/>.</exception>
    /// <exception cref="MethodologyException">The benchmark is unknown, or cannot be calculated.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public string ToHtml(CancellationToken cancellation = default) =>
        Run.HasReport
            ? MethodologyException.Guard(() => HtmlPage.Render(RunReport.Of(Run, cancellation)))
            : throw new InvalidOperationException("Only a run with RunOptions.Report records what the report needs.");

    /// <summary>
    /// Writes the tables and manifest.json, and with <see cref="RunOptions.Report"/> a run's report.html or a review's notice.html.
    /// The folder appears whole or not at all, and replaces only an earlier output.
    /// </summary>
    /// <returns>The names of the files.</returns>
    /// <exception cref="MethodologyException">The folder holds other files, or cannot be written.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public IReadOnlyList<string> WriteTo(string folder, OutputFormat format = OutputFormat.Csv, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(folder);
        var tables = format.ToInternal();
        return MethodologyException.Guard(() => OutputWriter.Write(Run, OutputFolder.Claim(folder, cancellation), tables, cancellation));
    }
}
