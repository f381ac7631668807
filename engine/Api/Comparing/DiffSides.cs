using MethodologyEngine.Analysis.Diff;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine;

/// <summary>The two sides of a comparison, loaded and given the same options and the same start.</summary>
/// <param name="Market">Null when both are saved runs.</param>
internal sealed record DiffSides(DiffSide A, DiffSide B, IndexKeys Keys, Market? Market, RunOptions Options)
{
    public static DiffSides Open(DiffRequest request, CancellationToken cancellation)
    {
        string[] references = [request.A, request.B];
        var saved = Array.ConvertAll(references, reference => SavedRun.IsAt(reference) ? SavedRun.Read(reference) : null);
        var manifest = saved.OfType<SavedRun>().FirstOrDefault()?.Manifest;
        RefuseMismatch(request, saved);

        var problems = new ProblemList();
        Methodology?[] loaded = [Load(0, request.SetA), Load(1, request.SetB)];
        problems.ThrowIfErrors();
        var live = loaded.OfType<Methodology>().ToList();
        var keys = new IndexKeys([.. live.SelectMany(methodology => methodology.Source.Editions)]);
        var market =
            live.Count == 0 ? null : (request.Data ?? MarketData.MadeUp()).For(live.Select(methodology => methodology.Plan), cancellation);
        var options = (manifest is null ? request.Options : WithDefaults(request.Options, manifest.Settings)) with
        {
            Report = false,
            Progress = null,
        };
        DiffSide[] sides = [Side(0), Side(1)];
        Both(() => _ = sides[0].Result, () => _ = sides[1].Result);

        // The side that can start earlier waits for the other, so that both have the same history and the same base.
        var from = sides.Max(side => side.Result.From);
        sides = Array.ConvertAll(sides, side =>
            side is LiveSide early && early.Result.From < from && from <= early.Result.To && manifest?.IsReview != true
                ? early.StartingOn(from)
                : side
        );
        if (
            Array.TrueForAll(sides, side => side is SavedSide && side.Result.Levels.Count + side.Result.Reviews.Count == 0)
            && request.Options.Indices.Count > 0
        )
        {
            throw new ProblemException(
                null,
                $"neither saved run has {string.Join(" or ", request.Options.Indices)}",
                "name an index of their levels.csv"
            );
        }

        return new DiffSides(sides[0], sides[1], keys, market, options);

        Methodology? Load(int side, IReadOnlyDictionary<string, string> own) =>
            saved[side] is not null
                ? null
                : Methodology.TryLoad(
                    references[side],
                    request.Load with
                    {
                        Parameters = Merged(manifest?.Set, request.Load.Parameters, own),
                    },
                    problems
                );

        DiffSide Side(int side) =>
            loaded[side] is { } methodology
                ? new LiveSide(
                    methodology,
                    market!,
                    OptionsOf(methodology, loaded[1 - side], options, keys),
                    manifest is { IsReview: true } ? (manifest.From, manifest.To) : null,
                    cancellation
                )
                : new SavedSide(saved[side]!, request.Options, keys);
    }

    /// <summary>Does two things at once. A's failure is the one reported when both fail.</summary>
    public static void Both(Action first, Action second)
    {
        var other = Task.Run(second);
        try
        {
            first();
        }
        finally
        {
            Task.WaitAny(other);
        }

        other.GetAwaiter().GetResult();
    }

    private static void RefuseMismatch(DiffRequest request, SavedRun?[] saved)
    {
        var runs = saved.OfType<SavedRun>().ToList();
        if (
            (saved[0] is not null && request.SetA.Count > 0)
            || (saved[1] is not null && request.SetB.Count > 0)
            || (runs.Count == 2 && request.Load.Parameters.Count + request.Options.Assumed.Count > 0)
        )
        {
            throw new ProblemException(
                null,
                "a saved run is not calculated again, so nothing can be set or assumed for it",
                "give its methodology in place of the folder"
            );
        }

        if (runs is [{ Manifest.IsMadeUp: false } real] && request.Data is null)
        {
            throw new ProblemException(
                new Location(real.Folder),
                "this run was calculated from a data folder, and none is given",
                "add --data DIR"
            );
        }

        if (runs is [var a, var b] && a.Manifest.IsReview != b.Manifest.IsReview)
        {
            throw new ProblemException(null, "one folder holds a run and the other a single review", "compare two runs, or two reviews");
        }
    }

    private static RunOptions WithDefaults(RunOptions given, RunSettings saved) =>
        given with
        {
            From = given.From ?? saved.From,
            To = given.To ?? saved.To,
            Indices = given.Indices.Count > 0 ? given.Indices : saved.Indices,
            Assumed = Merged(saved.Assumed, given.Assumed),
            GivenMembers = given.GivenMembers || saved.GivenMembers,
            DailyWeights = saved.DailyWeights,
        };

    // Each side is asked for an index by its own id, and is spared an index or a field that only the other has.
    private static RunOptions OptionsOf(Methodology own, Methodology? other, RunOptions options, IndexKeys keys)
    {
        var ids = options
            .Indices.Where(id => OwnId(own, id) is not null || other is null || OwnId(other, id) is null)
            .Select(id => OwnId(own, id) ?? id)
            .ToList();
        return options with
        {
            Indices = ids.Count > 0 ? ids : options.Indices,
            Assumed = options
                .Assumed.Where(field => HasField(own, field.Key) || other is null || !HasField(other, field.Key))
                .ToDictionary(),
        };

        string? OwnId(Methodology side, string id) =>
            id.Split(':', 2) is var parts && side.Indices.Contains(parts[0]) ? id
            : side.Indices.FirstOrDefault(known => keys.KeyOf(known) == keys.KeyOf(parts[0])) is { } declared
                ? string.Join(':', [declared, .. parts[1..]])
            : null;

        static bool HasField(Methodology side, string name) => side.Plan.Editions.Any(edition => edition.Fields.ContainsKey(name));
    }

    /// <summary>A later value overrides an earlier one.</summary>
    private static Dictionary<string, string> Merged(params IReadOnlyDictionary<string, string>?[] layers) =>
        layers
            .OfType<IReadOnlyDictionary<string, string>>()
            .SelectMany(layer => layer)
            .GroupBy(pair => pair.Key)
            .ToDictionary(same => same.Key, same => same.Last().Value);
}
