namespace MethodologyEngine.Cli;

internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>Done, and found something: a difference, a failed scenario.</summary>
    public const int Found = 1;

    /// <summary>A bad call, methodology or data; or too little room on the disk or in memory.</summary>
    public const int BadInput = 2;

    public const int Bug = 70;

    public const int Interrupted = 130;

    public const int Terminated = 143;
}
