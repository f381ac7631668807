namespace Engine.Tests;

/// <summary>
/// Two series on a made-up published index, with no securities. From Thursday 4 January the index gains 10%, loses 10% over
/// the weekend, and gains 10%. The fee is 0.1% a calendar day, so FEE goes 1000, 1099, 985.803, 1083.397497. Cash earns 0.01%
/// a day, so GEARED goes 1000, 1199.9, 959.56003, 1151.37608.
/// </summary>
internal sealed class SmallSeries : IDisposable
{
    public const string Yaml = """
        name: On a parent
        currency: USD
        parameters: { fee: 36%, gearing: 2 }
        series:
          FEE:
            name: Parent less a fee
            rule: "5.1"
            base: { date: 2024-01-04, value: 1000 }
            level: previous * (1 + Return(PARENT) - fee * days / 360)
          GEARED:
            base: { date: 2024-01-04, value: 1000 }
            measures:
              interest: DaysAgo(1).Rate(CASH) * days / 360
            level: previous * (1 + gearing * Return(PARENT) - interest)

        """;

    public const string Levels = """
        date,index,level
        2024-01-04,PARENT,100
        2024-01-05,PARENT,110
        2024-01-08,PARENT,99
        2024-01-09,PARENT,108.9

        """;

    public SmallSeries()
    {
        Folder.Write("series.yaml", Yaml);
        Folder.Write("data/levels.csv", Levels);
        Folder.Write("data/rates.csv", "date,name,value\n2024-01-02,CASH,3.6%\n");
    }

    public TempFolder Folder { get; } = new();

    public string Methodology => Folder.PathTo("series.yaml");

    public string Data => Folder.PathTo("data");

    public CliResult Command(string command, params string[] more) => Cli.Run([command, Methodology, "--data", Data, .. more]);

    public void Dispose() => Folder.Dispose();
}
