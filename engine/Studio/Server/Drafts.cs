using System.Text.Json;

namespace MethodologyEngine.Studio.Server;

/// <summary>The unsaved texts of one tab.</summary>
/// <param name="Kept">When they were last edited.</param>
internal sealed record Draft(Guid Id, DateTimeOffset Kept, IReadOnlyList<EditedFile> Edits);

/// <summary>
/// Keeps unsaved texts in a folder of the user's own, a file for each tab. The browser's storage would not do:
/// it belongs to one port, and the next start has another.
/// </summary>
internal sealed class Drafts(string folder)
{
    public static string UsualFolder =>
        Environment.GetEnvironmentVariable("METHODOLOGY_DRAFTS") is { Length: > 0 } named ? named : UserFiles.PathTo("drafts");

    /// <summary>Newest first.</summary>
    public List<Draft> Of(string methodology) =>
        [
            .. (Directory.Exists(folder) ? Directory.GetFiles(folder, "*.json") : [])
                .Select(Read)
                .Where(stored => stored?.Methodology == methodology)
                .Select(stored => stored!.Draft)
                .OrderByDescending(draft => draft.Kept),
        ];

    /// <summary>Replaces the draft of that id, whole or not at all.</summary>
    public void Keep(string methodology, Draft draft)
    {
        _ = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(folder)
            : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        FileSaver.WriteWhole(PathOf(draft.Id), JsonSerializer.SerializeToUtf8Bytes(new Stored(methodology, draft), UserFiles.Json));
    }

    public bool Has(Guid id) => File.Exists(PathOf(id));

    public void Forget(Guid id)
    {
        if (Has(id))
        {
            File.Delete(PathOf(id));
        }
    }

    private string PathOf(Guid id) => Path.Join(folder, $"{id}.json");

    // A damaged file, or one that another tab has just removed, must not keep the other drafts from coming back.
    private static Stored? Read(string path)
    {
        try
        {
            return JsonSerializer.Deserialize<Stored>(File.ReadAllBytes(path), UserFiles.Json);
        }
        catch (Exception fault) when (fault is JsonException or IOException)
        {
            return null;
        }
    }

    private sealed record Stored(string Methodology, Draft Draft);
}
