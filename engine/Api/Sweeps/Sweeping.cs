using MethodologyEngine.Analysis.Sweeps;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Reporting.Folders;

namespace MethodologyEngine;

/// <summary>The `sweep` command's work.</summary>
internal static class Sweeping
{
    private const int MostNotes = 200;

    /// <param name="shard">Null for the whole sweep.</param>
    public static Answer Run(
        Methodology methodology,
        MarketData data,
        SweepGrid grid,
        Shard? shard,
        RunOptions options,
        TableFormat format,
        CancellationToken cancellation
    )
    {
        var run = new SweepRun(methodology, grid, options, cancellation);
        return AnswerOf(run.Run(data, shard), format, run.Warnings);
    }

    public static Answer Merge(IEnumerable<string> folders, TableFormat format, CancellationToken cancellation) =>
        AnswerOf(ShardMerger.Merge(folders, cancellation), format, []);

    /// <summary>A shard may replace its own earlier run, but not another shard, whose work would be lost.</summary>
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

    private static Answer AnswerOf(Sweep sweep, TableFormat format, IReadOnlyList<Problem> warnings)
    {
        if (sweep.Shard is null && sweep.Failures.Count == sweep.Lines.Count)
        {
            throw new ProblemException([
                .. sweep
                    .Failures.DistinctBy(line => line.Row.Error)
                    .Take(3)
                    .Select(line =>
                        Problem.Error(null, $"every variant failed; with {sweep.Grid.Describe(line.Outcome.Number)}: {line.Row.Error}")
                    ),
            ]);
        }

        var manifest = JsonMap.Of(sweep.Heading);
        manifest["shard"] = sweep.Shard?.ToString();
        manifest["variants"] = sweep.Outcomes.Count;
        manifest["variant_warnings"] = sweep.Notes.Take(MostNotes).Select(note => note.Message);
        var (table, page) = (sweep.Table(), new SweepPage(sweep));
        OutputFile[] files = sweep.Shard is null
            ? [OutputFile.Of(table, format)]
            : [OutputFile.Of(table, format), OutputFile.Json(ShardFile.Name, ShardFile.Of(sweep))];
        return new Answer(
            manifest,
            new JsonMap { ["sweep"] = table },
            page.Brief,
            page.Report,
            files,
            [.. sweep.Notes.Take(MostNotes), .. warnings]
        );
    }
}
