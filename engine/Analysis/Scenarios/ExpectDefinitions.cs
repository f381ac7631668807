using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Scenarios;

[Doc("What must come out. Give at least one key.")]
internal sealed record ExpectDefinition : Section
{
    [Doc("The members of an index on a day.")]
    public IReadOnlyList<ExpectedList> Members { get; init; } = [];

    [Doc("The reserves of an index on a day.")]
    public IReadOnlyList<ExpectedList> Reserves { get; init; } = [];

    [Doc("The rule that kept a security out at a review.")]
    public IReadOnlyList<ExpectedOut> Out { get; init; } = [];

    [Doc("The rule that made a security a member at a review, such as a tier.")]
    public IReadOnlyList<ExpectedChosen> Chosen { get; init; } = [];

    [Doc("The dates of an index's reviews.")]
    public IReadOnlyList<ExpectedReviews> Reviews { get; init; } = [];

    [Doc("Changes between reviews.")]
    public ExpectedChanges? Changes { get; init; }

    [Doc("Members' weights, factors and capping factors.")]
    public IReadOnlyList<ExpectedWeight> Weights { get; init; } = [];

    [Doc("Closing levels.")]
    public IReadOnlyList<ExpectedLevel> Levels { get; init; } = [];

    [Doc("Levels during the day of the scenario's `ticks`.")]
    public IReadOnlyList<ExpectedIntraday> Intraday { get; init; } = [];

    [Doc("Moves of the divisor.")]
    public ExpectedAdjustments? Adjustments { get; init; }

    [Doc("Figures that events report.")]
    public ExpectedFigures? Figures { get; init; }

    [Doc("The divisor as the rulebook states it, on the first and last day and when it changes.")]
    public ExpectedFigures? Divisors { get; init; }

    [Doc("Alerts on weights.")]
    public ExpectedAlerts? Alerts { get; init; }

    [Doc("The run's warnings.")]
    public ExpectedWarnings? Warnings { get; init; }

    [Doc("All the indices that are skipped, or `none`.")]
    public IReadOnlyList<Scalar>? Skipped { get; init; }

    [Doc("Words of the error with which the run must stop. It goes with no other key.")]
    public Scalar? Error { get; init; }
}

internal abstract record ExpectedOnDay : Section
{
    [Doc("The day. Without it, the last of the run; for a change, adjustment, figure or alert, any.")]
    public DateOnly? Date { get; init; }

    [Doc("The index. Without it, the scenario's only one; for a change, adjustment, figure or alert, any.")]
    public Scalar? Index { get; init; }
}

[Doc("A list of securities. Each key takes symbols and ranges.")]
internal sealed record ExpectedList : ExpectedOnDay
{
    [Doc("The whole list, in any order; [] for an empty one.")]
    public IReadOnlyList<Scalar>? Exactly { get; init; }

    [Doc("Securities that must be on it.")]
    public IReadOnlyList<Scalar> Includes { get; init; } = [];

    [Doc("Securities that must not be on it.")]
    public IReadOnlyList<Scalar> Excludes { get; init; } = [];

    [Doc("Its length.")]
    public int? Count { get; init; }
}

[Doc("Securities that are no members after the latest review up to the date.")]
internal sealed record ExpectedOut : ExpectedVerdict;

[Doc("Securities that are members after the latest review up to the date.")]
internal sealed record ExpectedChosen : ExpectedVerdict;

internal abstract record ExpectedVerdict : ExpectedOnDay
{
    [Doc("Symbols and ranges.")]
    public required IReadOnlyList<Scalar> Symbol { get; init; }

    [Doc("The clause or the name of the rule that decided.")]
    public required Scalar Rule { get; init; }
}

[Doc("The reviews of the run.")]
internal sealed record ExpectedReviews : Section
{
    [Doc("The index. Without it, the scenario's only one.")]
    public Scalar? Index { get; init; }

    [Doc("Every day of the run on which a review takes effect.")]
    public required IReadOnlyList<DateOnly> Dates { get; init; }

    [Doc("Their cut-offs, in the same order.")]
    public IReadOnlyList<DateOnly>? Cutoffs { get; init; }

    [Doc("The days on which they are announced, in the same order.")]
    public IReadOnlyList<DateOnly>? Announced { get; init; }
}

[Doc("A value that `live` gives. Of several at one time, the last counts.")]
internal sealed record ExpectedIntraday : Section
{
    [Doc("The time of day, such as 10:00:01 or 10:00:00.250.")]
    public required Scalar Time { get; init; }

    [Doc("The index. Without it, the scenario's only one.")]
    public Scalar? Index { get; init; }

    [Doc("The level after the methodology's rounding, or `none` when no value must be given at that time.")]
    public required Scalar Level { get; init; }

    [Doc("The currency. Without it, the index's own.")]
    public string? Currency { get; init; }

    [Doc("The session. Without it, any.")]
    public Scalar? Session { get; init; }

