using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Analysis.Sweeps;
using MethodologyEngine.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine;

/// <summary>Runs a methodology's variants side by side on one market, and keeps only their figures.</summary>
internal sealed class SweepRun(Methodology methodology, SweepGrid grid, RunOptions options, CancellationToken cancellation)
{
    // Beyond these, a plan is bound a second time for its run, so that memory does not grow with the sweep.
    private const int MostPlansKept = 256;

    // Variants mostly warn of the same things.
    private readonly ConcurrentDictionary<Problem, string> spelt = new();

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>What looked doubtful in the methodology and the data. Known once it has run.</summary>
    public IReadOnlyList<Problem> Warnings { get; private set; } = [];

    /// <param name="shard">Null for the whole sweep.</param>
    public Sweep Run(MarketData data, Shard? shard)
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
        var market = options.FundSize is null ? data.For(all, cancellation) : data.WithValue(all, cancellation);
        var settings = (options with { Report = false, Progress = null }).ToSettings(cancellation);
        var figures = new SweepFigures(methodology, market, options, settings);
        var (outcomes, done) = (new VariantOutcome[numbers.Length], 0);
        ForEach(numbers.Length, i =>
        {
            outcomes[i] = RunVariant(numbers[i], plans.ElementAtOrDefault(i), market, settings, figures);
            options.Progress?.Report((double)Interlocked.Increment(ref done) / numbers.Length);
        });

        Warnings = [.. methodology.LoadWarnings, .. market.Warnings];
        return new Sweep(Heading(market), grid, About(market), outcomes, shard);
    }

    private void Check()
    {
        var (problems, known) = (
            new ProblemList(),
            methodology.Plan.Editions.SelectMany(edition => edition.Parameters.Keys).Distinct().ToList()
        );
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
            else if (methodology.Options.Parameters.ContainsKey(name))
            {
                problems.Error(null, $"both --set and --vary name '{name}'", "keep one");
            }
        }

        methodology.Check(null, options, problems);
        problems.ThrowIfErrors();
    }

    private void ForEach(int count, Action<int> work)
    {
        try
        {
            // One at a time, since variants differ in length and are few.
            Parallel.ForEach(
                Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { MaxDegreeOfParallelism = Threads, CancellationToken = cancellation },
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
                Parameters = methodology.Options.Parameters.Concat(grid.SettingsOf(variant)).ToDictionary(),
                AllowScripts = methodology.Options.AllowScripts,
            },
            problems
        );

    private VariantOutcome RunVariant(int variant, Plan? plan, Market market, RunSettings settings, SweepFigures figures)
    {
        try
        {
            var problems = new ProblemList();
            var result = Calculator.Run(
                plan ?? Bind(variant, problems) ?? throw new ProblemException(problems.InReadingOrder()),
                market,
                settings
            );
            List<SweepRow> rows =
            [
                .. figures
                    .RowsOf(result)
                    .Concat(result.Skipped.Select(skipped => new SweepRow(skipped.Index, $"skipped: {skipped.Reason}")))
                    .OrderBy(row => row.Index, StringComparer.Ordinal),
            ];
            return new(
                variant,
                rows.Count > 0 ? rows : [new SweepRow(null, "no index has members on any day")],
                [.. result.Warnings.Select(Spell).Distinct()]
            );
        }
        catch (ProblemException failure)
        {
            var error = string.Join(
                "; ",
                failure.Problems.Where(problem => problem.Severity == Severity.Error).Select(Spell).Distinct().Take(3)
            );
            return new(variant, [new SweepRow(null, error)], []);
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
        heading["options"] = RunManifest.Describe(options, methodology.Options);
        heading["vary"] = grid.Axes.Select(axis => new JsonMap { ["name"] = axis.Name, ["values"] = axis.Values });
        heading["benchmark"] = options.Benchmark;
        heading["fund_size"] = options.FundSize;
        heading["warnings"] = RunManifest.Warnings(Warnings, market, methodology);
        return heading;
    }

    private SweepAbout About(Market market)
    {
        string[] assumed =
        [
            .. methodology
                .Options.Parameters.OrderBy(set => set.Key, StringComparer.Ordinal)
                .Select(set => $"{set.Key} is set to {set.Value}."),
            .. options
                .Assumed.OrderBy(set => set.Key, StringComparer.Ordinal)
                .Select(set => $"{set.Key} is assumed to be {set.Value} where the data lacks it."),
            .. options.GivenMembers ? ["The lists are from the members table."] : Array.Empty<string>(),
        ];
        return new(
            Answer.TitleOf(methodology),
            market.IsMadeUp,
            options.Benchmark,
            options.FundSize,
            methodology.Source.Editions[^1].Currency,
            string.Join(' ', assumed)
        );
    }
}
