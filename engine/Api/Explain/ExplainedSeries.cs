using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine;

/// <summary>How a series came to its level on a day.</summary>
public sealed class ExplainedSeries
{
    private readonly SeriesDay day;

    internal ExplainedSeries(SeriesDay day) => this.day = day;

    /// <summary>The day that was asked about, or else the series' last day before it.</summary>
    public DateOnly Date => day.Date;

    /// <summary>The level, rounded as the rulebook says.</summary>
    public double Level => day.Level;

    /// <summary>The level, unrounded.</summary>
    public double Exact => day.Exact;

    /// <summary>The formula of the edition in force. Null on a day whose level does not come from it, such as the first.</summary>
    public string? Formula => day.Formula;

    /// <summary>Each figure that the formula read.</summary>
    public IReadOnlyList<ExplainedFigure> Figures =>
        field ??= [.. (day.Trace?.Workings?.Figures ?? []).Select(figure => new ExplainedFigure(figure))];

    /// <summary>The series' own measures on that day.</summary>
    public IReadOnlyList<ExplainedMeasure> Measures =>
        field ??= [.. (day.Trace?.Measures ?? []).Select(measure => new ExplainedMeasure(measure))];
}

/// <summary>A measure of a series on a day.</summary>
public sealed class ExplainedMeasure
{
    private readonly MeasureTrace measure;

    internal ExplainedMeasure(MeasureTrace measure) => this.measure = measure;

    /// <summary>Its key under `measures`.</summary>
    public string Name => measure.Name;

    /// <summary>As it is written.</summary>
    public string Formula => measure.Formula;

    /// <summary>Null unless it is a known number.</summary>
    public double? Value => measure.Figure.Value.OrNull();

    /// <summary>Each figure that it read.</summary>
    public IReadOnlyList<ExplainedFigure> Figures => field ??= [.. measure.Workings.Figures.Select(figure => new ExplainedFigure(figure))];
}
