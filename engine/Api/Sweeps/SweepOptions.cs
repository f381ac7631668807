namespace MethodologyEngine;

/// <summary>What a sweep varies, and what it calculates.</summary>
public sealed record SweepOptions
{
    /// <summary>The parameters to vary. Every combination of their values is run, and the last one moves fastest.</summary>
    public required IReadOnlyList<SweepParameter> Vary { get; init; }

    /// <summary>What to calculate for each variant. Its progress counts variants, and is told from several threads.</summary>
    public RunOptions Run { get; init; } = new();

    /// <summary>Runs only this part of the variants. Null for all.</summary>
    public SweepShard? Shard { get; init; }
}

/// <summary>A parameter that a sweep varies.</summary>
public sealed class SweepParameter
{
    /// <summary>Takes values spelt as in YAML, such as <c>"5%"</c>, and ranges, such as <c>"5%..15%:2.5%"</c>.</summary>
    public SweepParameter(string name, params IEnumerable<string> values)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(values);
        (Name, Values) = (name, [.. values]);
    }

    /// <summary>Its name under <c>parameters</c>.</summary>
    public string Name { get; }

    /// <summary>Its values and ranges, as they were given.</summary>
    public IReadOnlyList<string> Values { get; }
}

/// <summary>One of several parts of a sweep, which separate processes can run.</summary>
public sealed class SweepShard
{
    /// <summary>Part <paramref name="number"/> of <paramref name="count"/>, counting from 0.</summary>
    public SweepShard(int number, int count) => (Number, Count) = (number, count);

    /// <summary>Which part it is, counting from 0.</summary>
    public int Number { get; }

    /// <summary>How many parts there are.</summary>
    public int Count { get; }
}
