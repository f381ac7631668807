using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Analysis.Sweeps;

/// <summary>Runs a methodology's variants side by side on one market, and keeps only their figures.</summary>
internal sealed class SweepRun(LoadedMethodology methodology, SweepGrid grid, RunSettings settings, StatisticsSettings statistics)
{
    // Beyond these, a plan is bound a second time for its run, so that memory does not grow with the sweep.
    private const int MostPlansKept = 256;

    // Variants mostly warn of the same things.
    private readonly ConcurrentDictionary<Problem, string> spelt = new();

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>What looked doubtful in the methodology and the data. Known once it has run.</summary>
    public IReadOnlyList<Problem> Warnings { get; private set; } = [];

    /// <param name="shard">Null for the whole sweep.</param>
    public Sweep Run(MarketSource data, Shard? shard)
    {
        Check();
        int[] numbers = [.. (shard ?? Shard.Whole).VariantsOf(grid)];
        var plans = new Plan?[Math.Min(numbers.Length, MostPlansKept)];
        var readers = new ConcurrentDictionary<string, Plan>();
        ForEach(numbers.Length, i =>
        {
            if (Bind(numbers[i], new ProblemList()) is { } plan)
            {
                readers.TryAdd(string.Join(',', plan.PriceColumns.Keys), plan);
                if (i < plans.Length)
                {
                    plans[i] = plan;
                }
            }
        });

        Plan[] all = [methodology.Plan, .. readers.Values];
        var market = statistics.FundSize is null ? data.For(all, settings.Cancellation) : data.WithValue(all, settings.Cancellation);

        // One benchmark for all: that of the methodology with nothing varied.
        var figures = new StatisticsCalculator(
            methodology,
            market,
            statistics,
            () => new CompletedRun(methodology, market, settings, Calculate(methodology.Plan, market)),
            settings.Cancellation
        );
        var (outcomes, done) = (new VariantOutcome[numbers.Length], 0);
        ForEach(numbers.Length, i =>
        {
            outcomes[i] = RunVariant(numbers[i], plans.ElementAtOrDefault(i), market, figures);
            settings.Progress?.Report((double)Interlocked.Increment(ref done) / numbers.Length);
        });

        Warnings = [.. methodology.Warnings, .. market.Warnings, .. CutBack.Warnings(market, settings)];
        return new Sweep(Heading(market), grid, About(market), outcomes, shard);
    }

    private void Check()
    {
        var problems = new ProblemList();
        var known = methodology.Plan.Editions.SelectMany(edition => edition.Parameters.Keys).Distinct().ToList();
        foreach (var name in grid.Axes.Select(axis => axis.Name))
        {
            if (!known.Contains(name))
            {
                problems.Error(
                    null,
                    $"the methodology has no parameter called '{name}'",
                    Spelling.Hint(name, known) ?? "only what stands under `parameters` can be varied"
                );
            }
            else if (methodology.Settings.Parameters.ContainsKey(name))
            {
                problems.Error(null, $"both --set and --vary name '{name}'", "keep one");
            }
        }

        InputCheck.Run(methodology, null, settings, problems);
        problems.ThrowIfErrors();
    }

    private void ForEach(int count, Action<int> work)
    {
        try
        {
            // One at a time, since variants differ in length and are few.
            Parallel.ForEach(
                Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { MaxDegreeOfParallelism = Threads, CancellationToken = settings.Cancellation },
                work
            );
        }
        catch (AggregateException several)
        {
            ExceptionDispatchInfo.Throw(several.InnerExceptions[0]);
        }
    }

    private Plan? Bind(int variant, ProblemList problems) =>
        Plan.Check(
            methodology.Source.Editions,
            new PlanSettings
            {
                Parameters = methodology.Settings.Parameters.Concat(grid.SettingsOf(variant)).ToDictionary(),
                AllowScripts = methodology.Settings.AllowScripts,
            },
            problems
        );

    // Progress counts variants, and not the days of each.
    private RunResult Calculate(Plan plan, Market market) =>
        Calculator.Run(plan, market, settings with { Progress = null, Rows = RowsKept.LastWeights });

    private VariantOutcome RunVariant(int variant, Plan? plan, Market market, StatisticsCalculator figures)
    {
        try
        {
            var problems = new ProblemList();
            plan ??= Bind(variant, problems) ?? throw new ProblemException(problems.InReadingOrder());
            var result = Calculate(plan, market);
            List<StatisticsRow> rows =
            [
                .. figures
                    .RowsOf(result)
                    .Concat(result.Skipped.Select(skipped => new StatisticsRow(new IndexId(skipped.Index), $"skipped: {skipped.Reason}")))
                    .OrderBy(row => row.Index),
            ];
            return new(
                variant,
                rows.Count > 0 ? rows : [new StatisticsRow(null, "no index has members on any day")],
                [.. result.Warnings.Except(CutBack.Warnings(market, settings)).Select(Spell).Distinct()]
            );
        }
        catch (ProblemException failure) when (!settings.Strict)
        {
            var error = string.Join(
                "; ",
                failure.Problems.Where(problem => problem.Severity == Severity.Error).Select(Spell).Distinct().Take(3)
            );
            return new(variant, [new StatisticsRow(null, error)], []);
        }

        string Spell(Problem problem) =>
            spelt.GetOrAdd(problem, _ =>
                RunManifest
                    .Portable([problem], market, methodology)
                    .Select(own =>
                        $"{(own.At is { File.Length: > 0 } at ? $"{at}: " : "")}{own.Message}{(own.Hint is null ? "" : $" ({own.Hint})")}"
                    )
                    .First()
            );
    }

    private JsonMap Heading(Market market)
    {
        var heading = Manifest.Start("sweep", market.IsMadeUp);
        heading["methodology"] = RunManifest.Describe(methodology);
        heading["inputs"] = RunManifest.Inputs(market, methodology);
        heading["options"] = RunManifest.Describe(settings, methodology.Settings);
        heading["vary"] = grid.Axes.Select(axis => new JsonMap { ["name"] = axis.Name, ["values"] = axis.Values });
        heading["benchmark"] = statistics.Benchmark;
        heading["fund_size"] = statistics.FundSize;
        heading["warnings"] = RunManifest.Warnings(Warnings, market, methodology);
        return heading;
    }

    private SweepAbout About(Market market)
    {
        string[] assumed =
        [
            .. methodology
                .Settings.Parameters.OrderBy(set => set.Key, StringComparer.Ordinal)
                .Select(set => $"{set.Key} is set to {set.Value}."),
            .. settings
                .Assumed.OrderBy(set => set.Key, StringComparer.Ordinal)
                .Select(set => $"{set.Key} is assumed to be {set.Value} where the data lacks it."),
            .. settings.GivenMembers ? ["The lists are from the members table."] : Array.Empty<string>(),
        ];
        return new(
            methodology.Title(),
            market.IsMadeUp,
            statistics.Benchmark,
            statistics.FundSize,
            methodology.Source.Editions[^1].Currency,
            string.Join(' ', assumed)
        );
    }
}
