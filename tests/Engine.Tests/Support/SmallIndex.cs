namespace Engine.Tests;

/// <summary>
/// The two largest of three made-up stocks, reviewed monthly, in a temporary folder. From 1 February A and B go from 50
/// to 55, so the level goes from 100 to 110. On 1 March C replaces B, and A and C go from 58 to 63.8, which gives 121.
/// </summary>
internal sealed class SmallIndex : IDisposable
{
    public const string Yaml = """
        name: Top two
        edition: first
        currency: THB
        parameters: { seats: 2 }
        schedules:
          monthly: { day: first trading day }
        indices:
          TOP:
            base: { date: 2020-01-02, value: 100 }
            review:
              rule: "3.10"
              schedule: monthly
              ranking: { by: close * shares, assumption: Size is taken at the cut-off. }
              select: { count: seats }
              reserves: 1

        """;

    /// <summary>To follow <see cref="Yaml"/>: an index that needs a column which the data lacks.</summary>
    public const string GreenIndex = """
          GREEN:
            base: 100
            review:
              schedule: monthly
              filters: [{ rule: "4.2", keep: greenness > 5 }]
        fields:
          greenness: number

        """;

    public const string Prices = """
        date,symbol,close,shares
        2024-01-31,A,30,100
        2024-01-31,B,20,100
        2024-01-31,C,10,100
        2024-02-01,A,30,100
        2024-02-01,B,20,100
        2024-02-01,C,10,100
        2024-02-29,A,33,100
        2024-02-29,B,22,100
        2024-02-29,C,25,100
        2024-03-01,A,36.3,100
        2024-03-01,B,29,100
        2024-03-01,C,27.5,100

        """;

    public SmallIndex()
    {
        Folder.Write("top.yaml", Yaml);
        Folder.Write("data/securities.csv", "symbol\nA\nB\nC\n");
        Folder.Write("data/prices.csv", Prices);
    }

    public TempFolder Folder { get; } = new();

    public string Methodology => Folder.PathTo("top.yaml");

    public string Data => Folder.PathTo("data");

    public string Out => Folder.PathTo("out");

    public string Read(string output) => File.ReadAllText(Path.Combine(Out, output));

    public CliResult Run(params string[] more) =>
        Cli.Run(["run", Methodology, "--data", Data, "--out", Out, "--from", "2024-02-01", .. more]);

    public void Dispose() => Folder.Dispose();
}
