using nietras.SeparatedValues;

namespace Engine.Tests.Publishing;

/// <summary>
/// Three made-up stocks, capped at 50% each month, with a record and a data folder that grows. A, B and C stand at 60, 20 and 20
/// until 29 February, so A is capped, and they weigh 50%, 25% and 25%. On 1 March A gains 10% and B doubles, which gives 130.
/// On 4 March A has gained 20%, which gives 135, and on 5 March C has doubled too, which gives 160.
/// </summary>
internal sealed class Desk : IDisposable
{
    public const string Yaml = """
        name: Capped three
        currency: THB
        parameters: { cap: 50% }
        fields: { free_float: fraction }
        schedules:
          monthly: { day: first trading day, cutoff: 1 trading day before }
        indices:
          CAP:
            base: { date: 2024-02-01, value: 100 }
            review: { schedule: monthly, ranking: close * shares, select: 3 }
            weighting: { caps: [{ limit: cap }] }

        """;

    private readonly TempFolder folder = new();

    public Desk() => Write("rules.yaml", Yaml);

    /// <summary>By date, the closes of A, B and C. A dash is no price.</summary>
    public SortedDictionary<string, string> Closes { get; } =
        new(StringComparer.Ordinal)
        {
            ["2024-01-31"] = "60 20 20",
            ["2024-02-01"] = "60 20 20",
            ["2024-02-28"] = "60 20 20",
            ["2024-02-29"] = "60 20 20",
            ["2024-03-01"] = "66 40 20",
            ["2024-03-04"] = "72 40 20",
            ["2024-03-05"] = "72 40 40",
        };

    public string Record => PathTo("record");

    /// <summary>The rows of a CSV file, each as some of its cells with spaces between.</summary>
    public static string[] Rows(string file, params string[] columns)
    {
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromFile(file);
        var rows = new List<string>();
        foreach (var row in reader)
        {
            rows.Add(string.Join(' ', row[columns].ToStringsArray()));
        }

        return [.. rows];
    }

    public string PathTo(string name) => folder.PathTo(name);

    public void Write(string name, string text) => folder.Write(name, text);

    /// <summary>Writes the prices up to a day, and closes into the folder "out".</summary>
    public CliResult Close(string lastDay, params string[] more)
    {
        WritePrices(lastDay);
        return Command("close", ["--record", Record, .. more]);
    }

    public CliResult Restate(string from, params string[] more) =>
        Command("restate", ["--record", Record, "--from", from, "--reason", "B closed at 40", .. more]);

    public CliResult Command(string command, params string[] more) =>
        Cli.Run([command, PathTo("rules.yaml"), "--data", PathTo("data"), "--out", PathTo("out"), .. more]);

    public void WritePrices(string lastDay)
    {
        var rows =
            from day in Closes
            where string.CompareOrdinal(day.Key, lastDay) <= 0
            from price in day.Value.Split(' ').Zip("ABC")
            where price.First != "-"
            select $"{day.Key},{price.Second},{price.First},100\n";
        Write("data/prices.csv", "date,symbol,close,shares\n" + string.Concat(rows));
    }

    public string[] Out(string table, params string[] columns) => Rows(PathTo($"out/{table}.csv"), columns);

    public string[] History(string table, params string[] columns)
    {
        Cli.Run("history", "--record", Record, "--no-report", "--out", PathTo("history")).Exits(0);
        return Rows(PathTo($"history/{table}.csv"), columns);
    }

    public void Dispose() => folder.Dispose();
}
