using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Engine.Benchmarks;

/// <summary>A text of a methodology, and what replaces it in turn. Each is new to the studio, so no result is a remembered one.</summary>
internal sealed record StudioEdit(string Old, string[] New);

/// <summary>
/// An edit's round trip, as the page makes it, against a cold run of the same methodology and data that writes no report.
/// </summary>
internal static class StudioBenchmark
{
    public const double TargetRatio = 0.25;

    private const string Methodology = "examples/capped-50";

    private static readonly StudioEdit[] Edits =
    [
        new("min_turnover: 1%", ["min_turnover: 2%", "min_turnover: 3%", "min_turnover: 4%", "min_turnover: 5%", "min_turnover: 6%"]),
        new("cap: 10%", ["cap: 9%", "cap: 8%", "cap: 7%", "cap: 6%", "cap: 5%"]),
        new("select: 50", ["select: 48", "select: 49", "select: 51", "select: 52", "select: 53"]),
        new("Months(3)", ["Months(1)", "Months(2)", "Months(4)", "Months(5)", "Months(6)"]),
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
        Console.WriteLine($"cold run, the best of 5: {cold:F3} s");

        var medians = MedianSeconds(program, [Methodology, "--data", data], Edits);
        return Yardstick.Report([.. Edits.Zip(medians, (edit, median) => ($"edit of {edit.Old}, in runs", median / cold, TargetRatio))]);
    }

    /// <summary>Starts a studio, and gives the median round trip of each kind of edit.</summary>
    public static List<double> MedianSeconds(string program, string[] arguments, params StudioEdit[] edits)
    {
        using var studio = Process.Start(
            new ProcessStartInfo(program, ["studio", .. arguments, "--no-open"]) { RedirectStandardOutput = true }
        )!;
        try
        {
            var address = new Uri(
                studio.StandardOutput.ReadLine()?.Split(' ')[^1] ?? throw new InvalidOperationException("The studio did not start.")
            );
            return MediansAsync(address, edits).GetAwaiter().GetResult();
        }
        finally
        {
            studio.Kill();
        }
    }

    private static async Task<List<double>> MediansAsync(Uri address, StudioEdit[] edits)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = address,
            DefaultRequestHeaders = { { "X-Studio-Token", address.Query.Split('=')[1] } },
        };
        var file = (string)(await AskAsync("session", new { }))["editions"]![0]!;
        var text = (string)(await AskAsync("file", new { file }))["text"]!;
        await RoundTripAsync(text);

        List<double> medians = [];
        foreach (var (old, values) in edits)
        {
            List<double> seconds = [];
            foreach (var value in values)
            {
                seconds.Add(
                    await RoundTripAsync(
                        text.Contains(old, StringComparison.Ordinal)
                            ? text.Replace(old, value, StringComparison.Ordinal)
                            : throw new InvalidOperationException($"{file} has no '{old}'.")
                    )
                );
            }

            medians.Add(seconds.Order().ElementAt(seconds.Count / 2));
            Console.WriteLine($"{$"edit of {old}", -36}{medians[^1], 8:F3} s, and at worst {seconds.Max():F3}");
        }

        return medians;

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
