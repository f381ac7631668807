using System.CommandLine;
using System.Text;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Import.Layouts;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Studio.Starters;

namespace MethodologyEngine.Cli.Commands;

internal static class NewCommand
{
    public static Command Create(Options options, Terminal terminal)
    {
        var name = new Argument<string>("name")
        {
            Description = "The methodology's or layout's file, with or without .yaml; or, with --data-for, the data folder.",
        };
        var template = new Option<string>("--template")
        {
            HelpName = Starter.TemplateNames,
            Description = "What to start from. Without it, blank.",
        };
        var parent = new Option<string>("--extends")
        {
            HelpName = "METHODOLOGY",
            Description = "Starts a revision of this edition, or of the latest of this series.",
        };
        var dataFor = new Option<string>("--data-for")
        {
            HelpName = "METHODOLOGY",
            Description = "Starts a data folder, with the headers that this methodology needs.",
        };
        var layout = new Option<string>("--layout")
        {
            HelpName = string.Join('|', ShippedLayouts.Names),
            Description = "Copies a shipped layout of data files, for you to change.",
        };
        layout.CompletionSources.Add(_ => ShippedLayouts.Names);
        template.CompletionSources.Add(_ => Starter.Templates);
        parent.CompletionSources.Add(_ => Options.MethodologyNames());
        dataFor.CompletionSources.Add(_ => Options.MethodologyNames());
        var command = new CommandWithExamples(
            "new",
            "Starts a methodology that runs at once, with a scenario; or an empty data folder. It never overwrites.",
            "new green --template thematic",
            "new proposal --extends set/2025-01",
            "new market --data-for green.yaml"
        )
        {
            name,
            template,
            parent,
            dataFor,
            layout,
            options.AllowScripts,
        };
        command.SetAction(call =>
        {
            if (
                new[] { template, parent, dataFor, layout }.Where(option => call.GetValue(option) is not null).ToList()
                is [var first, var second, ..]
            )
            {
                throw new ProblemException(null, $"{first.Name} and {second.Name} each start something different", "give one of them");
            }

            var path = call.GetRequiredValue(name);
            if (call.GetValue(dataFor) is { } reference)
            {
                StartData(path, reference, Methodology.Load(reference, options.LoadOptions(call)).Loaded, terminal);
            }
            else if (call.GetValue(layout) is { } shipped)
            {
                CopyLayout(YamlFile.IsYamlName(path) ? path : path + ".yaml", shipped, terminal);
            }
            else
            {
                StartMethodology(
                    call.GetValue(parent) is { } edition
                        ? Starter.Revision(path, Methodology.Load(edition, options.LoadOptions(call)).Loaded.Source.Sources[^1])
                        : Starter.FromTemplate(path, call.GetValue(template) ?? Starter.Templates[0]),
                    terminal
                );
            }

            return ExitStatus.Done;
        });
        return command;
    }

    private static void StartMethodology(IReadOnlyList<NewFile> files, Terminal terminal)
    {
        NewFile.CreateAll(files);
        terminal.Say($"Created {string.Join(" and ", files.Select(file => file.Path))}.");
        terminal.Say($"Run it on the made-up market:  {RootOfCommands.Name} run {AsArgument(files[0].Path)}");
        if (files.Count > 1)
        {
            terminal.Say($"Run its scenario:              {RootOfCommands.Name} test {AsArgument(files[1].Path)}");
        }
    }

    private static void CopyLayout(string path, string layout, Terminal terminal)
    {
        NewFile.CreateAll([new NewFile(path, SchemaCopies.Line("dataset") + Encoding.UTF8.GetString(ShippedLayouts.Bytes(layout)))]);
        terminal.Say($"Created {path}.");
        terminal.Say($"Keep it in the data folder, and write in dataset.yaml:  like: {Path.GetFileName(path)}");
    }

    private static void StartData(string folder, string reference, LoadedMethodology methodology, Terminal terminal)
    {
        var files = DataStarter.Files(folder, methodology.Plan);
        NewFile.CreateAll(files);
        foreach (var file in files)
        {
            terminal.Say($"Created {file.Path}: {file.Text.TrimEnd().Replace(",", ", ", StringComparison.Ordinal)}");
        }

        terminal.Say(
            $"Fill in the rows, then check them:  {RootOfCommands.Name} check {AsArgument(reference)} --data {AsArgument(folder)}"
        );
    }

    private static string AsArgument(string path) => path.Contains(' ', StringComparison.Ordinal) ? $"\"{path}\"" : path;
}
