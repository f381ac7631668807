namespace MethodologyEngine.Analysis.Sweeps;

/// <summary>A parameter that a sweep varies, with its values as --set would take them.</summary>
internal sealed record SweepAxis(string Name, IReadOnlyList<string> Values);

/// <summary>Every combination of the axes' values. Variants are numbered from 0, and the last axis moves fastest.</summary>
internal sealed record SweepGrid(IReadOnlyList<SweepAxis> Axes)
{
    public int Count => Axes.Aggregate(1, (count, axis) => count * axis.Values.Count);

    public string ValueOf(int variant, int axis)
    {
        for (var later = Axes.Count - 1; later > axis; later--)
        {
            variant /= Axes[later].Values.Count;
        }

        return Axes[axis].Values[variant % Axes[axis].Values.Count];
    }

    public IEnumerable<KeyValuePair<string, string>> SettingsOf(int variant) =>
        Axes.Select((axis, i) => KeyValuePair.Create(axis.Name, ValueOf(variant, i)));

    public string Describe(int variant) => string.Join(", ", SettingsOf(variant).Select(setting => $"{setting.Key}={setting.Value}"));
}

/// <summary>The part of a sweep that one process runs: each variant whose number leaves this remainder.</summary>
/// <param name="Number">From 0.</param>
internal sealed record Shard(int Number, int Count)
{
    public static Shard Whole { get; } = new(0, 1);

    public IEnumerable<int> VariantsOf(SweepGrid grid) => Enumerable.Range(0, grid.Count).Where(variant => variant % Count == Number);

    public override string ToString() => $"{Number}/{Count}";
}

/// <summary>All that is kept of one variant.</summary>
internal sealed record VariantOutcome(int Number, IReadOnlyList<SweepRow> Rows, IReadOnlyList<string> Warnings);

/// <summary>One index's price variant, in its own currency. A figure that is not known is NaN.</summary>
/// <param name="Index">Null when the whole variant failed.</param>
/// <param name="Error">Why there are no figures.</param>
internal sealed record SweepRow(string? Index, string? Error = null)
{
    public DateOnly? From { get; init; }

    public DateOnly? To { get; init; }

    public int Places { get; init; }

    public double LastLevel { get; init; } = double.NaN;

    public double Return { get; init; } = double.NaN;

    public double YearlyReturn { get; init; } = double.NaN;

    public double Volatility { get; init; } = double.NaN;

    public double Drawdown { get; init; } = double.NaN;

    public double Turnover { get; init; } = double.NaN;

    public int? Members { get; init; }

    /// <summary>The weight of the ten largest members.</summary>
    public double Concentration { get; init; } = double.NaN;

    /// <summary>Of the slowest holding.</summary>
    public double DaysToTrade { get; init; } = double.NaN;

    public double Overlap { get; init; } = double.NaN;

    public double TrackingError { get; init; } = double.NaN;
}
