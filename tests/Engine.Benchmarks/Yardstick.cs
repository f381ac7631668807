using System.Diagnostics;
using MethodologyEngine.Demo;

namespace Engine.Benchmarks;

/// <summary>
/// The jobs of ../shared/bench, and the made-up markets that they run on. What it makes stays in <paramref name="Folder"/> for the
/// next time.
/// </summary>
/// <param name="Python">An interpreter that has numpy, polars and duckdb.</param>
internal sealed record Yardstick(string Python, string Folder)
{
    public const string Capped50 = "methodologies/examples/capped-50.yaml";
    public const string FirstReview = "2005-07-01";

    public static Yardstick From(string[] arguments) =>
        new(arguments.ElementAtOrDefault(0) ?? "python3", Path.GetFullPath(arguments.ElementAtOrDefault(1) ?? "artifacts/bench"));

    public static string Output(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"{program} ended with status {process.ExitCode}:\n{output}");
    }

    public static bool Report(params (string Name, double Ratio, double Most)[] ratios)
    {
        foreach (var (name, ratio, most) in ratios)
        {
            Console.WriteLine($"{name, -36}{ratio, 8:F2}   at most {most}{(ratio <= most ? "" : "   MISSED")}");
        }

        return Array.TrueForAll(ratios, row => row.Ratio <= row.Most);
    }

    public static string Script(string name) => Path.GetFullPath(Path.Combine("..", "shared", "bench", name));

    public string Scratch(string name) => Path.Combine(Folder, "results", name);

    public Job Peer(string name, string script, params string[] arguments) => new(name, Python, [Script(script), .. arguments]);

    /// <summary>Saves a methodology, and gives its file.</summary>
    public string Methodology(string name, string text)
    {
        var file = Path.Combine(Directory.CreateDirectory(Folder).FullName, $"{name}.yaml");
        File.WriteAllText(file, text);
        return file;
    }

    public string[] RunOn(string market) =>
        ["run", Capped50, "--data", market, "--from", FirstReview, "--no-report", "--out", Scratch("run")];

    public string Market(int securities, int years) =>
        Made($"{securities}x{years}", folder => Output(Python, Script("make_market.py"), $"{securities}", $"{years}", folder));

    public string GlobalMarket(int securities, int years) =>
        Made($"g{securities}x{years}", folder => Output(Python, Script("make_global.py"), $"{securities}", $"{years}", folder));

    public string FolderOf(FactorMarket market) => Made(market.Name, market.WriteTo);

    /// <summary>The built-in market's generator, with every table that the shipped rulebooks read.</summary>
    public string MadeUpMarket(int securities, int years) =>
        Made($"made-up-{securities}x{years}", folder => MarketWriter.Write(DemoMarket.Create(securities, years), folder));

    public string EmptyProgram() => Path.Combine(Made("empty", folder =>
            {
                // Outside the checkout, whose build properties it must not inherit.
                var source = Directory.CreateTempSubdirectory().FullName;
                File.WriteAllText(
                    Path.Combine(source, "empty.csproj"),
                    "<Project "
                        + "Sdk=\"Microsoft.NET.Sdk\"><PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>"
                );
                File.WriteAllText(Path.Combine(source, "Program.cs"), "return 0;");
                Output("dotnet", "publish", source, "-c", "Release", "-o", folder);
                Directory.Delete(source, recursive: true);
            }), "empty");

    private string Made(string name, Action<string> make)
    {
        var folder = Path.Combine(Folder, name);
        if (!Directory.Exists(folder))
        {
            make(folder + ".partial");

            // The jobs need the memory that making it took.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            Directory.Move(folder + ".partial", folder);
        }

        return folder;
    }
}
