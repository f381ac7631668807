using System.IO.Hashing;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Calculation.Intraday;
using MethodologyEngine.Import.Formats;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Import.Ticks;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Reporting.Folders;
using MethodologyEngine.Reporting.Tables;

namespace MethodologyEngine;

/// <summary>Turns a stream of ticks into levels as it comes. The first tick of a known security sets the day.</summary>
/// <param name="report">Is told each warning as it arises.</param>
internal sealed class LiveRun(
    Methodology methodology,
    MarketData data,
    RunOptions options,
    Action<Problem> report,
    CancellationToken cancellation
)
{
    private readonly Market market = data.For([methodology.Plan], cancellation);
    private readonly SkippedTicks skipped = new(report);
    private LiveWriter[] writers = [];
    private LiveOpening? opening;
    private long taken;

    /// <summary>Prints the levels, and also writes them into a folder if there is one.</summary>
    public void Run(Stream ticks, string name, Stream output, bool asJson, OutputFolder? folder = null)
    {
        var own = new ProblemList();
        methodology.Check(null, options, own);
        own.ThrowIfErrors();
        foreach (var warning in methodology.LoadWarnings.Concat(market.Warnings))
        {
            report(warning);
        }

        if (folder is null)
        {
            Follow(ticks, name, null, (output, asJson));
            return;
        }

        var (manifest, hash) = (Manifest.Start("live", market.IsMadeUp), new XxHash128());
        folder.Write(manifest, [new OutputFile("live.csv", file =>
                {
                    Follow(ticks, name, hash.Append, (output, asJson), (file, false));
                    Describe(manifest, DataFile.Hex(hash));
                })], cancellation);
    }

    private void Follow(Stream ticks, string name, Action<ReadOnlySpan<byte>>? watch, params (Stream Stream, bool AsJson)[] outputs)
    {
        string[] symbols = [.. market.Symbols];
        string[] sessions = [.. methodology.Plan.SessionNames];
        LiveDay? day = null;
        try
        {
            var reader = new TickReader(TickSource.Decode(ticks, name, watch), name, symbols, sessions, () =>
            {
                Flush();
                cancellation.ThrowIfCancellationRequested();
            });
            while (reader.Next(out var tick))
            {
                if (day is null && reader.Fault is null && tick.Symbol >= 0)
                {
                    day = new LiveDay(Open(tick.Date, reader.At), symbols, sessions, Give);
                    writers = Array.ConvertAll(outputs, output => new LiveWriter(output.Stream, tick.Date, market.IsMadeUp, output.AsJson));
                }

                var fault = reader.Fault is not null ? TickFault.Malformed : day?.Take(tick) ?? TickFault.UnknownSymbol;
                taken += fault == TickFault.None ? 1 : 0;
                skipped.Add(fault, reader, day);
                if (fault == TickFault.None && day!.OpeningIfFar(tick) is { } price)
                {
                    report(
                        Problem.Warning(
                            reader.At,
                            $"{reader.Symbol} trades at {Decimals.Text(tick.Trade)}, but opened at {Decimals.Text(price)}; the trade is used",
                            "give ticks in the unit of the closes, and any split in the actions table"
                        )
                    );
                }
            }

            // A closing value with no tick behind it would look like a day on which nothing moved.
            if (taken == 0)
            {
                throw new ProblemException(
                    new Location(name),
                    "there is no tick that can be used, so there are no levels",
                    skipped.Count > 0 ? "mend what the warnings name" : $"give rows under the header {TickLayout.Header}"
                );
            }

            day!.Finish();
        }
        catch (InvalidDataException)
        {
            throw new ProblemException(new Location(name), "this gzip file is damaged", "copy or download it again");
        }
        finally
        {
            Flush();
            skipped.Sum(name, taken);
        }
    }

    private LiveOpening Open(DateOnly date, Location firstTick)
    {
        try
        {
            opening = new LiveOpening(methodology.Plan, market, (options with { Report = false }).ToSettings(cancellation), date);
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

        if (
            opening
                .Before.Levels.Where(series => series is { Variant: Variant.Price, Start: SeriesStart.Rebased })
                .Select(series => series.Index)
                .Distinct()
                .ToList()
            is [var first, ..] rebased
        )
        {
            report(
                Problem.Warning(
                    null,
                    $"{first}{(rebased.Count > 1 ? $" and {rebased.Count - 1} more are" : " is")} rebased to the base value on {opening.Before.From.Iso()}",
                    "for the published scale, put that day's close in the levels table"
                )
            );
        }

        return opening;
    }

    private void Give(LiveLevel level)
    {
        foreach (var writer in writers)
        {
            writer.Write(level);
        }
    }

    private void Flush() => Array.ForEach(writers, writer => writer.Flush());

    private void Describe(JsonMap manifest, string ticksHash)
    {
        manifest["methodology"] = RunManifest.Describe(methodology);
        manifest["from"] = opening!.Before.From;
        manifest["date"] = opening.Run.Date;
        manifest["inputs"] = RunManifest.Inputs(market, methodology);
        manifest["options"] = RunManifest.Describe(options, methodology.Options);
        manifest["ticks"] = new JsonMap
        {
            ["xxhash128"] = ticksHash,
            ["taken"] = taken,
            ["skipped"] = skipped.Count,
        };
        manifest["warnings"] = RunManifest.Warnings(
            [.. methodology.LoadWarnings, .. market.Warnings, .. opening.Warnings],
            market,
            methodology
        );
    }
}
