using System.Text.Json;

namespace MethodologyEngine.Studio.Server;

/// <summary>What a request is about. The server keeps no open file, so tabs cannot get each other's answers.</summary>
internal record Question : IRequest
{
    /// <summary>A file, a folder of editions or a built-in name. Without it, the one that the studio was started with.</summary>
    public string? Methodology { get; init; }

    /// <summary>The files whose text is not saved, and the one that is open.</summary>
    public IReadOnlyList<EditedFile> Edits
    {
        get;
        init => field = value.Contains(null) ? throw new JsonException() : value;
    } = [];

    /// <summary>A data folder, or <see cref="OpenData.MadeUp"/>. Without it, the data that the studio was started with.</summary>
    public string? Data { get; init; }

    /// <summary>As --from, which it overrides.</summary>
    public DateOnly? PeriodFrom { get; init; }

    /// <summary>As --to, which it overrides.</summary>
    public DateOnly? PeriodTo { get; init; }

    /// <summary>As --warm-up, which it overrides.</summary>
    public bool? WarmUp { get; init; }

    /// <summary>Which return to show. Without it, or for an index that lacks it, the price return.</summary>
    public ReturnVariant? Variant { get; init; }

    /// <summary>Without it, or for an index that lacks it, the index's own.</summary>
    public string? Currency { get; init; }

    /// <summary>An index of the methodology, or one of the levels table.</summary>
    public string? Benchmark { get; init; }

    /// <summary>Any text that is this tab's own. A newer text cancels only the calculations of the same tab.</summary>
    public string Tab { get; init; } = "";
}

/// <summary>A request about one of the methodology's files.</summary>
internal record FileQuestion : Question
{
    public string File { get; init; } = "";
}

/// <summary>A request about one index at one of its reviews.</summary>
internal record IndexQuestion : Question
{
    /// <summary>Without it, the first index that has reviews.</summary>
    public string? Index { get; init; }

    /// <summary>Without it, the latest review.</summary>
    public DateOnly? Date { get; init; }
}
