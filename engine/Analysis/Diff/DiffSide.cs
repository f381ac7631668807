using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>Why one side gives a security its role at a review, where the other side gives it another.</summary>
internal delegate Grounds GroundsFinder(DateOnly date, IndexId index, string symbol, Role role, Role otherRole);

/// <summary>One side of a comparison: a methodology that is run now, or a saved run.</summary>
internal abstract class DiffSide
{
    public abstract string Name { get; }

    public abstract RunResult Result { get; }

    public abstract SavedManifest Manifest { get; }

    /// <summary>A way to tell why this side gives each of these securities its role.</summary>
    public abstract GroundsFinder GroundsFor(IReadOnlyList<RoleDifference> roles);
}

/// <param name="standIn">Gives the coming reviews, which a saved run lacks.</param>
internal sealed class SavedSide(SavedRun saved, RunSettings settings, IndexKeys keys, CalculatedSide? standIn = null) : DiffSide
{
    public override string Name => $"{saved.Manifest.Name}, a saved run";

    /// <summary>Only the indices and days that are asked for.</summary>
    public override RunResult Result { get; } =
        saved.Result with
        {
            To = settings.To < saved.Result.To ? settings.To.Value : saved.Result.To,
            Levels = [.. saved.Result.Levels.Where(series => IsAsked(series.Index, settings, keys))],
            Reviews =
            [
                .. saved.Result.Reviews.Where(row => IsAsked(row.Index, settings, keys)),
                .. standIn?.Result.Reviews.Where(row => row.Date > standIn?.Result.To) ?? [],
            ],
        };

    public override SavedManifest Manifest => saved.Manifest;

    public static bool IsAsked(IndexId id, RunSettings settings, IndexKeys keys) =>
        settings.Indices.Count == 0 || settings.Indices.Select(keys.KeyOf).Any(asked => asked.Covers(keys.KeyOf(id)));

    public SavedSide With(CalculatedSide coming) => new(saved, settings, keys, coming);

    public override GroundsFinder GroundsFor(IReadOnlyList<RoleDifference> roles)
    {
        var coming = standIn?.GroundsFor(roles);
        var ranks = Result.Reviews.ToLookup(row => (row.Date, row.Index, row.Symbol), row => row.Rank);
        return (date, index, symbol, role, otherRole) =>
        {
            if (date > standIn?.Result.To)
            {
                return coming!(date, index, symbol, role, otherRole);
            }

            var listed = role == Role.Out ? "not on" : $"a {role.Word()} on";
            var ranked = ranks[(date, index, symbol)].FirstOrDefault() is { } rank ? $", at rank {rank}" : "";
            return new Grounds(null, $"{listed} the saved list{ranked}");
        };
    }
}

/// <param name="review">The days of the one review to calculate, when the other side is a saved review.</param>
internal sealed class CalculatedSide(
    LoadedMethodology methodology,
    Market market,
    RunSettings settings,
    (DateOnly First, DateOnly Last)? review
) : DiffSide
{
    private RunResult? result;

    public LoadedMethodology Methodology => methodology;

    public RunSettings Settings => settings;

    public Plan Plan { get; private init; } = methodology.Plan;

    /// <inheritdoc cref="DiffInput.Version"/>
    public string Version { get; init; } = "";

    private ComingReviews? Coming { get; init; }

    public override string Name =>
        methodology.Title()
        + Version
        + string.Concat(
            methodology.Settings.Parameters.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => $", {pair.Key} = {pair.Value}")
        );

    public override RunResult Result => result ??= Calculate(Plan);

    public override SavedManifest Manifest =>
        SavedManifest.Of(RunManifest.Of(new CompletedRun(methodology, market, settings, Result) { ReviewDates = review }));

    /// <param name="warmUpFrom">The first day of its warm-up, if the settings ask for one.</param>
    public CalculatedSide StartingOn(DateOnly from, DateOnly warmUpFrom)
    {
        // A start that the other side sets is as early as the comparison can have.
        var warns = settings.WarnsOfEarlierHistory && settings.From is not null;
        return With(settings with { From = from, WarmUpFrom = warmUpFrom, WarnsOfEarlierHistory = warns }, Plan, Coming);
    }

    /// <summary>The same side, for these indices alone, and of a family for as much as was asked.</summary>
    /// <param name="last">An earlier last day.</param>
    public CalculatedSide For(IReadOnlyList<IndexId> indices, DateOnly? last)
    {
        var asked = indices.SelectMany(id => settings.Indices.Where(own => own.Declaration == id.Declaration).DefaultIfEmpty(id));
        var to = Coming is null ? last ?? settings.To : settings.To;
        return With(settings with { Indices = [.. asked], To = to, SparesUnreadPortfolios = true }, Plan, Coming);
    }

    /// <summary>The same side, with other rules after the prices.</summary>
    public CalculatedSide Under(Plan plan) => With(settings, plan, Coming, Result);

    /// <summary>The same side, with the reviews of a period after the prices.</summary>
    public CalculatedSide WithReviews(DateOnly first, DateOnly last)
    {
        var coming = new ComingReviews(market, settings, first, last);
        return With(settings, Plan, coming, coming.AddTo(Result, Plan, settings));
    }

    public RunResult Calculate(Plan plan, Func<DateOnly, string, bool>? detail = null)
    {
        // A trial of one rule is nobody's methodology, so what it warns of refuses nothing.
        var detailed = settings with { Detail = detail, Strict = settings.Strict && plan == methodology.Plan };
        var run = review is var (first, last)
            ? Calculator.Review(plan, market, detailed, first, last)
            : Calculator.Run(plan, market, detailed);
        return Coming?.AddTo(run, plan, detailed) ?? run;
    }

    // The same run again, with the figures of the securities that differ.
    public override GroundsFinder GroundsFor(IReadOnlyList<RoleDifference> roles)
    {
        var asked = roles.Select(role => (role.Date, role.Symbol)).ToHashSet();
        var detailed = Calculate(Plan, (date, symbol) => asked.Contains((date, symbol)));
        return new RoleGrounds(new TraceReader(Plan, market, detailed)).Of;
    }

    private CalculatedSide With(RunSettings others, Plan plan, ComingReviews? coming, RunResult? known = null) =>
        new(methodology, market, others, review)
        {
            Version = Version,
            Plan = plan,
            Coming = coming,
            result = known,
        };
}
