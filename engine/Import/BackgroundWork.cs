namespace MethodologyEngine.Import;

internal static class BackgroundWork
{
    public static BackgroundWork<T> Start<T>(Func<T> work) => new(work);
}

/// <summary>Work on a thread of its own. Disposing waits for it, so that it never outlives a call that fails or is cancelled.</summary>
internal sealed class BackgroundWork<T>(Func<T> work) : IDisposable
{
    // A thread starts sooner than the thread pool, which a short run would otherwise never need.
    private readonly Task<T> task = Task.Factory.StartNew(
        work,
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default
    );

    /// <summary>Waits for the work, and throws what it threw.</summary>
    public T Result() => task.GetAwaiter().GetResult();

    public void Dispose() => ((Task)task).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
}
