using System.CommandLine;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Cli.Parsing;

/// <summary>
/// The options that commands share, and what they amount to. A command adds those that it takes, and the others read as absent.
/// </summary>
internal sealed class Options
{
    public const string JsonName = "--json";
    public const string NoReportName = "--no-report";
    public const string AllowScriptsName = "--allow-scripts";
    public const string DefaultOut = "out";
    public const string MethodologyHelp = "A YAML file, a folder of editions, or a built-in name such as set or set/2025-01.";

    public Options()
    {
        Methodology.CompletionSources.Add(_ => MethodologyNames());
        Format.CompletionSources.Add(_ => FormatNames);
    }

    public Argument<string> Methodology { get; } = new("methodology") { Description = MethodologyHelp };

    public Option<string> Data { get; } =
        new("--data") { HelpName = "DIR", Description = "The data folder. Without it, the built-in market, which is made up." };

    public Option<string> Out { get; } =
        new("--out") { HelpName = "DIR", Description = "Where the files go. It appears whole or not at all." };

    public Option<string> From { get; } =
        new("--from") { HelpName = "DATE", Description = "The first day. Without it, the first for which the data has enough history." };

    public Option<bool> WarmUp { get; } = Flag("--warm-up", "Calculates from the first possible day, and gives the results from --from.");

    public Option<bool> Strict { get; } =
        Flag("--strict", "Makes an error of a warning about the data, and of an index that is skipped or stops.");

    public Option<string> To { get; } = new("--to") { HelpName = "DATE", Description = "The last day. Without it, the last with prices." };

    public Option<string[]> Index { get; } = Repeatable("--index", "ID", "Only this index and what it depends on.");

    public Option<string[]> Set { get; } = Repeatable("--set", "NAME=VALUE", "Overrides a parameter of the methodology.");

    public Option<string[]> Assume { get; } = Repeatable("--assume", "FIELD=VALUE", "Stands in for a column that the data lacks.");

    public Option<bool> GivenMembers { get; } =
        Flag("--given-members", "Takes each list from the members table, in place of reviews and changes.");

    public Option<bool> AllowScripts { get; } = Flag(AllowScriptsName, "Lets the methodology's own C# functions run, with your rights.");

    public Option<bool> DailyWeights { get; } = Flag("--daily-weights", "Writes the weights of every day.");

    public Option<bool> NoReport { get; } = Flag(NoReportName, "Leaves report.html out, or a review's notice.html.");

    public Option<string> Benchmark { get; } =
        new("--benchmark")
        {
            HelpName = "ID",
            Description =
                "What to compare with: an index, or a series of the levels table. "
                + "Without it, a run's report takes the broadest other index.",
        };

    public Option<string> FundSize { get; } =
        new("--fund-size")
        {
            HelpName = "AMOUNT",
            Description = "The fund whose days to trade are given, in the index's currency. Without it, a run's report takes 1e9.",
        };

    public Option<string> RiskFree { get; } =
        new("--risk-free")
        {
            HelpName = "NAME",
            Description = "The series of the rates table for Sharpe ratios. Without it, a rate of zero.",
        };

    public Option<bool> Client { get; } = Flag("--client", "Makes report.html a client's version, with no warnings and no file names.");

    public Option<string> Title { get; } = new("--title") { HelpName = "TEXT", Description = "The title of report.html." };

    public Option<string> Logo { get; } =
        new("--logo") { HelpName = "FILE", Description = "A PNG, JPEG, GIF, WebP or SVG image for the top of report.html." };

    public Option<bool> NoWrite { get; } = Flag("--no-write", "Writes no folder, and only prints the summary or the JSON.");

    public Option<string> Format { get; } =
        new("--format") { HelpName = "csv|json|xlsx|parquet", Description = "The format of the tables. Without it, csv." };

    public Option<bool> Json { get; } = Flag(JsonName, "Prints the result as JSON, for scripts.");

    private static string[] FormatNames => ["csv", "json", "xlsx", "parquet"];

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string[]> Repeatable(string name, string value, string description) =>
        new(name) { HelpName = value, Description = $"{description} Repeatable." };

    /// <summary>For completion: the built-in names, and the YAML files of the current folder.</summary>
    public static IEnumerable<string> MethodologyNames() =>
        BuiltIns.Names.Concat(Directory.EnumerateFiles(".", "*.y*ml", new EnumerationOptions()).Select(path => Path.GetFileName(path)));

    public static DateOnly? DateOf(ParseResult call, Option<string> option) =>
        call.GetValue(option) is not { } text ? null
        : Dates.TryParseIso(text, out var date) ? date
        : throw new ProblemException(
            null,
            $"{option.Name} takes a date, and '{text}' is not one",
            "write year, month and day, such as 2024-07-01"
        );

    /// <summary>The values of a repeatable NAME=VALUE option, by name.</summary>
    public static Dictionary<string, string> PairsOf(ParseResult call, Option<string[]> option)
    {
        var pairs = new Dictionary<string, string>();
        foreach (var text in call.GetValue(option) ?? [])
        {
            if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, { Length: > 0 } value])
            {
                throw new ProblemException(
                    null,
                    $"{option.Name} takes {option.HelpName}, and '{text}' is not that",
                    "put = between the two, with no spaces"
                );
            }

            if (!pairs.TryAdd(name, value) && pairs[name] != value)
            {
                throw new ProblemException(null, $"{option.Name} gives '{name}' two values: {pairs[name]} and {value}", "keep one");
            }
        }

        return pairs;
    }

    public LoadOptions LoadOptions(ParseResult call) =>
        new() { Parameters = PairsOf(call, Set), AllowScripts = call.GetValue(AllowScripts) };

    public Methodology Load(ParseResult call) => MethodologyEngine.Methodology.Load(call.GetRequiredValue(Methodology), LoadOptions(call));

    public MarketData Market(ParseResult call) => call.GetValue(Data) is { } folder ? MarketData.FromFolder(folder) : MarketData.MadeUp();

    public RunOptions RunOptions(ParseResult call) =>
        new()
        {
            From = DateOf(call, From),
            To = DateOf(call, To),
            Indices = call.GetValue(Index) ?? [],
            Assumed = PairsOf(call, Assume),
            GivenMembers = call.GetValue(GivenMembers),
            WarmUp = call.GetValue(WarmUp),
            Strict = call.GetValue(Strict),
            DailyWeights = call.GetValue(DailyWeights),
            Report = !call.GetValue(NoReport),
            Benchmark = call.GetValue(Benchmark),
            RiskFree = call.GetValue(RiskFree),
            ForClient = call.GetValue(Client),
            Title = call.GetValue(Title),
            Logo = call.GetValue(Logo),
            FundSize =
                call.GetValue(FundSize) is not { } amount ? null
                : Decimals.TryParse(amount, out var size) && size > 0 && !amount.Contains('%', StringComparison.Ordinal) ? size
                : throw new ProblemException(
                    null,
                    $"{FundSize.Name} takes an amount above 0, and '{amount}' is not one",
                    "write it as 5e9 or 5_000_000_000"
                ),
        };

    public OutputFormat OutputFormat(ParseResult call) =>
        call.GetValue(Format)?.ToLowerInvariant() switch
        {
            null or "csv" => MethodologyEngine.OutputFormat.Csv,
            "json" => MethodologyEngine.OutputFormat.Json,
            "xlsx" => MethodologyEngine.OutputFormat.Xlsx,
            "parquet" => MethodologyEngine.OutputFormat.Parquet,
            var other => throw new ProblemException(null, $"there is no format called '{other}'", Spelling.Hint(other, FormatNames)),
        };
}
