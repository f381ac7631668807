using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>The two sides of a comparison, loaded and given the same options and the same start.</summary>
/// <param name="Market">Null when both are saved runs.</param>
internal sealed record DiffSides(DiffSide A, DiffSide B, IndexKeys Keys, Market? Market, RunSettings Settings)
{
    public static DiffSides Open(DiffRequest request)
    {
        SavedRun?[] saved = [ReadSaved(request.A), ReadSaved(request.B)];
        var manifest = saved.OfType<SavedRun>().FirstOrDefault()?.Manifest;
        RefuseMismatch(request, saved);

        var problems = new ProblemList();
        var a = saved[0] is null ? Load(request.A, request.Load, manifest, problems) : null;
        var b = saved[1] is null ? Load(request.B, request.Load, manifest, problems) : null;
        problems.ThrowIfErrors();

        var methodologies = new[] { a, b }.OfType<LoadedMethodology>().ToList();
        var keys = new IndexKeys([.. methodologies.SelectMany(methodology => methodology.Source.Editions)]);
        var plans = methodologies.ConvertAll(methodology => methodology.Plan);
        if (request.Data.IsMadeUp && plans.Count > 0)
        {
            RefuseTwoMadeUpMarkets(plans, manifest);
        }

        var market = plans.Count == 0 ? null : request.Data.For(plans, request.Settings.Cancellation);
        var settings = (manifest is null ? request.Settings : WithDefaults(request.Settings, manifest.Settings)) with { Progress = null };
        (DateOnly, DateOnly)? review = manifest is { IsReview: true } ? (manifest.From, manifest.To) : null;

        DiffSide[] sides = [Side(a, b, saved[0], request.A), Side(b, a, saved[1], request.B)];
        Both(() => _ = sides[0].Result, () => _ = sides[1].Result);
        sides = review is null ? WithOneStart(sides) : sides;
        RefuseUnknownIndices(sides, request.Settings.Indices);
        return new DiffSides(sides[0], sides[1], keys, market, settings);

        DiffSide Side(LoadedMethodology? own, LoadedMethodology? other, SavedRun? run, DiffInput input) =>
            own is null
                ? new SavedSide(run!, request.Settings, keys)
                : new CalculatedSide(own, market!, SettingsOf(own, other, settings, keys), review) { Version = input.Version };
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

    private static SavedRun? ReadSaved(DiffInput input) =>
        input.Loaded is null && SavedRun.IsAt(input.Reference) ? SavedRun.Read(input.Reference) : null;

    // Against a saved run, the methodology takes that run's parameters unless it is given others.
    private static LoadedMethodology? Load(DiffInput input, PlanSettings shared, SavedManifest? saved, ProblemList problems)
    {
        var before = input.Loaded?.Settings;
        var settings = new PlanSettings
        {
            Parameters = Merged(saved?.Set, before?.Parameters, shared.Parameters, input.Parameters),
            AllowScripts = shared.AllowScripts || before?.AllowScripts == true,
        };
        if (input.Revision is { } revision)
        {
            // Its lines are not those of the file on disk, so each problem says whose they are.
            var own = new ProblemList();
            var stored = LoadedMethodology.TryLoad(
                input.Reference,
                settings,
                own,
                new ReadOptions { Stored = revision, MayRead = input.MayRead }
            );
            problems.AddRange(own.All.Select(problem => problem with { Message = $"at {revision.Name}: {problem.Message}" }));
            return stored;
        }

        return input.Loaded is { } loaded
            ? loaded.TryWith(settings, problems)
            : LoadedMethodology.TryLoad(input.Reference, settings, problems);
    }

    // The side that can start earlier waits for the other, so that both have the same history and the same base.
    private static DiffSide[] WithOneStart(DiffSide[] sides)
    {
        var from = sides.Max(side => side.Result.From);
        var firstDays = sides.OfType<CalculatedSide>().Select(side => side.Result.FirstCalculated).ToList();
        return Array.ConvertAll(sides, side =>
            side is CalculatedSide early
            && !(early.Result.Levels.Count > 0 && early.Result.Levels.All(ResultComparer.IsSeriesFromBaseDate))
            && (early.Result.From < from || early.Result.FirstCalculated < firstDays.Max())
            && from <= early.Result.To
                ? early.StartingOn(from, firstDays.Max())
                : side
        );
    }

    // A methodology refuses an unknown index as it runs, but a saved run is only filtered.
    private static void RefuseUnknownIndices(DiffSide[] sides, IReadOnlyList<IndexId> asked)
    {
        if (asked.Count > 0 && Array.TrueForAll(sides, side => side is SavedSide { Result: { Levels.Count: 0, Reviews.Count: 0 } }))
        {
            throw new ProblemException(null, $"neither saved run has {string.Join(" or ", asked)}", "name an index of their levels.csv");
        }
    }

    private static void RefuseTwoMadeUpMarkets(List<Plan> plans, SavedManifest? saved)
    {
        var named = plans.Select(MarketSource.MadeUpMarketOf).Concat(saved is { IsMadeUp: true } ? [saved.MadeUpMarket] : []);
        if (named.Distinct().Count() > 1)
        {
            throw new ProblemException(
                plans[^1].Editions[^1].Definition.At,
                "the two sides run on different made-up markets",
                "give both the same `made_up_market`, or add --data DIR"
            );
        }
    }

    private static void RefuseMismatch(DiffRequest request, SavedRun?[] saved)
    {
        var runs = saved.OfType<SavedRun>().ToList();
        if (
            (saved[0] is not null && request.A.Parameters.Count > 0)
            || (saved[1] is not null && request.B.Parameters.Count > 0)
            || (runs.Count == 2 && request.Load.Parameters.Count + request.Settings.Assumed.Count > 0)
        )
        {
            throw new ProblemException(
                null,
                "a saved run is not calculated again, so nothing can be set or assumed for it",
                "give its methodology in place of the folder"
            );
        }

        if (runs is [{ Manifest.IsMadeUp: false } real] && !request.IsDataGiven)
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

    public static RunSettings WithDefaults(RunSettings given, RunSettings saved) =>
        given with
        {
            From = given.From ?? saved.From,
            To = given.To ?? saved.To,
            Indices = given.Indices.Count > 0 ? given.Indices : saved.Indices,
            Assumed = Merged(saved.Assumed, given.Assumed),
            GivenMembers = given.GivenMembers || saved.GivenMembers,
            WarmUp = given.WarmUp || saved.WarmUp,
            DailyWeights = saved.DailyWeights,
        };

    // Each side is asked for an index by its own id, and is spared an index or a field that only the other has.
    private static RunSettings SettingsOf(LoadedMethodology own, LoadedMethodology? other, RunSettings settings, IndexKeys keys)
    {
        var ids = settings
            .Indices.Where(id => OwnId(own, id) is not null || other is null || OwnId(other, id) is null)
            .Select(id => OwnId(own, id) ?? id)
            .ToList();
        return settings with
        {
            Indices = ids.Count > 0 ? ids : settings.Indices,
            Assumed = settings
                .Assumed.Where(field => HasField(own, field.Key) || other is null || !HasField(other, field.Key))
                .ToDictionary(),
        };

        IndexId? OwnId(LoadedMethodology side, IndexId id)
        {
            if (side.Indices.Contains(id.Declaration))
            {
                return id;
            }

            var declared = side.Indices.FirstOrDefault(known => keys.KeyOf(known) == keys.KeyOf(id.Declaration));
            return declared is null ? null : id.Under(declared);
        }

        static bool HasField(LoadedMethodology side, string name) => side.Plan.Editions.Any(edition => edition.Fields.ContainsKey(name));
    }

    /// <summary>A later value overrides an earlier one.</summary>
    private static Dictionary<string, string> Merged(params IReadOnlyDictionary<string, string>?[] layers) =>
        layers
            .OfType<IReadOnlyDictionary<string, string>>()
            .SelectMany(layer => layer)
            .GroupBy(pair => pair.Key)
            .ToDictionary(same => same.Key, same => same.Last().Value);
}
