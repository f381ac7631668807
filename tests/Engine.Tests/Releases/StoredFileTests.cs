namespace Engine.Tests.Releases;

/// <summary>
/// What users stored with a release still opens, and gives the same result. Each folder here is named after a release's commit,
/// and that release wrote its `results`. Never write them again: add a folder for a new release.
/// </summary>
public sealed class StoredFileTests : IDisposable
{
    private readonly TempFolder output = new();

    public void Dispose() => output.Dispose();

    [Fact]
    public void A_folder_of_editions_on_a_data_folder_gives_the_stored_run()
    {
        Cli.Run("run", Stored("editions"), "--data", Stored("data"), "--no-report", "--out", output.Root).Exits(0);

        AssertSameTables("results/run");
    }

    [Fact]
    public void One_edition_with_a_parameter_set_gives_the_stored_JSON()
    {
        string[] options = ["--set", "cap=35%", "--to", "2024-02-09", "--format", "json", "--no-report"];

        Cli.Run(["run", Stored("editions/2024.yaml"), "--data", Stored("data"), .. options, "--out", output.Root]).Exits(0);

        AssertSameTables("results/run-json");
    }

    [Fact]
    public void A_file_that_extends_a_built_in_gives_the_stored_review()
    {
        Cli.Run("review", Stored("revision/smaller.yaml"), "--date", "2025-01", "--index", "SET50", "--out", output.Root).Exits(0);

        AssertSameTables("results/review");
    }

    [Fact]
    public void Stored_scenarios_pass() =>
        Assert.Contains("4 passed, 0 failed", Cli.Run("test", Stored("editions"), Stored("revision")).Exits(0).Out);

    [Theory]
    [InlineData("results/run", "editions")]
    [InlineData("results/run-json", "editions/2024.yaml")]
    public void A_saved_run_equals_its_methodology_and_differs_from_a_revision(string saved, string methodology)
    {
        string[] diff = ["diff", Stored(saved), Stored(methodology), "--data", Stored("data")];

        Cli.Run(diff).Exits(0);
        Cli.Run([.. diff, "--set-b", "cap=30%"]).Exits(1);
    }

    [Fact]
    public void Stored_shards_merge_to_the_stored_sweep()
    {
        Cli.Run("sweep", "--merge", Stored("results/shards"), "--no-report", "--out", output.Root).Exits(0);

        AssertSameTables("results/sweep");
    }

    [Fact]
    public void The_sweep_calculated_again_is_the_stored_one()
    {
        Cli.Run("sweep", Stored("editions"), "--data", Stored("data"), "--vary", "cap=30%,40%,50%", "--no-report", "--out", output.Root)
            .Exits(0);

        AssertSameTables("results/sweep");
    }

    private static string Stored(string path) => Repository.PathTo($"tests/Engine.Tests/Releases/358f440/{path}");

    // The manifest is left out, since it names the engine's version and hashes the built-in files.
    private void AssertSameTables(string folder)
    {
        var tables = Directory.GetFiles(Stored(folder)).Where(file => Path.GetFileName(file) != "manifest.json").ToList();

        Assert.NotEmpty(tables);
        Assert.All(tables, file => Assert.Equal(File.ReadAllText(file), File.ReadAllText(output.PathTo(Path.GetFileName(file)))));
    }
}
