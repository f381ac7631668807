namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>How the reading of plain files is shared out. The result does not depend on it.</summary>
/// <param name="BufferBytes">What a thread reads at once: little enough to stay in its cache.</param>
/// <param name="BuffersInTurn">How many it takes in a row, so that threads seldom write side by side.</param>
internal sealed record PlainParallelism(int Threads, int BufferBytes = 120 << 10, int BuffersInTurn = 64)
{
    public long TurnBytes => (long)BufferBytes * BuffersInTurn;

    /// <summary>The same as <see cref="All"/>, for jobs that cannot fail.</summary>
    public void ForEach(int jobs, Action<int> work, CancellationToken cancellation)
    {
        All(jobs, () => Do, cancellation);

        bool Do(int job)
        {
            work(job);
            return true;
        }
    }

    /// <summary>Shares numbered jobs among threads, which have all ended when it returns. A job that gives false stops the rest.</summary>
    /// <param name="newWorker">Is called once on each thread, and gives what does a job there.</param>
    public bool All(int jobs, Func<Func<int, bool>> newWorker, CancellationToken cancellation)
    {
        var (lastTaken, failed) = (-1, false);
        Work(Math.Min(Threads, jobs));
        cancellation.ThrowIfCancellationRequested();
        return !failed;

        // Each thread starts the next, and waits for it.
        bool Work(int threads)
        {
            using var others = threads > 1 ? BackgroundWork.Start(() => Work(threads - 1)) : null;
            try
            {
                var work = newWorker();
                while (!Volatile.Read(ref failed) && Interlocked.Increment(ref lastTaken) is var job && job < jobs)
                {
                    if (cancellation.IsCancellationRequested || !work(job))
                    {
                        failed = true;
                    }
                }
            }
            catch
            {
                failed = true;
                throw;
            }

            return others?.Result() ?? true;
        }
    }
}
