using System.Runtime.InteropServices;
using MethodologyEngine.Cli;
using MethodologyEngine.Cli.Display;

Startup.Begin(args);

// Neither is disposed, since a signal can come at any moment until the process has gone.
var stop = new CancellationTokenSource();
var finished = new ManualResetEventSlim();
var signalStatus = ExitStatus.Interrupted;
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

var status = CommandLine.Run(args, Terminal.OfProcess(stop.Token));
finished.Set();
return status == ExitStatus.Interrupted ? signalStatus : status;

// The work gets a moment to clear up. If it does not stop, the signal ends the process as usual.
void Stop(PosixSignalContext signal)
{
    signalStatus = signal.Signal == PosixSignal.SIGTERM ? ExitStatus.Terminated : ExitStatus.Interrupted;
    stop.Cancel();
    signal.Cancel = finished.Wait(TimeSpan.FromSeconds(2));
}
