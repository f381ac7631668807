using MethodologyEngine.Calculation;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Reporting.Pages;

namespace MethodologyEngine;

/// <summary>An index rulebook, in one edition or several, that has been read and found sound. It can be run any number of times.</summary>
public sealed class Methodology
{
    private Methodology(MethodologySource source, Plan plan, LoadOptions options, IReadOnlyList<Problem> warnings) =>
        (Source, Plan, Options, LoadWarnings) = (source, plan, options, warnings);

    /// <summary>The name that its latest edition gives it.</summary>
    public string Name => Source.Editions[^1].Name;

    /// <summary>The ids of the indices and families that its editions declare.</summary>
    public IReadOnlyList<string> Indices =>
        [.. Source.Editions.SelectMany(edition => edition.Indices).Select(index => index.Id).Distinct()];

    /// <summary>What looks doubtful in its files.</summary>
    public IReadOnlyList<Finding> Warnings => Finding.Of(LoadWarnings);

    internal MethodologySource Source { get; }

    internal Plan Plan { get; }

    internal LoadOptions Options { get; }

    internal IReadOnlyList<Problem> LoadWarnings { get; }

    /// <summary>Reads and checks a YAML file, a folder of editions, or a built-in methodology by its name.</summary>
    /// <exception cref="MethodologyException">It has mistakes. The exception lists them all.</exception>
    public static Methodology Load(string reference, LoadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(reference);
        return LoadOrThrow(reference, options, null);
    }

    /// <summary>Reads and checks one edition from its text. A file that it extends is looked for from the current folder.</summary>
    /// <exception cref="MethodologyException">It has mistakes. The exception lists them all.</exception>
    public static Methodology Parse(string yaml, LoadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(yaml);
        const string name = "(text).yaml";
        return LoadOrThrow(name, options, new ReadOptions { Unsaved = new Dictionary<string, string> { [Path.GetFullPath(name)] = yaml } });
    }

    /// <summary>Every mistake in the data, and each column that the rules need and it lacks. It calculates nothing.</summary>
    public IReadOnlyList<Finding> Check(MarketData market, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(market);
        var problems = new ProblemList();
        Check(market, options ?? new RunOptions(), problems);
        return Finding.Of(problems.All);
    }

    /// <summary>Calculates the reviews, the changes between them and the daily levels.</summary>
    /// <exception cref="MethodologyException">The data or the options are bad, or a rule cannot be worked out.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Results Run(MarketData market, RunOptions? options = null, CancellationToken cancellation = default) =>
        Calculate(market, options ?? new RunOptions(), null, cancellation);

    /// <summary>Calculates the one review that takes effect from <paramref name="first"/> to <paramref name="last"/>. After the last price it is a pro forma.</summary>
    /// <exception cref="MethodologyException">No review takes effect then, the data is bad, or a rule cannot be worked out.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Results Review(
        MarketData market,
        DateOnly first,
        DateOnly last,
        RunOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(last, first);
        return Calculate(market, options ?? new RunOptions(), (first, last), cancellation);
    }

    /// <summary>Null when it has errors. They go to <paramref name="problems"/>, the reader's and the checker's together.</summary>
    internal static Methodology? TryLoad(string reference, LoadOptions options, ProblemList problems, ReadOptions? reading = null)
    {
        var own = new ProblemList();
        var source = MethodologyReader.Load(reference, own, reading);
        var plan = source is null
            ? null
            : Plan.Check(source.Editions, new PlanSettings { Parameters = options.Parameters, AllowScripts = options.AllowScripts }, own);
        problems.AddRange(own.InReadingOrder());
        return source is null || plan is null || own.HasErrors ? null : new(source, plan, options, own.InReadingOrder());
    }

    /// <summary>Checks the options against the rules, and the data too if there is any.</summary>
    internal void Check(MarketData? data, RunOptions options, ProblemList problems)
    {
        try
        {
            var settings = options.ToSettings(default);
            problems.AddRange(settings.Assumed.Count == 0 ? [] : Plan.CheckAssumed(settings));
            if (data?.For([Plan]) is { } market)
            {
                problems.AddRange(market.Warnings);
                problems.AddRange(DataCheck.Of(Plan, market, settings));
            }

            IndexChoice.RefuseUnknown(Plan, settings);
        }
        catch (ProblemException bad)
        {
            problems.AddRange(bad.Problems);
        }
    }

    private static Methodology LoadOrThrow(string reference, LoadOptions? options, ReadOptions? reading)
    {
        var problems = new ProblemList();
        return TryLoad(reference, options ?? new LoadOptions(), problems, reading) ?? throw new MethodologyException(problems.All);
    }

    private Results Calculate(MarketData data, RunOptions options, (DateOnly First, DateOnly Last)? review, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(data);
        return MethodologyException.Guard(() =>
        {
            cancellation.ThrowIfCancellationRequested();
            var hasReport = options.Report && review is null;
            if (hasReport)
            {
                HtmlPage.PrepareInBackground();
            }

            var (market, settings) = (
                hasReport ? data.ForReport(Plan, cancellation) : data.For([Plan], cancellation),
                options.ToSettings(cancellation)
            );
            var result = review is var (first, last)
                ? Calculator.Review(Plan, market, settings, first, last)
                : Calculator.Run(Plan, market, settings);
            return new Results(this, market, options, review, result);
        });
    }
}
