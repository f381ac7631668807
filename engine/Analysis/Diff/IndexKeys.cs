using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>Gives one key to the ids that an index has had, as `continues` joins them.</summary>
internal sealed class IndexKeys
{
    private readonly Dictionary<string, string> successors = [];

    public IndexKeys(IReadOnlyList<MethodologyDefinition> editions)
    {
        foreach (var index in editions.SelectMany(edition => edition.Indices))
        {
            // Two ids that stand side by side in some edition are two indices.
            if (
                index.Value.Continues is { Text: var earlier }
                && KeyOf(index.Id) != earlier
                && !editions.Any(edition => edition.Indices.Count(other => other.Id == earlier || other.Id == index.Id) == 2)
            )
            {
                successors.TryAdd(earlier, index.Id);
            }
        }
    }

    public string KeyOf(string id) =>
        id.Split(':', 2) is var parts && successors.TryGetValue(parts[0], out var later)
            ? KeyOf(string.Join(':', [later, .. parts[1..]]))
            : id;
}
