using MethodologyEngine.Analysis.Runs;

namespace MethodologyEngine.Analysis.Statistics;

/// <summary>The figures of a run's factsheets, which the report and `run --json` both give.</summary>
internal sealed class RunFigures
{
    private readonly Dictionary<DateOnly, SecurityFacts> facts = [];
    private readonly Benchmarks benchmarks;

    /// <exception cref="Model.Diagnostics.ProblemException">The benchmark or the risk-free rate is unknown.</exception>
    public RunFigures(CompletedRun run, CancellationToken cancellation)
    {
        Run = run;
        RiskFree = RiskFreeRate.Of(run.Market, run.Statistics.RiskFree);
        Indices = IndexPerformance.ContinuousOf(run.Result, run.Methodology.Source.Editions);
        benchmarks = new Benchmarks(run, Indices, cancellation);
    }

    public CompletedRun Run { get; }

    public List<IndexPerformance> Indices { get; }

    public RiskFreeRate RiskFree { get; }

    /// <summary>The methodology's, which a named risk-free rate is taken to be of.</summary>
    public string Currency => Run.Methodology.Source.Editions[^1].Currency;

    public IndexFigures Of(IndexPerformance index) => new(this, index, benchmarks.For(index));

    public SecurityFacts FactsOn(DateOnly date) =>
        facts.TryGetValue(date, out var known)
            ? known
            : facts[date] = new(Run.Market, date, Run.Methodology.Plan.UsualCurrency(Run.Settings.Assumed));

    /// <summary>Null for a currency that the named rate is not of.</summary>
    public RiskFreeRate? RiskFreeIn(string currency) => RiskFree.Name is null || currency == Currency ? RiskFree : null;
}
