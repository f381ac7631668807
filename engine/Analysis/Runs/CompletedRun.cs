using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Analysis.Runs;

/// <summary>A run or a single review, with all that went into it.</summary>
internal sealed class CompletedRun(LoadedMethodology methodology, Market market, RunSettings settings, RunResult result)
{
    public LoadedMethodology Methodology => methodology;

    public Market Market => market;

    public RunSettings Settings => settings;

    public RunResult Result => result;

    /// <summary>Null for a run.</summary>
    public (DateOnly First, DateOnly Last)? ReviewDates { get; init; }

    /// <summary>The rows of its table: the result's, or every day's from a store.</summary>
    public IReadOnlyList<WeightRow> Weights { get; init; } = result.Weights;

    public StatisticsSettings Statistics { get; init; } = new();

    public Presentation Presentation { get; init; } = new();

    public DateOnly From => result.From;

    public DateOnly To => result.To;

    public bool IsMadeUp => market.IsMadeUp;

    /// <summary>Whether it recorded what a report needs.</summary>
    public bool HasReport => settings.Attribution;

    /// <summary>Whether it is a review whose notice is to be written.</summary>
    public bool HasNotice { get; init; }

    /// <summary>Those that hold on some day from <see cref="From"/> to <see cref="To"/>.</summary>
    public List<MethodologyDefinition> EditionsInForce
    {
        get
        {
            var all = methodology.Source.Editions;
            return [.. all.Where((_, i) => HasBegun(i) && !HasEnded(i))];

            bool HasBegun(int i) => i == 0 || all[i].InForce <= To;
            bool HasEnded(int i) => i + 1 < all.Count && !(all[i + 1].InForce > From);
        }
    }

    public IReadOnlyList<Problem> Warnings => [.. methodology.Warnings.Concat(market.Warnings).Concat(result.Warnings).Distinct()];

    /// <summary>Why the back-test may flatter. These are no warnings.</summary>
    public IReadOnlyList<HindsightNote> HindsightNotes => field ??= Hindsight.In(this);

    public IReadOnlyList<ResultTable> Tables => field ??= [.. UnlabelledTables.Select(table => table.Labelled(IsMadeUp))];

    /// <summary>The traces of a review's own date, without those of the reviews that led up to it.</summary>
    public IReadOnlyList<ReviewTrace> ReviewsAskedFor =>
        [
            .. result.Traces.Where(trace =>
                trace.Date >= ReviewDates?.First && trace.Date <= ReviewDates?.Last && result.Reviews.Any(row => row.Index == trace.Index)
            ),
        ];

    private IReadOnlyList<ResultTable> UnlabelledTables =>
        ReviewDates is null
            ? RunTables.All(result with { Weights = Weights })
            : [RunTables.Reviews(result.Reviews), .. RunTables.Occasional(result)];

    public bool IsProForma(ReviewTrace review) => review.Date > market.Calendar[market.Calendar.LastDay];
}
