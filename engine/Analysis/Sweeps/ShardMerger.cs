using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Analysis.Sweeps;

/// <summary>Joins the shards of a sweep, when they are all there, once each, and all of the same sweep.</summary>
internal static class ShardMerger
{
    private const int MostNamed = 20;

    /// <param name="folders">Each a shard's output folder, or a folder of such folders.</param>
    public static Sweep Merge(IEnumerable<string> folders, CancellationToken cancellation)
    {
        var (problems, seen, outcomes) = (new ProblemList(), new Dictionary<int, string>(), new List<VariantOutcome>());
        (Sweep Sweep, string Path, Dictionary<string, string> Keys)? first = null;
        foreach (var path in folders.SelectMany(FilesIn))
        {
            cancellation.ThrowIfCancellationRequested();
            var sweep = ShardFile.Read(path);
            var (keys, shard) = (MarksOf(sweep), sweep.Shard!);
            var model = first ??= (sweep, path, keys);
            if (
                keys.Keys.Union(model.Keys.Keys).Where(key => keys.GetValueOrDefault(key) != model.Keys.GetValueOrDefault(key)).ToList()
                is [_, ..] differing
            )
            {
                problems.Error(
                    new Location(path),
                    $"this shard is not of the same sweep as {model.Path}: they differ in {string.Join(", ", differing.Take(MostNamed))}",
                    "run every shard with the same program, methodology, data and options"
                );
            }
            else if (!seen.TryAdd(shard.Number, path))
            {
                problems.Error(
                    new Location(path),
                    $"shard {shard} is repeated: it is also in {seen[shard.Number]}",
                    "give each shard once"
                );
            }

            outcomes.AddRange(sweep.Outcomes);
        }

        problems.ThrowIfErrors();
        var whole = first?.Sweep ?? throw new ProblemException(null, "there are no shards to merge", "name their folders");
        RefuseMissing(whole.Shard!.Count, seen.Keys);
        return new Sweep(whole.Heading, whole.Grid, whole.About, [.. outcomes.OrderBy(outcome => outcome.Number)], null);
    }

    private static void RefuseMissing(int count, IEnumerable<int> present)
    {
        var missing = Enumerable.Range(0, count).Except(present).ToList();
        if (missing.Count > 0)
        {
            var named = string.Join(",", missing.Take(MostNamed)) + (missing.Count > MostNamed ? ",..." : "");
            throw new ProblemException(
                null,
                $"{missing.Count} of the {count} shards {(missing.Count == 1 ? "is" : "are")} missing: {named}",
                $"run each that is missing, as with --shard {missing[0]}/{count}, and merge again"
            );
        }
    }

    // What the shards of one sweep have in common. Each input file is also listed alone, so that a refusal names it.
    private static Dictionary<string, string> MarksOf(Sweep sweep)
    {
        var marks = sweep.Heading.ToDictionary(pair => pair.Key, pair => JsonOutput.Text(pair.Value));
        marks["number of shards"] = JsonOutput.Text(sweep.Shard!.Count);
        foreach (var input in (sweep.Heading.GetValueOrDefault("inputs") as IEnumerable<object?> ?? []).OfType<JsonMap>())
        {
            marks[$"the file {input.GetValueOrDefault("name")}"] = JsonOutput.Text(input);
        }

        return marks;
    }

    private static List<string> FilesIn(string folder)
    {
        var places =
            !Directory.Exists(folder) ? []
            : File.Exists(Path.Combine(folder, ShardFile.Name)) ? [folder]
            : Directory
                .GetDirectories(folder)
                .Where(inner => !Path.GetFileName(inner).StartsWith('.'))
                .Order(StringComparer.Ordinal)
                .ToArray();
        return places.Select(place => Path.Combine(place, ShardFile.Name)).Where(File.Exists).ToList() is [_, ..] files
            ? files
            : throw new ProblemException(
                new Location(folder),
                Directory.Exists(folder) ? "this folder holds no shard" : "there is no such folder",
                "name the --out folders of `sweep --shard`, or the folder that holds them"
            );
    }
}
