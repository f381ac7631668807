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

var memory = new MemoryGuard(Console.OpenStandardOutput(), Console.OpenStandardError(), asJson: args.Contains(Options.JsonName));
AppDomain.CurrentDomain.UnhandledException += StopForMemory;

var status = memory.Run(() => CommandLine.Run(args, Terminal.OfProcess(stop.Token)));
finished.Set();
if (isFromDesktop && (status is ExitStatus.BadInput or ExitStatus.Bug))
{
    Desktop.WaitForReader();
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
void StopForMemory(object sender, UnhandledExceptionEventArgs unhandled)
{
    if (!memory.Notice(unhandled.ExceptionObject as Exception))
    {
        return;
    }

    try
    {
        stop.Cancel();
        finished.Wait(timeToClearUp);
    }
    finally
    {
        ProcessEnd.Now(memory.Report());
    }
}
