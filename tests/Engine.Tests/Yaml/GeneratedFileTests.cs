using System.Globalization;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using Newtonsoft.Json.Linq;
using NJsonSchema;

namespace Engine.Tests.Yaml;

public class GeneratedFileTests
{
    private static readonly Task<JsonSchema> Methodology = JsonSchema.FromJsonAsync(SchemaWriter.Write(typeof(MethodologyDefinition)));

    internal static void AssertCurrent(string path, string text)
    {
        if (Environment.GetEnvironmentVariable("UPDATE_GENERATED") == "1")
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Repository.PathTo(path)));
            File.WriteAllText(Repository.PathTo(path), text);
        }

        Assert.True(File.ReadAllText(Repository.PathTo(path)) == text, $"{path} is stale. Run the tests with UPDATE_GENERATED=1.");
    }

    /// <summary>A file as an editor sees it, with YAML's own types.</summary>
    internal static JToken AsJson(string yaml) => AsJson(YamlParser.Parse(yaml, "test.yaml", new ProblemList()));

    private static JToken AsJson(YamlNode node) =>
        node switch
        {
            YamlMap map => new JObject(map.Entries.Select(entry => new JProperty(entry.Key.Text, AsJson(entry.Value)))),
            YamlList list => new JArray(list.Items.Select(AsJson)),
            YamlScalar { IsPlain: true, Text: "" or "~" or "null" or "NULL" } => JValue.CreateNull(),
            YamlScalar { IsPlain: true } plain when bool.TryParse(plain.Text, out var truth) => truth,
            YamlScalar { IsPlain: true } plain when long.TryParse(plain.Text, out var whole) => whole,
            YamlScalar { IsPlain: true } plain
                when double.TryParse(plain.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
            _ => ((YamlScalar)node).Text,
        };

    [Fact]
    public void The_schema_is_current() =>
        AssertCurrent("schemas/methodology.schema.json", SchemaWriter.Write(typeof(MethodologyDefinition)));

    [Fact]
    public void The_page_of_keys_is_current() =>
        AssertCurrent("docs/keys.md", ReferenceWriter.Write(typeof(MethodologyDefinition), "Keys of a methodology"));

    [Fact]
    public async Task Every_shipped_methodology_reads_and_fits_the_schema()
    {
        var schema = await Methodology;
        Assert.All(BuiltIns.Paths.Where(YamlFile.IsEditionName), path =>
        {
            var problems = new ProblemList();
            Assert.True(MethodologyReader.Load(BuiltIns.Prefix + path, problems)?.Sources[0].IsBuiltIn, string.Join('\n', problems.All));
            Assert.Empty(problems.All);
            Assert.Empty(schema.Validate(AsJson(File.ReadAllText(Repository.PathTo("methodologies/" + path)))));
        });
    }

    [Theory]
    [InlineData(ExtendsTests.Parent, true)]
    [InlineData(
        "extends: a\nindices: { B: ~, C: remove, A: { review: { filters: [{ name: Age, remove: true }], select: { rule: 5.10 } } } }",
        true
    )]
    [InlineData(
        Reading.Head + "universes: { a: { symbols: [NULL, TRUE, 0050] } }\nschedules: { a: { day: 15th, months: [january, Jul] } }",
        true
    )]
    [InlineData("name: A", false)]
    [InlineData(Reading.Head + "indices: { A: { reveiw: {} } }", false)]
    [InlineData(Reading.Head + "fields: { a: fracton }", false)]
    [InlineData(Reading.Head + "rounding: { level: two }", false)]
    public async Task The_schema_tells_valid_from_invalid(string yaml, bool isValid) =>
        Assert.Equal(isValid, (await Methodology).Validate(AsJson(yaml)).Count == 0);
}
