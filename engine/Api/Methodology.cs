using System.Diagnostics;
using MethodologyEngine.Analysis.Diff;
using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Analysis.Live;
using MethodologyEngine.Analysis.Reconcile;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Analysis.Scenarios;
using MethodologyEngine.Analysis.Sweeps;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Reporting.Folders;

namespace MethodologyEngine;

/// <summary>An index rulebook, in one edition or several, that has been read and found sound. It can be run any number of times.</summary>
public sealed partial class Methodology
{
    internal Methodology(LoadedMethodology loaded) => Loaded = loaded;

    /// <summary>The name that its latest edition gives it.</summary>
    public string Name => Loaded.Name;

    /// <summary>The ids of the indices and families that its editions declare.</summary>
    public IReadOnlyList<string> Indices => Loaded.Indices;

    /// <summary>What looks doubtful in its files.</summary>
    public IReadOnlyList<Finding> Warnings => Finding.Of(Loaded.Warnings);

    internal LoadedMethodology Loaded { get; }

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

    /// <summary>Says what differs from A to B, where each is what <see cref="Load"/> takes, or the output folder of a run.</summary>
    /// <param name="market">Without it, the made-up market, which is refused beside a run that was saved from other data.</param>
    /// <exception cref="MethodologyException">A side cannot be read or run, or the two have no day in common.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static DiffResults Diff(
        string a,
        string b,
        MarketData? market = null,
        DiffOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(b);
        options ??= new();
        return Compare(new DiffInput(a, options.ParametersA), new DiffInput(b, options.ParametersB), market, options, cancellation);
    }

    /// <summary>Says what differs from a git revision, A, to the file or folder as it is now, B. It needs the git program.</summary>
    /// <param name="revision">A branch, a tag or a commit. The parents of the methodology are read from it too.</param>
    /// <exception cref="MethodologyException">Git does not hold it there, or a side cannot be read or run.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static DiffResults DiffAgainst(
        string path,
        string revision,
        MarketData? market = null,
        DiffOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(revision);
        options ??= new();
        var stored = MethodologyException.Guard(() =>
            SavedRun.IsAt(path)
                ? throw new ProblemException(new Location(path), "this is a saved run", "--against takes a methodology's file or folder")
                : new GitRevision(path, revision)
        );
        var a = new DiffInput(path, options.ParametersA) { Revision = stored, Version = $", at {stored.Name}" };
        return Compare(a, new DiffInput(path, options.ParametersB) { Version = ", working copy" }, market, options, cancellation);
    }

    /// <summary>Replaces a saved run with a methodology's, under its own options and in its own format. Other files in it stay.</summary>
    /// <returns>What differed from the saved run.</returns>
    /// <exception cref="MethodologyException">The options are not the saved run's, or it cannot be read, run or written.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static DiffResults Approve(
        string saved,
        string methodology,
        MarketData? market = null,
        DiffOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(saved);
        ArgumentNullException.ThrowIfNull(methodology);
        return MethodologyException.Guard(() => Approval.Approve(saved, methodology, market, options ?? new(), cancellation));
    }

    /// <summary>Runs scenarios. One that fails, or cannot run, is in the results and throws nothing.</summary>
    /// <param name="paths">Files of scenarios, folders that hold them, or methodologies by file or built-in name.</param>
    /// <exception cref="MethodologyException">A file has mistakes, or no scenario is found.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static TestResults Test(IEnumerable<string> paths, TestOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(paths);
        options ??= new();
        return MethodologyException.Guard(() =>
            new TestResults(SuiteRunner.Run(paths, options.Filter, options.AllowScripts, options.Progress, options.Reading, cancellation))
        );
    }

    /// <summary>Every mistake in the data, and each column that the rules need and it lacks. It calculates nothing.</summary>
    public IReadOnlyList<Finding> Check(MarketData market, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(market);
        var problems = new ProblemList();
        InputCheck.Run(Loaded, market.Source, (options ?? new()).ToSettings(default), problems);
        return Finding.Of(problems.All);
    }

    /// <summary>Calculates the reviews, the changes between them and the daily levels.</summary>
    /// <exception cref="MethodologyException">The data or the options are bad, or a rule cannot be worked out.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Results Run(MarketData market, RunOptions? options = null, CancellationToken cancellation = default)
    {
        var run = options ?? new();
        return Calculate(
            market,
            run,
            settings =>
            {
                settings = settings with { Attribution = run.Report, WeightStore = run.DailyWeights ? run.DailyWeightsFile?.Take() : null };
                return new Results(Runner.Run(Loaded, market.Source, settings, run.ToStatistics(), run.ToPresentation()));
            },
            cancellation
        );
    }

    /// <summary>
    /// Calculates the one review that takes effect from <paramref name="first"/> to <paramref name="last"/>.
    /// After the last price it is a pro forma.
    /// </summary>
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
        return Calculate(
            market,
            options,
            settings => new Results(Runner.Review(Loaded, market.Source, settings, first, last, withNotice: options?.Report == true)),
            cancellation
        );
    }

    /// <summary>Says why a security is in, in reserve or out; or, without one, what each rule of a review removed.</summary>
    /// <param name="symbol">Any symbol that the security has had. Null for each index's funnel.</param>
    /// <param name="first">The day to explain. Without it, the latest review.</param>
    /// <param name="last">Makes it a period, of which the last review is explained, or else the last trading day.</param>
    /// <exception cref="MethodologyException">The symbol, day or index is unknown, or the run fails.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public ExplainResults Explain(
        MarketData market,
        string? symbol = null,
        DateOnly? first = null,
        DateOnly? last = null,
        RunOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        if (last is not null && !(first <= last))
        {
            throw new ArgumentOutOfRangeException(nameof(last), "A period needs a first day that is not after its last.");
        }

        (DateOnly, DateOnly)? period = first is { } day ? (day, last ?? day) : null;
        return Calculate(
            market,
            options,
            settings =>
            {
                var read = market.Source.For([Loaded.Plan], cancellation);
                var explanation = Explainer.Explain(Loaded.Plan, read, settings, symbol, period);
                return new ExplainResults(explanation, ExplanationOutput.Of(explanation, Loaded, read, settings));
            },
            cancellation
        );
    }

    /// <summary>Says what differs from this methodology, A, to another, B, in rules and in results.</summary>
    /// <exception cref="MethodologyException">The data or the options are bad, or a side cannot be run.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public DiffResults CompareWith(
        Methodology other,
        MarketData market,
        DiffOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(other);
        ArgumentNullException.ThrowIfNull(market);
        options ??= new();
        var a = new DiffInput(Loaded.Source.Reference, options.ParametersA, Loaded) { Version = AfterName(options.VersionA) };
        var b = new DiffInput(other.Loaded.Source.Reference, options.ParametersB, other.Loaded) { Version = AfterName(options.VersionB) };
        return Compare(a, b, market, options, cancellation);
    }

    /// <summary>Says what differs from a git revision of its files, A, to this methodology, B. It needs the git program.</summary>
    /// <param name="revision">A branch, a tag or a commit. The parents of the methodology are read from it too.</param>
    /// <exception cref="MethodologyException">Git does not hold it there, or a side cannot be read or run.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public DiffResults CompareWithRevision(
        string revision,
        MarketData market,
        DiffOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(revision);
        ArgumentNullException.ThrowIfNull(market);
        options ??= new();
        var path = Loaded.Source.Reference;
        var stored = MethodologyException.Guard(() => new GitRevision(path, revision));
        var a = new DiffInput(path, options.ParametersA)
        {
            Revision = stored,
            MayRead = options.MayRead,
            Version = AfterName(options.VersionA ?? $"at {stored.Name}"),
        };
        var b = new DiffInput(path, options.ParametersB, Loaded) { Version = AfterName(options.VersionB ?? "working copy") };
        return Compare(a, b, market, options, cancellation);
    }

    /// <summary>Runs every combination of some parameters' values, side by side, and keeps the statistics of each.</summary>
    /// <exception cref="MethodologyException">The data or the options are bad, or every variant fails.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public SweepResults Sweep(MarketData market, SweepOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        return Calculate(
            market,
            options.Run,
            settings =>
            {
                var shard = options.Shard is { } part ? SweepGrids.ShardOf(part.Number, part.Count) : null;
                var grid = SweepGrids.Expand(
                    options.Vary.Select(varied => new SweepAxis(varied.Name, varied.Values)),
                    shard ?? Shard.Whole
                );
                var run = new SweepRun(Loaded, grid, settings, options.Run.ToStatistics());
                var sweep = run.Run(market.Source, shard);
                return new SweepResults(sweep, run.Warnings);
            },
            cancellation
        );
    }

    /// <summary>Compares a run with the levels and members tables, and names what most likely explains each gap.</summary>
    /// <param name="tolerance">The largest gap that counts as equal, in index points.</param>
    /// <exception cref="MethodologyException">Nothing is published to compare with, or the run fails.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public ReconcileResults Reconcile(
        MarketData market,
        RunOptions? options = null,
        double tolerance = Reconciler.UsualTolerance,
        CancellationToken cancellation = default
    ) =>
        Calculate(
            market,
            options,
            settings =>
            {
                var read = market.Source.For([Loaded.Plan], cancellation);
                var found = new Reconciler(Loaded.Plan, read, settings, Tolerances.Checked(tolerance)).Reconcile();
                return new ReconcileResults(found, ReconciliationOutput.Of(found, Loaded, read, settings));
            },
            cancellation
        );

    /// <summary>Turns one day's ticks into levels as they come, starting from the close before. It returns when they end.</summary>
    /// <param name="ticks">CSV in time order, perhaps packed with gzip. Cancelling does not interrupt a read that is waiting.</param>
    /// <exception cref="MethodologyException">No tick can be used, or the day cannot be opened.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public LiveResults Live(MarketData market, Stream ticks, LiveOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(ticks);
        ArgumentNullException.ThrowIfNull(options);
        return Calculate(
            market,
            options.Run,
            settings =>
            {
                var folder = options.Folder is null ? null : OutputFolder.Claim(options.Folder, cancellation);
                var warnings = new LiveWarnings(Loaded, settings, warning => options.OnWarning?.Invoke(new(warning)));
                var live = new LiveRun(Loaded, market.Source, settings, options.TicksName, warnings.Report);
                if (folder is null)
                {
                    live.Follow(ticks, options.Listeners(live.IsMadeUp));
                }
                else
                {
                    OutputWriter.Write(live, ticks, options.Listeners(live.IsMadeUp), folder, cancellation);
                }

                return new LiveResults(live);
            },
            cancellation
        );
    }

    private static DiffResults Compare(DiffInput a, DiffInput b, MarketData? market, DiffOptions options, CancellationToken cancellation) =>
        MethodologyException.Guard(() =>
        {
            cancellation.ThrowIfCancellationRequested();
            var started = Stopwatch.GetTimestamp();
            var (difference, output) = Differ.Diff(options.ToRequest(a, b, market, cancellation));
            return new DiffResults(difference, output, Stopwatch.GetElapsedTime(started));
        });

    private static string AfterName(string? version) => version is null ? "" : $", {version}";

    private static Methodology LoadOrThrow(string reference, LoadOptions? options, ReadOptions? reading)
    {
        var problems = new ProblemList();
        var loaded = LoadedMethodology.TryLoad(reference, (options ?? new()).ToSettings(), problems, reading);
        return new(loaded ?? throw new MethodologyException(problems.All));
    }

    private static T Calculate<T>(MarketData market, RunOptions? options, Func<RunSettings, T> work, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(market);
        cancellation.ThrowIfCancellationRequested();
        return MethodologyException.Guard(() => work((options ?? new()).ToSettings(cancellation)));
    }
}
