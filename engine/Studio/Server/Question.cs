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