    [Doc("The value's status. Without it, any.")]
    public LiveStatus? Status { get; init; }
}

internal abstract record ExpectedRows<T> : Section
    where T : ExpectedOnDay
{
    [Doc("All the rows of the run, in any order, or `none`.")]
    [Shorthand]
    public IReadOnlyList<T>? Exactly { get; init; }

    [Doc("Rows that must be there.")]
    public IReadOnlyList<T> Includes { get; init; } = [];

    [Doc("Rows that must not be there.")]
    public IReadOnlyList<T> Excludes { get; init; } = [];
}

[Doc("Rows of changes.csv.")]
internal sealed record ExpectedChanges : ExpectedRows<ExpectedChange>;

[Doc("Securities that join or leave.")]
internal sealed record ExpectedChange : ExpectedOnDay
{
    [Doc("Those that join.")]
    public IReadOnlyList<Scalar> Add { get; init; } = [];

    [Doc("Those that leave.")]
    public IReadOnlyList<Scalar> Remove { get; init; } = [];

    [Doc("The clause that does it. Without it, any.")]
    public Scalar? Rule { get; init; }

    [Doc("The day on which it is announced. Without it, any.")]
    public DateOnly? Announced { get; init; }
}

[Doc("Rows of adjustments.csv.")]
internal sealed record ExpectedAdjustments : ExpectedRows<ExpectedAdjustment>;

[Doc("A move of the divisor.")]
internal sealed record ExpectedAdjustment : ExpectedOnDay
{
    [Doc("The securities, one row each. Without it, one row of any.")]
    public IReadOnlyList<Scalar> Symbol { get; init; } = [];

    [Doc("Words of the cause. Without it, any.")]
    public Scalar? Cause { get; init; }
}

[Doc("Rows of figures.csv or divisors.csv.")]
internal sealed record ExpectedFigures : ExpectedRows<ExpectedFigure>;

[Doc("A figure that an event reports, a measure of a series on a day, or a stated divisor.")]
internal sealed record ExpectedFigure : ExpectedOnDay
{
    [Doc("The securities, one row each. Without it, one row of any.")]
    public IReadOnlyList<Scalar> Symbol { get; init; } = [];

    [Doc("The figure's name, or the event's clause. Without it, any.")]
    public Scalar? Figure { get; init; }

    [Doc("Its value.")]
    public double? Value { get; init; }

    [Doc("How far off it may be. Without it, 0.000001.")]
    public double? Tolerance { get; init; }
}

[Doc("The run's alerts.")]
internal sealed record ExpectedAlerts : ExpectedRows<ExpectedAlert>;

[Doc("An alert on a weight.")]
internal sealed record ExpectedAlert : ExpectedOnDay
{
    [Doc("The symbol or group that weighs too much. Without it, any.")]
    public Scalar? Group { get; init; }

    [Doc("The alert's clause or name. Without it, any.")]
    public Scalar? Rule { get; init; }
}

[Doc("Figures of members at a day's close.")]
internal sealed record ExpectedWeight : ExpectedOnDay
{
    [Doc("Symbols and ranges. Each must have these figures.")]
    public required IReadOnlyList<Scalar> Symbol { get; init; }

    [Doc("The weight, such as 12.5%.")]
    public double? Weight { get; init; }

    [Doc("The weight that the latest review gave, on the prices that set its caps.")]
    public double? ReviewWeight { get; init; }

    [Doc("The weighting factor.")]
    public double? Factor { get; init; }

    [Doc("The capping factor.")]
    public double? Capping { get; init; }

    [Doc("The shares that the index counts.")]
    public double? Shares { get; init; }

    [Doc("The price that the index uses.")]
    public double? Close { get; init; }

    [Doc("How far off each may be. Without it, 0.000001.")]
    public double? Tolerance { get; init; }
}

[Doc("A closing level.")]
internal sealed record ExpectedLevel : ExpectedOnDay
{
    [Doc("The level, or `none` when there must be none.")]
    [Shorthand]
    public required Scalar Level { get; init; }

    [Doc("Which return. Without it, price, or a series' only one.")]
    public Variant Variant { get; init; }

    [Doc("The currency. Without it, the index's own.")]
    public string? Currency { get; init; }

    [Doc("How far off the unrounded level may be. Without it, the level must be equal after the methodology's rounding.")]
    public double? Tolerance { get; init; }
}

[Doc("Warnings, each named by some of its words.")]
internal sealed record ExpectedWarnings : Section
{
    [Doc("Words for every warning of the calculation, or `none`. Warnings about the data do not count here.")]
    [Shorthand]
    public IReadOnlyList<Scalar>? Exactly { get; init; }

    [Doc("Words that some warning must hold.")]
    public IReadOnlyList<Scalar> Contains { get; init; } = [];

    [Doc("Words that no warning may hold.")]
    public IReadOnlyList<Scalar> Lacks { get; init; } = [];
}
