using System.Xml.Linq;

namespace Engine.Tests.Library;

public class PackageTests
{
    [Fact]
    public void The_library_depends_on_every_package_that_its_inner_assemblies_need()
    {
        var inner = LayerTests.Layers.TakeWhile(layer => layer != "Api");

        Assert.Equal(inner.SelectMany(PackagesOf).Distinct().Order(), PackagesOf("Api").Order());
    }

    private static IEnumerable<string> PackagesOf(string folder) =>
        XDocument
            .Load(Directory.GetFiles(Repository.PathTo($"engine/{folder}"), "*.csproj").Single())
            .Descendants("PackageReference")
            .Where(reference => reference.Attribute("PrivateAssets") is null)
            .Select(reference => reference.Attribute("Include").Value);
}
