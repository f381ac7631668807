using MethodologyEngine.Analysis.Diff;
using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine;

/// <summary>One side of a comparison: a methodology that is run now, or a saved run.</summary>
internal abstract class DiffSide
{
    public abstract string Name { get; }

    public abstract RunResult Result { get; }

    public abstract SavedManifest Manifest { get; }

    /// <summary>A way to tell why this side gives each of these securities its role.</summary>
    public abstract Func<DateOnly, string, string, Role, Role, Grounds> GroundsFor(IReadOnlyList<SeatDifference> seats);
}

internal sealed class SavedSide(SavedRun saved, RunOptions options, IndexKeys keys) : DiffSide
{
    public override string Name => $"{saved.Manifest.Name}, a saved run";

    /// <summary>Only the indices and days that the command asks for.</summary>
    public override RunResult Result { get; } =
        saved.Result with
        {
            To = options.To < saved.Result.To ? options.To.Value : saved.Result.To,
            Levels = [.. saved.Result.Levels.Where(series => IsAsked(series.Index, options, keys))],
            Reviews = [.. saved.Result.Reviews.Where(row => IsAsked(row.Index, options, keys))],
        };

    public override SavedManifest Manifest => saved.Manifest;

    public static bool IsAsked(string id, RunOptions options, IndexKeys keys) =>
        options.Indices.Count == 0
        || options.Indices.Select(keys.KeyOf).Any(asked => asked == keys.KeyOf(id) || asked == keys.KeyOf(id.Split(':')[0]));

    public override Func<DateOnly, string, string, Role, Role, Grounds> GroundsFor(IReadOnlyList<SeatDifference> seats)
    {
        var ranks = Result.Reviews.ToLookup(row => (row.Date, row.Index, row.Symbol), row => row.Rank);
        return (date, index, symbol, role, _) =>
            new Grounds(
                null,
                $"{(role == Role.Out ? "not on" : $"a {role.Word()} on")} the saved list{(ranks[(date, index, symbol)].FirstOrDefault() is { } rank ? $", at rank {rank}" : "")}"
            );
    }
}

/// <param name="review">The days of the one review to calculate, when the other side is a saved review.</param>
internal sealed class LiveSide(
    Methodology methodology,
    Market market,
    RunOptions options,
    (DateOnly First, DateOnly Last)? review,
    CancellationToken cancellation
) : DiffSide
{
    private RunResult? result;

    public Methodology Methodology => methodology;

    public override string Name =>
        Answer.TitleOf(methodology)
        + string.Concat(
            methodology.Options.Parameters.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => $", {pair.Key} = {pair.Value}")
        );

    public override RunResult Result => result ??= Calculate(methodology.Plan);

    public override SavedManifest Manifest => SavedManifest.Of(RunManifest.Of(new Results(methodology, market, options, review, Result)));

    public LiveSide StartingOn(DateOnly from) => new(methodology, market, options with { From = from }, review, cancellation);

    public RunResult Calculate(Plan plan, Func<DateOnly, string, bool>? detail = null)
    {
        var settings = options.ToSettings(cancellation) with { Detail = detail };
        return review is var (first, last)
            ? Calculator.Review(plan, market, settings, first, last)
            : Calculator.Run(plan, market, settings);
    }

    // The same run again, with the figures of the securities that differ.
    public override Func<DateOnly, string, string, Role, Role, Grounds> GroundsFor(IReadOnlyList<SeatDifference> seats)
    {
        var asked = seats.Select(seat => (seat.Date, seat.Symbol)).ToHashSet();
        return new SeatGrounds(
            new TraceReader(methodology.Plan, market, Calculate(methodology.Plan, (date, symbol) => asked.Contains((date, symbol))))
        ).Of;
    }
}
