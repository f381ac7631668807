using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Engine.Benchmarks;

/// <summary>
/// An edit's round trip, as the page makes it, against a cold run of the same methodology and data that writes no report.
/// </summary>
internal static class StudioBenchmark
{
    private const string Methodology = "examples/capped-50";
    private const double TargetRatio = 0.25;

    // Each text is new to the studio, so no result is a remembered one.
    private static readonly (string Old, string[] New)[] Edits =
    [
        ("min_turnover: 1%", ["min_turnover: 2%", "min_turnover: 3%", "min_turnover: 4%", "min_turnover: 5%", "min_turnover: 6%"]),
        ("cap: 10%", ["cap: 9%", "cap: 8%", "cap: 7%", "cap: 6%", "cap: 5%"]),
        ("select: 50", ["select: 48", "select: 49", "select: 51", "select: 52", "select: 53"]),
        ("Months(3)", ["Months(1)", "Months(2)", "Months(4)", "Months(5)", "Months(6)"]),
    ];

    public static bool Run(string program, string[] arguments)
    {
        if (arguments is not [var data])
        {
            Console.Error.WriteLine("Name a data folder after the program.");
            return false;
        }

        var folder = Directory.CreateTempSubdirectory();
        var cold = Measurement
            .Best(5, program, "run", Methodology, "--data", data, "--no-report", "--out", Path.Combine(folder.FullName, "out"))
            .Seconds;
        folder.Delete(recursive: true);

        using var studio = Process.Start(
            new ProcessStartInfo(program, ["studio", Methodology, "--data", data, "--no-open"]) { RedirectStandardOutput = true }
        )!;
        try
        {
            var address = new Uri(
                studio.StandardOutput.ReadLine()?.Split(' ')[^1] ?? throw new InvalidOperationException("The studio did not start.")
            );
            Console.WriteLine($"cold run, the best of 5: {cold:F3} s");
            var isMet = SlowestRatioAsync(address, cold).GetAwaiter().GetResult() < TargetRatio;
            Console.WriteLine($"every kind of edit in under {TargetRatio} of a cold run: {(isMet ? "met" : "NOT met")}");
            return isMet;
        }
        finally
        {
            studio.Kill();
        }
    }

    private static async Task<double> SlowestRatioAsync(Uri address, double cold)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = address,
            DefaultRequestHeaders = { { "X-Studio-Token", address.Query.Split('=')[1] } },
        };
        var file = (string)(await AskAsync("session", new { }))["editions"]![0]!;
        var text = (string)(await AskAsync("file", new { file }))["text"]!;
        await RoundTripAsync(text);

        var slowest = 0.0;
        Console.WriteLine($"{"edit of", -20}{"median s", 10}{"slowest s", 11}{"median / cold", 15}");
        foreach (var (old, values) in Edits)
        {
            List<double> seconds = [];
            foreach (var value in values)
            {
                seconds.Add(
                    await RoundTripAsync(
                        text.Contains(old, StringComparison.Ordinal)
                            ? text.Replace(old, value, StringComparison.Ordinal)
                            : throw new InvalidOperationException($"{Methodology} has no '{old}'.")
                    )
                );
            }

            var median = seconds.Order().ElementAt(seconds.Count / 2);
            Console.WriteLine($"{old, -20}{median, 10:F3}{seconds.Max(), 11:F3}{median / cold, 15:F2}");
            slowest = Math.Max(slowest, median / cold);
        }

        return slowest;

        async Task<double> RoundTripAsync(string edited)
        {
            var (question, clock) = (new { file, edits = new[] { new { file, text = edited } } }, Stopwatch.StartNew());
            await AskAsync("check", question);
            return (await AskAsync("result", question))["levels"] is null
                ? throw new InvalidOperationException("The edit gave no levels.")
                : clock.Elapsed.TotalSeconds;
        }

        async Task<JsonNode> AskAsync(string route, object question)
        {
            using var response = await client.PostAsJsonAsync($"/api/{route}", question);
            return (await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>())!;
        }
    }
}
