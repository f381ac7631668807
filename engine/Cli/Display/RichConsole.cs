using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Tables;
using Spectre.Console;

namespace MethodologyEngine.Cli.Display;

/// <summary>Everything that uses Spectre.Console, kept apart so that redirected output never loads it.</summary>
internal static class RichConsole
{
    public static void Show(ResultTable table, TextWriter writer)
    {
        var rows = PlainTable.Cells(table);
        var grid = new Table().Border(TableBorder.Rounded).BorderColor(Color.Grey);
        foreach (var (column, header) in table.Columns.Zip(rows[0]))
        {
            grid.AddColumn(
                new Spectre.Console.TableColumn(new Text(header, new Style(decoration: Decoration.Bold)))
                {
                    Alignment = PlainTable.IsNumeric(column) ? Justify.Right : Justify.Left,
                }
            );
        }

        foreach (var row in rows.Skip(1))
        {
            grid.AddRow(row.Select(cell => new Text(cell)));
        }

        On(writer).Write(grid);
    }

    public static void Show(Problem problem, TextWriter writer)
    {
        var lines = ProblemText.Render(problem).Split('\n', 2);
        var console = On(writer);

        // Wrapping is left to the terminal, so that a path stays one word that can be clicked.
        console.Profile.Width = short.MaxValue;
        console.Write(new Text(lines[0], new Style(problem.Severity == Severity.Error ? Color.Red : Color.Yellow)));
        writer.Write(lines.Length == 1 ? "\n" : $"\n{lines[1]}\n");
    }

    /// <summary>Draws a bar until the work has finished, and then erases it. A share below zero is not known.</summary>
    public static void ShowProgress(string label, Func<double> share, ManualResetEventSlim finished, TextWriter writer) =>
        On(writer)
            .Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn())
            .Start(context =>
            {
                var task = context.AddTask(Markup.Escape(TerminalText.OneLine(label)), maxValue: 1);
                do
                {
                    (task.IsIndeterminate, task.Value) = (share() < 0, Math.Clamp(share(), 0, 0.99));
                } while (!finished.Wait(100));
            });

    private static IAnsiConsole On(TextWriter writer) =>
        AnsiConsole.Create(new AnsiConsoleSettings { Out = new Output(writer), Interactive = InteractionSupport.Yes });

    private sealed class Output(TextWriter writer) : IAnsiConsoleOutput
    {
        public TextWriter Writer => writer;

        public bool IsTerminal => true;

        public int Width => Measure(() => Console.WindowWidth, 100);

        public int Height => Measure(() => Console.WindowHeight, 24);

        public void SetEncoding(System.Text.Encoding encoding)
        {
            // The terminal's writers are always UTF-8.
        }

        private static int Measure(Func<int> size, int otherwise)
        {
            try
            {
                return size() is > 0 and var known ? known : otherwise;
            }
            catch (IOException)
            {
                return otherwise;
            }
        }
    }
}
