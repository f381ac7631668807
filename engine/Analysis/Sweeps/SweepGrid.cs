using MethodologyEngine.Analysis.Statistics;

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
internal sealed record VariantOutcome(int Number, IReadOnlyList<StatisticsRow> Rows, IReadOnlyList<string> Warnings);
