namespace Engine.Tests.Scenarios;

/// <summary>A small made-up methodology, and scenarios for it.</summary>
internal static class Sample
{
    public const string Head = """
        methodology: three.yaml
        from: 2024-02-01
        market:
          days: 2024-01-29..2024-02-09
          defaults: { close: 10, free_float: 50% }
          securities:
            S1..S6: { shares: 600 by -100 }
        scenarios:

        """;

    public static string Folder { get; } = Repository.PathTo("tests/Engine.Tests/Scenarios/Sample");

    public static string Methodology { get; } = File.ReadAllText(Path.Combine(Folder, "three.yaml"));

    public static string Scenario(params string[] lines) => Head + Item("A case", lines);

    public static string Item(string name, params string[] lines) =>
        $"  - name: {name}\n" + string.Concat(lines.Select(line => $"    {line}\n"));
}
