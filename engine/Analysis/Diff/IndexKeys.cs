using MethodologyEngine.Model;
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

    public IndexId KeyOf(IndexId id) => successors.ContainsKey(id.Declaration) ? id.Under(KeyOf(id.Declaration)) : id;

    public string KeyOf(string declaration) => successors.TryGetValue(declaration, out var later) ? KeyOf(later) : declaration;
}
