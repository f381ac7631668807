using System.Text;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Cli.Display;

/// <summary>All that a command may read and print. Results go to <see cref="Out"/>, and messages to <see cref="Error"/>.</summary>
internal sealed class Terminal
{
    private readonly TextWriter rawOut;
    private readonly TextWriter rawError;

    public Terminal(Stream input, Stream output, Stream error)
    {
        (InputStream, OutputStream) = (input, output);
        (rawOut, rawError) = (WriterOf(output, autoFlush: false), WriterOf(error, autoFlush: true));
        (Out, Error) = (new SafeWriter(rawOut), new SafeWriter(rawError));
    }

    public Stream InputStream { get; }

    /// <summary>The bytes under <see cref="Out"/>, for a protocol. Nothing is escaped here.</summary>
    public Stream OutputStream { get; }

    /// <summary>Buffered until the command ends: flush what must be seen at once.</summary>
    public TextWriter Out { get; }

    public TextWriter Error { get; }

    /// <summary>Whether a person is watching standard output. Spectre.Console is loaded only then.</summary>
    public bool OutIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    /// <summary>Set by Ctrl-C or SIGTERM.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Whether memory has run out on any thread, which cancels the work too.</summary>
    public Func<bool> IsOutOfMemory { get; init; } = () => false;

    public static Terminal OfProcess(Func<bool> isOutOfMemory, CancellationToken cancellation)
    {
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = Encoding.Default;
        }

        var isDumb = Environment.GetEnvironmentVariable("TERM") == "dumb";
        return new(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.OpenStandardError())
        {
            OutIsScreen = !isDumb && !Console.IsOutputRedirected,
            ErrorIsScreen = !isDumb && !Console.IsErrorRedirected,
            Cancellation = cancellation,
            IsOutOfMemory = isOutOfMemory,
        };
    }

    /// <summary>One line of the result. A line break in users' text cannot make it two.</summary>
    public void Say(string line = "") => Out.WriteLine(TerminalText.OneLine(line));

    public void Show(IEnumerable<Problem> problems)
    {
        Out.Flush();
        foreach (var problem in problems)
        {
            if (ErrorIsScreen)
            {
                RichConsole.Show(problem, rawError);
            }
            else
            {
                Error.WriteLine(ProblemText.Render(problem));
            }
        }
    }

    /// <summary>A short table, with numbers to the right.</summary>
    public void Show(ResultTable table)
    {
        if (OutIsScreen)
        {
            RichConsole.Show(table, rawOut);
        }
        else
        {
            PlainTable.Write(table, Out);
        }
    }

    public void ShowJson(object value)
    {
        JsonOutput.Write(value, Out);
        Out.Flush();
    }

    /// <summary>
    /// Does the work, with a bar if it takes long and someone is watching. The work reports the share done, and prints nothing.
    /// </summary>
    public T WithProgress<T>(string label, Func<IProgress<double>?, T> work)
    {
        if (!ErrorIsScreen)
        {
            return work(null);
        }

        using var bar = new ProgressBar(label, rawError);
        return work(bar);
    }

    // The streams are the caller's, and stay open. The default encoding is UTF-8 without a mark, on every system.
    private static StreamWriter WriterOf(Stream stream, bool autoFlush) =>
        new(stream, Encoding.Default, 1 << 13, leaveOpen: true) { AutoFlush = autoFlush };
}
