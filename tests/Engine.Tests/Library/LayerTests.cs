using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;

namespace Engine.Tests.Library;

public class LayerTests
{
    internal static readonly string[] Layers =
    [
        "Model",
        "MarketData",
        "Expressions",
        "Language",
        "Import",
        "Calculation",
        "Analysis",
        "Publication",
        "Reporting",
        "Demo",
        "Api",
        "Studio",
        "Cli",
    ];

    // What a front end may call in Analysis, beside reading properties. None of it calculates an index.
    private static readonly string[] Helpers =
    [
        // They put results into words, tables or pages.
        "CompletedRun.IsProForma",
        "ExplanationPage.Of",
        "IndexPerformance.AllOf",
        "IndexPerformance.Only",
        "RuleLines..ctor",
        "RuleLines.Of",
        "SecurityFacts..ctor",
        "SecurityFacts.Text",
        "RunManifest.Of",
        "RunTables.Word",
        "SuiteOutcome.Json",
        "TraceReader..ctor",
        "TraceReader.EditionOf",
        // They check a command's input.
        "Checkup.Of",
        "ShardFolders.RefuseMergeOverShard",
        "ShardFolders.RefuseOtherShard",
        "SweepGrids.Parse",
        "SweepGrids.ParseShard",
        // The editor completes the names of the data's columns, and marks the mistakes in a file of scenarios.
        "MarketSource.For",
        "MarketSource.With",
        "ScenarioReader.Read",
        // A copy or a revision takes its original's scenarios.
        "ScenarioFinder.Find",
    ];

    // `check` and the editor load a methodology that may have mistakes, or is not saved.
    private static readonly string[] Loaders =
    [
        "LoadOptions.ToSettings",
        "RunOptions.ToSettings",
        "Methodology..ctor",
        "DiffOptions.set_MayRead",
        "TestOptions.set_Reading",
        // The studio keeps only the rows that it shows.
        "RunOptions.set_Rows",
    ];

    [Fact]
    public void Each_project_uses_only_those_before_it()
    {
        var projects = Directory
            .GetDirectories(Repository.PathTo("engine"))
            .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
            .ToDictionary(FolderOf);

        Assert.Equal(Layers.Order(), projects.Keys.Order());
        Assert.Empty(
            from project in projects
            from reference in XDocument.Load(project.Value).Descendants("ProjectReference")
            let used = FolderOf(reference.Attribute("Include").Value)
            where !Layers.TakeWhile(layer => layer != project.Key).Contains(used)
            select $"{project.Key} uses {used}"
        );

        static string FolderOf(string project) => Path.GetFileName(Path.GetDirectoryName(project));
    }

    [Theory]
    [InlineData("methodology", "Run Review Explain Diff Sweep Merge Reconcile Test Live Close Restate History WriteTo WriteJUnit")]
    [InlineData("MethodologyEngine.Studio", "Run Explain")]
    public void A_front_end_calculates_only_through_the_public_library(string name, string calls)
    {
        var assembly = Assembly.Load(name);
        var used = MembersUsedBy(assembly).ToLookup(member => member.Module.Assembly.GetName().Name);
        var library = used["MethodologyEngine"].OfType<MethodBase>().ToList();

        Assert.DoesNotContain("MethodologyEngine.Calculation", assembly.GetReferencedAssemblies().Select(other => other.Name));
        Assert.Empty(used["MethodologyEngine.Analysis"].Where(member => !OnlyReads(member)).Select(NameOf).Except(Helpers));
        Assert.Empty(library.Where(method => !method.IsPublic && !OnlyReads(method)).Select(NameOf).Except(Loaders));
        Assert.Empty(calls.Split(' ').Except(library.Where(method => method.IsPublic).Select(method => method.Name)));
    }

    private static bool OnlyReads(MemberInfo member) =>
        member.Name.StartsWith("get_", StringComparison.Ordinal) || member.Name == "Deconstruct";

    private static string NameOf(MemberInfo member) => $"{member.DeclaringType.Name}.{member.Name}";

    // The methods and fields of other assemblies that its code names.
    private static List<MemberInfo> MembersUsedBy(Assembly assembly)
    {
        using var file = new PEReader(File.OpenRead(assembly.Location));
        var metadata = file.GetMetadataReader();
        return
        [
            .. metadata
                .MemberReferences.Where(handle => metadata.GetMemberReference(handle).Parent.Kind == HandleKind.TypeReference)
                .Select(handle => assembly.ManifestModule.ResolveMember(MetadataTokens.GetToken(handle))),
        ];
    }
}
