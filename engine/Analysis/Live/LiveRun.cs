using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Calculation;
using MethodologyEngine.Calculation.Intraday;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Import.Ticks;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Analysis.Live;

/// <summary>Turns a stream of ticks into levels as it comes.</summary>
internal sealed class LiveRun
{
    private readonly LoadedMethodology methodology;
    private readonly Market market;
    private readonly RunSettings settings;
    private readonly string name;
    private readonly Action<Problem> report;
    private readonly SkippedTicks skipped;
    private ILevelListener[] listening = [];
    private LiveOpening? opening;

    /// <summary>Reads the market and checks the settings, before any tick is read.</summary>
    /// <param name="name">What messages call the ticks.</param>
    /// <param name="report">Is told each warning as it arises.</param>
    public LiveRun(LoadedMethodology methodology, MarketSource data, RunSettings settings, string name, Action<Problem> report)
    {
        (this.methodology, this.settings, this.name, this.report) = (methodology, settings, name, report);
        market = data.For([methodology.Plan], settings.Cancellation);
        skipped = new SkippedTicks(report);

        var problems = new ProblemList();
        InputCheck.Run(methodology, null, settings, problems);
        problems.ThrowIfErrors();
        IndexChoice.RefuseSeries(methodology.Plan, settings, "a series has a level only at the close");
        if (DataCheck.LacksSecurities(methodology.Plan, market, new IndexChoice(methodology.Plan, settings)) is { } error)
        {
            throw new ProblemException([error]);
        }

        foreach (var warning in methodology.Warnings.Concat(market.Warnings))
        {
            report(warning);
        }
    }

    public bool IsMadeUp => market.IsMadeUp;

    /// <summary>Known once the ticks have been followed.</summary>
    public DateOnly Date => opening!.Date;

    public long TicksTaken { get; private set; }

    public long TicksSkipped => skipped.Count;

    /// <param name="watch">Is shown the bytes of the ticks as they are read.</param>
    public void Follow(Stream ticks, IReadOnlyList<ILevelListener> listeners, Action<ReadOnlySpan<byte>>? watch = null)
    {
        string[] symbols = [.. market.Symbols];
        string[] sessions = [.. methodology.Plan.SessionNames];
        var player = new TickPlayer(OpenDay, skipped, report, isStream: ticks is not FileStream { CanSeek: true });
        try
        {
            var reader = new TickReader(TickSource.Decode(ticks, name, watch), name, symbols, sessions, BeforeWaiting);
            while (reader.Next(out var tick))
            {
                player.Add(tick, reader);
            }

            player.PlayOut();
            RefuseDayWithoutTicks(player.Taken);
            player.Day!.Finish();
        }
        catch (InvalidDataException)
        {
            throw new ProblemException(new Location(name), "this gzip file is damaged", "copy or download it again");
        }
        finally
        {
            Flush();
            TicksTaken = player.Taken;
            skipped.Sum(name, TicksTaken);
        }

        LiveDay OpenDay(DateOnly date, Location firstTick)
        {
            var day = new LiveDay(Open(date, firstTick), symbols, sessions, Give);
            listening = [.. listeners];
            Array.ForEach(listening, listener => listener.Begin(date));
            return day;
        }

        void BeforeWaiting()
        {
            player.CatchUp();
            Flush();
            settings.Cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Adds what went in to a manifest, once the ticks have been followed.</summary>
    public void Describe(JsonMap manifest, string ticksHash)
    {
        manifest["methodology"] = RunManifest.Describe(methodology);
        manifest["from"] = opening!.Before.From;
        manifest["date"] = Date;
        manifest["inputs"] = RunManifest.Inputs(market, methodology);
        manifest["options"] = RunManifest.Describe(settings, methodology.Settings);
        manifest["ticks"] = new JsonMap
        {
            ["xxhash128"] = ticksHash,
            ["taken"] = TicksTaken,
            ["skipped"] = skipped.Count,
        };
        manifest["warnings"] = RunManifest.Warnings(
            [.. methodology.Warnings, .. market.Warnings, .. opening.Warnings],
            market,
            methodology
        );
    }

    // A closing value with no tick behind it would look like a day on which nothing moved.
    private void RefuseDayWithoutTicks(long taken)
    {
        if (taken == 0)
        {
            throw new ProblemException(
                new Location(name),
                "there is no tick that can be used, so there are no levels",
                skipped.Count > 0 ? "mend what the warnings name" : $"give rows under the header {TickLayout.Header}"
            );
        }
    }

    private LiveOpening Open(DateOnly date, Location firstTick)
    {
        try
        {
            opening = new LiveOpening(methodology.Plan, market, settings, date);
        }
        catch (ProblemException bad)
            when (bad.Problems is [{ At: null } only] && only.Message.Contains(date.Iso(), StringComparison.Ordinal))
        {
            throw new ProblemException([only with { At = firstTick }]);
        }

        foreach (var warning in opening.Warnings)
        {
            report(warning);
        }

        WarnIfRebased(opening.Before);
        return opening;
    }

    private void WarnIfRebased(RunResult before)
    {
        var rebased = before
            .Levels.Where(series => series is { Variant: Variant.Price, Start: SeriesStart.Rebased })
            .Select(series => series.Index)
            .Distinct()
            .ToList();
        if (rebased.Count > 0)
        {
            var which = rebased.Count == 1 ? $"{rebased[0]} is" : $"{rebased[0]} and {rebased.Count - 1} more are";
            report(
                Problem.Warning(
                    null,
                    $"{which} rebased to the base value on {before.From.Iso()}",
                    "for the published scale, put that day's close in the levels table"
                ) with
                {
                    IsAboutRules = true,
                }
            );
        }
    }

    private void Give(LiveLevel level)
    {
        foreach (var listener in listening)
        {
            listener.Write(level);
        }
    }

    private void Flush() => Array.ForEach(listening, listener => listener.Flush());
}
