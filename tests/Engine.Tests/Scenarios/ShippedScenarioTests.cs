using Engine.Tests.Yaml;
using MethodologyEngine.Analysis.Scenarios;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;
using NJsonSchema;

namespace Engine.Tests.Scenarios;

[Collection(nameof(ScenarioRunner))]
public class ShippedScenarioTests
{
    /// <summary>Shared within the collection, so that each market is built once.</summary>
    internal static readonly ScenarioRunner Runner = new();
    private static readonly Dictionary<string, ScenarioSuite> Suites = [];

    internal static IEnumerable<string> Series() =>
        (Directory.Exists(Repository.PathTo("methodologies")) ? Directory.GetDirectories(Repository.PathTo("methodologies")) : []).Append(
            Sample.Folder
        );

    internal static string Relative(string path) => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/');

    private static IEnumerable<string> Paths() =>
        Series()
            .SelectMany(series => Directory.EnumerateFiles(series, "*", SearchOption.AllDirectories))
            .Where(YamlFile.IsScenariosName)
            .Select(Relative)
            .Order(StringComparer.Ordinal);

    private static ScenarioSuite SuiteOf(string file) =>
        Suites.GetValueOrDefault(file) ?? (Suites[file] = ScenarioSuite.Load([Repository.PathTo(file)]));

    public static TheoryData<string> Files() => [.. Paths()];

    public static TheoryData<string, int, string, string> Cases()
    {
        TheoryData<string, int, string, string> cases = [];

        // A file with mistakes has no cases, and fails the test of files.
        foreach (var file in Paths().Where(file => Record.Exception(() => SuiteOf(file)) is not ProblemException))
        {
            foreach (var one in SuiteOf(file).Cases)
            {
                cases.Add(one.Name, one.At.Line, one.Edition, file);
            }
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Scenario_passes(string name, int line, string edition, string file)
    {
        var outcome = Runner.Run(SuiteOf(file).Cases.Single(one => one.At.Line == line && one.Name == name && one.Edition == edition));

        Assert.True(outcome.Passed, string.Join('\n', outcome.Lines.Prepend(name)));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public async Task A_file_reads_cleanly_fits_the_schema_and_needs_no_data_folder(string file)
    {
        var schema = await JsonSchema.FromJsonAsync(SchemaWriter.Write(typeof(ScenarioFileDefinition)));

        Assert.Empty(SuiteOf(file).Warnings);
        Assert.Empty(schema.Validate(GeneratedFileTests.AsJson(File.ReadAllText(Repository.PathTo(file)))));
        Assert.All(SuiteOf(file).Cases, one => Assert.Null(one.Scenario.Definition.Data));
    }

    [Fact]
    public void The_schema_and_the_page_of_keys_are_current()
    {
        GeneratedFileTests.AssertCurrent("schemas/scenario.schema.json", SchemaWriter.Write(typeof(ScenarioFileDefinition)));
        GeneratedFileTests.AssertCurrent(
            "docs/scenario-keys.md",
            ReferenceWriter.Write(typeof(ScenarioFileDefinition), "Keys of a scenario file")
        );
    }
}
