using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using MethodologyEngine.Cli;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;

var isFromDesktop = args.Length == 0 && Desktop.OpenedThisProcess();
if (isFromDesktop)
{
    args = ["studio"];
}

Startup.Begin(args);

// Neither is disposed, since a signal can come at any moment until the process has gone.
var stop = new CancellationTokenSource();
var finished = new ManualResetEventSlim();
var timeToClearUp = TimeSpan.FromSeconds(2);
var signalStatus = ExitStatus.Interrupted;
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

var process = new NativeProcess();
var memory = new MemoryGuard(process.WriteOutput, process.WriteError, asJson: args.Contains(Options.JsonName));

// The handler is called even with no memory for an event. The event covers what the handler does not, such as the shutdown.
ExceptionHandling.SetUnhandledExceptionHandler(StopForMemory);
AppDomain.CurrentDomain.UnhandledException += (_, unhandled) => StopForMemory(unhandled.ExceptionObject as Exception);

var status = memory.Run(() => CommandLine.Run(args, Terminal.OfProcess(() => memory.HasRunOut, stop.Token)));
finished.Set();
if (isFromDesktop && (status is ExitStatus.BadInput or ExitStatus.Bug))
{
    Desktop.WaitForReader();
}

if (memory.HasRunOut)
{
    // The runtime's shutdown needs memory too.
    process.Exit(memory.Report());
}

return status == ExitStatus.Interrupted ? signalStatus : status;

// The work gets a moment to clear up. If it does not stop, the signal ends the process as usual.
void Stop(PosixSignalContext signal)
{
    signalStatus = signal.Signal == PosixSignal.SIGTERM ? ExitStatus.Terminated : ExitStatus.Interrupted;
    stop.Cancel();
    signal.Cancel = finished.Wait(timeToClearUp);
}

// A thread that no work waits for, such as the progress bar's or the runtime's own, would abort the process.
bool StopForMemory(Exception? unhandled)
{
    if (!memory.Notice(unhandled))
    {
        return false;
    }

    try
    {
        stop.Cancel();
    }
    finally
    {
        // Waiting on the event itself would take memory.
        var end = Environment.TickCount64 + timeToClearUp.TotalMilliseconds;
        while (!finished.IsSet && Environment.TickCount64 < end)
        {
            Thread.Sleep(10);
        }

        process.Exit(memory.Report());
    }

    return true;
}
