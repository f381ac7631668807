namespace MethodologyEngine.Studio.Server;

/// <summary>Runs the edited methodology and the saved one on a market that stays in memory. It remembers the latest run of each.</summary>
internal sealed class Calculations(MarketData data, RunOptions options)
{
    private readonly Lock gate = new();
    private Attempt? edited,
        saved;

    /// <summary>Cancels the run of an older text.</summary>
    /// <param name="onDisk">Null when the saved files have errors.</param>
    /// <exception cref="MethodologyException">The edited methodology cannot be run.</exception>
    /// <exception cref="OperationCanceledException">A newer text came first.</exception>
    public async Task<(Results Edited, Results? Saved)> RunAsync(Methodology methodology, Methodology? onDisk)
    {
        Attempt now;
        Attempt? before;
        lock (gate)
        {
            List<Attempt> known = [.. new[] { edited, saved }.OfType<Attempt>()];
            before = saved = onDisk is null ? null : Reuse(onDisk, known);
            now = edited = Reuse(methodology, known);
            known.Where(old => old != now && old != before).ToList().ForEach(old => old.Stop.Cancel());
        }

        var results = await now.Results;
        try
        {
            return (results, before is null ? null : await before.Results);
        }
        catch (MethodologyException)
        {
            return (results, null);
        }
    }

    public void Stop()
    {
        lock (gate)
        {
            edited?.Stop.Cancel();
            saved?.Stop.Cancel();
        }
    }

    private Attempt Reuse(Methodology methodology, List<Attempt> known)
    {
        var key = $"{methodology.Loaded.Source.Reference}\n{string.Join('\n', methodology.Loaded.Source.Inputs)}";
        if (known.Find(attempt => attempt.Key == key) is not { } attempt)
        {
            var stop = new CancellationTokenSource();
            known.Add(attempt = new Attempt(key, stop, Task.Run(() => methodology.Run(data, options, stop.Token), stop.Token)));
        }

        return attempt;
    }

    private sealed record Attempt(string Key, CancellationTokenSource Stop, Task<Results> Results);
}
