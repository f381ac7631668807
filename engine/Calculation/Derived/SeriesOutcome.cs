using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Derived;

/// <summary>What became of one series in a run.</summary>
internal sealed record SeriesOutcome
{
    /// <summary>For other series to read: with the days before the run, and never rebased. Null when it has none to show.</summary>
    public DatedValues? Levels { get; init; }

    /// <summary>From this date on, its last level no longer stands.</summary>
    public DateOnly EndsBefore { get; init; }

    /// <summary>The days of the run. Null when it has none.</summary>
    public LevelSeries? Shown { get; init; }

    /// <summary>The run's first and last date on its own calendar.</summary>
    public DateRange? RunDays { get; init; }

    /// <summary>Why it is skipped, or stops on <see cref="EndsBefore"/>.</summary>
    public DataGap? Gap { get; init; }

    /// <summary>Whether its rules give it no day in the run, as when its base date is later. That is no fault of the data.</summary>
    public bool IsOutsideRun { get; init; }

    public IReadOnlyList<FigureRow> Figures { get; init; } = [];

    public IReadOnlyList<SeriesTrace> Traces { get; init; } = [];

    public IReadOnlyList<Problem> Warnings { get; init; } = [];

    public IReadOnlyList<Location> Exercised { get; init; } = [];

    public static SeriesOutcome OutsideRun(string reason, string hint) => new() { Gap = new(null, reason, hint), IsOutsideRun = true };
}
