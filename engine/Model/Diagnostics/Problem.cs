namespace MethodologyEngine.Model.Diagnostics;

internal enum Severity
{
    Warning,
    Error,
}

/// <summary>Something that a user should know or mend: what is wrong, where, and what to do.</summary>
internal sealed record Problem(Severity Severity, Location? At, string Message, string? Hint = null)
{
    /// <summary>For a warning of a run: it tells what the rules or the options came to, and casts no doubt on the data.</summary>
    public bool IsAboutRules { get; init; }

    /// <summary>For a warning that the closes may be adjusted otherwise than they were read. Even a client is told of that.</summary>
    public bool DoubtsAdjustment { get; init; }

    /// <summary>Where it stands for several of a kind: the one with the latest date, if that is another.</summary>
    public Problem? Latest { get; init; }

    public static Problem Error(Location? at, string message, string? hint = null) => new(Severity.Error, at, message, hint);

    public static Problem Warning(Location? at, string message, string? hint = null) => new(Severity.Warning, at, message, hint);

    public override string ToString() =>
        (At is null ? "" : $"{At}: ")
        + (Severity == Severity.Error ? "error: " : "warning: ")
        + Message
        + (Hint is null ? "" : $" ({Hint})");
}
