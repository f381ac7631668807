using MethodologyEngine.Studio.Server;

namespace Engine.Tests;

/// <summary>What someone meets who has only the page and a download of prices.</summary>
public sealed class NewUserTests : IDisposable
{
    private readonly SmallIndex small = new();

    public void Dispose() => small.Dispose();

    [Theory]
    [InlineData("", true)]
    [InlineData("prices: { adjusted: splits_and_dividends }", true)]
    [InlineData("prices: { adjusted: none }", false)]
    public void A_client_is_cautioned_while_the_closes_look_adjusted(string dataset, bool isCautioned)
    {
        var rows = SmallIndex.Prices.Trim().Split('\n').Select((row, at) => row + (at == 0 ? ",Dividends,Stock Splits" : ",0,0"));
        small.Folder.Write("data/prices.csv", string.Join('\n', rows));
        if (dataset.Length > 0)
        {
            small.Folder.Write("data/dataset.yaml", dataset);
        }

        small.Run("--client").Exits(0);

        Assert.Equal(isCautioned, small.Read("report.html").Contains("Caution: these returns may be wrong", StringComparison.Ordinal));
    }

    // A gains 10% and B 30%, so equal weights gain 20%.
    [Theory]
    [InlineData("USD")]
    [InlineData("INR")]
    public void The_equal_template_needs_only_closes_in_any_currency(string currency)
    {
        var (file, data) = (small.Folder.PathTo("basket.yaml"), small.Folder.PathTo("closes"));
        small.Folder.Write(
            "closes/prices.csv",
            "date,symbol,close\n2024-03-28,A,10\n2024-03-28,B,200\n2024-04-01,A,10\n2024-04-01,B,200\n2024-04-02,A,11\n2024-04-02,B,260\n"
        );
        Cli.Run("new", file, "--template", "equal").Exits(0);
        File.WriteAllText(file, File.ReadAllText(file).Replace("USD", currency, StringComparison.Ordinal));

        Assert.Contains("1200.00", Cli.Run("run", file, "--data", data, "--no-write").Exits(0).Out, StringComparison.Ordinal);
        Cli.Run("test", file).Exits(0);
    }

    [Fact]
    public async Task A_new_methodology_is_called_by_the_name_that_was_typed()
    {
        using var studio = new RunningStudio(new StudioSettings(null, null) { WorkingFolder = small.Folder.Root });
        var file = (string)(await studio.AskAsync("create", new { name = "Green $1 #2" }))["methodology"];

        Assert.Equal(["name: \"Green $1 #2\"", "    name: \"Green $1 #2\""], File.ReadLines(file).Where(line => line.Contains("Green")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_example_with_functions_is_offered_only_where_they_run(bool allowScripts)
    {
        using var studio = new RunningStudio(new StudioSettings(null, null) { Load = new() { AllowScripts = allowScripts } });
        var examples = (await studio.AskAsync("start", new { }))["examples"].AsArray();

        Assert.Equal(allowScripts, examples.Any(one => (string)one["id"] == "examples/csharp-function"));
    }

    [Fact]
    public async Task A_file_with_functions_is_told_what_the_page_can_do()
    {
        using var studio = new RunningStudio(small, "examples/csharp-function");
        var file = (string)(await studio.AskAsync("session", new { }))["editions"][0];
        var answer = (await studio.AskAsync("check", new { file })).ToJsonString();

        Assert.Contains("the page cannot switch them on", answer, StringComparison.Ordinal);
        Assert.DoesNotContain("add --allow-scripts", answer, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("close * shares", "nonsense")]
    [InlineData("close * shares", "Months(12).Days.Average(d => d.close)")]
    public async Task A_comparison_says_when_the_saved_text_is_at_fault(string good, string bad)
    {
        File.WriteAllText(small.Methodology, SmallIndex.Yaml.Replace(good, bad, StringComparison.Ordinal));
        using var studio = new RunningStudio(small);
        var edited = await studio.EditAsync(small.Methodology, _ => SmallIndex.Yaml);

        Assert.StartsWith("your edited text runs", await studio.RefusedAsync("download/paper", edited), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_review_before_the_period_says_how_to_see_its_weights()
    {
        using var studio = new RunningStudio(small);
        var late = await studio.AskAsync("result", new { periodFrom = "2024-02-29", date = "2024-02-01" });
        var early = await studio.AskAsync("result", new { periodFrom = "2024-02-01", date = "2024-02-01" });

        Assert.EndsWith("start on or before 1 Feb 2024 under Period.", (string)late["basis"], StringComparison.Ordinal);
        Assert.Equal(("Chosen on the data of 31 Jan 2024.", 0.6), ((string)early["basis"], (double)early["seats"][0]["weight"]));
    }

    [Theory]
    [InlineData("USD", true)]
    [InlineData("THB", false)]
    public async Task A_benchmark_in_another_currency_has_a_warning(string currency, bool isWarned)
    {
        small.Folder.Write(
            "data/levels.csv",
            $"date,index,level,currency\n2024-02-01,WIDE,100,{currency}\n2024-03-01,WIDE,105,{currency}\n"
        );
        using var studio = new RunningStudio(small);
        var result = await studio.AskAsync("result", new { benchmark = "WIDE" });

        Assert.NotNull(result["benchmark"]);
        Assert.Equal(isWarned, result["notices"].ToJsonString().Contains("is in USD and the index in THB", StringComparison.Ordinal));
    }
}
