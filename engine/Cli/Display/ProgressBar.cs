namespace MethodologyEngine.Cli.Display;

/// <summary>Shows the progress of work from a thread of its own. Short work shows nothing.</summary>
internal sealed class ProgressBar : IProgress<double>, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(700);
    private readonly ManualResetEventSlim finished = new();
    private readonly Thread drawing;
    private double share = -1;

    public ProgressBar(string label, TextWriter writer)
    {
        drawing = new Thread(() =>
        {
            if (!finished.Wait(Patience))
            {
                RichConsole.ShowProgress(label, () => Volatile.Read(ref share), finished, writer);
            }
        })
        {
            IsBackground = true,
        };
        drawing.Start();
    }

    public void Report(double value) => Volatile.Write(ref share, value);

    public void Dispose()
    {
        finished.Set();
        drawing.Join();
        finished.Dispose();
    }
}
