namespace Engine.Tests.Live;

/// <summary>A at 30 and B at 20, with 100 shares each, and a level of 100 on 1 February 2024. So one unit of price is 2 points.</summary>
internal sealed class TwoStocks : IDisposable
{
    public const string Rules = """
        name: Two stocks
        currency: THB
        parameters: { closing: "10:03" }
        universes:
          common: { filters: [{ keep: type == "common" }] }
        indices:
          TWO:
            members: common
            base: { date: 2024-02-01, value: 100 }

        """;

    public const string Intraday = """
        intraday:
          sessions:
            main: { open: "10:00", close: closing }
            additional: { open: "11:00", close: "11:01:30" }
          frequency: 60 seconds

        """;

    public const string Prices =
        "date,symbol,close,shares\n2024-01-31,A,30,100\n2024-01-31,B,20,100\n2024-01-31,P,5,100\n"
        + "2024-02-01,A,30,100\n2024-02-01,B,20,100\n2024-02-01,P,5,100\n";

    public TwoStocks(string yaml = Rules + Intraday)
    {
        Folder.Write("two.yaml", yaml);
        Folder.Write("data/securities.csv", "symbol,type\nA,common\nB,common\nP,preferred\n");
        Folder.Write("data/prices.csv", Prices);
    }

    public TempFolder Folder { get; } = new();

    public string[] Call => ["live", Folder.PathTo("two.yaml"), "--data", Folder.PathTo("data")];

    /// <summary>Each row is given from its hour, on 2 February.</summary>
    public static string Ticks(params string[] rows) =>
        "time,symbol,trade,bid,offer,session\n" + string.Concat(rows.Select(row => $"2024-02-02T{row}\n"));

    /// <summary>The lines under the header, without the date and the index.</summary>
    public static string[] Levels(CliResult result) =>
        [
            .. result
                .Exits(0)
                .Out.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .Select(line => line[11..].Replace(",TWO,THB", "", StringComparison.Ordinal)),
        ];

    public CliResult Live(string ticks, params string[] more) => Cli.RunWithInput(ticks, [.. Call, "--ticks", "-", .. more]);

    public void Dispose() => Folder.Dispose();
}
