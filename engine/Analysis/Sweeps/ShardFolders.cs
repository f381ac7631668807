using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Sweeps;

/// <summary>Keeps an output folder from replacing a shard whose work would be lost.</summary>
internal static class ShardFolders
{
    /// <summary>A shard may replace its own earlier run, but not another shard.</summary>
    public static void RefuseOtherShard(string folder, Shard shard)
    {
        var path = Path.Combine(folder, ShardFile.Name);
        if (ShardFile.ShardAt(path) is { } other && other.Count == shard.Count && other != shard)
        {
            throw new ProblemException(
                new Location(folder),
                $"this folder holds shard {other}",
                $"give each shard a folder of its own, such as --out shards/{shard.Number}"
            );
        }
    }

    public static void RefuseMergeOverShard(string folder)
    {
        if (ShardFile.ShardAt(Path.Combine(folder, ShardFile.Name)) is { } shard)
        {
            throw new ProblemException(
                new Location(folder),
                $"this folder holds shard {shard}, which the merged sweep would replace",
                "give the merged sweep a folder of its own, such as --out whole"
            );
        }
    }
}
