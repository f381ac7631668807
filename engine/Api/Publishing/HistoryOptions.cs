namespace MethodologyEngine;

/// <summary>What to read from a record.</summary>
public sealed record HistoryOptions
{
    /// <summary>Calculates this day again from the record alone, and checks it against what was published.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>Lets the C# functions of the rules in the record run, with the rights of this process.</summary>
    public bool AllowScripts { get; init; }
}
