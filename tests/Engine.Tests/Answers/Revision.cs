using Newtonsoft.Json.Linq;

namespace Engine.Tests.Answers;

/// <summary>
/// Five made-up stocks of 100 shares, reviewed on 1 February and 1 March. Their closes are 50, 40, 30, 20 and 10, but from 29 February
/// R closes at 45. P has a free float of 10% and Q a score of 1; the others have 50% and 5.
/// </summary>
internal sealed class Revision : IDisposable
{
    private const string Head = """
        name: Five
        currency: THB
        fields: { free_float: fraction, score: number }
        schedules: { review: { day: first trading day } }
        measures: { size: close * shares }

        """;

    private readonly TempFolder folder = new();

    public Revision()
    {
        folder.Write(
            "data/securities.csv",
            "symbol,name,sector,free_float,score\n"
                + "P,Pier,Ports,0.1,5\nQ,Quay,Ports,0.5,1\nR,Rail,Roads,0.5,5\nS,Span,Roads,0.5,5\nT,Toll,Roads,0.5,5\n"
        );
        string[] days = ["2024-01-31", "2024-02-01", "2024-02-29", "2024-03-01"];
        var rows = days.SelectMany(
            (day, i) => new[] { "P,50", "Q,40", i < 2 ? "R,30" : "R,45", "S,20", "T,10" }.Select(row => $"{day},{row},100\n")
        );
        folder.Write("data/prices.csv", "date,symbol,close,shares\n" + string.Concat(rows));
    }

    public string Out => folder.PathTo("out");

    public string Report => File.ReadAllText(Path.Combine(Out, "report.html"));

    public CliResult Diff(string current, string proposed, params string[] options) =>
        Run(["diff", Write("current.yaml", current), Write("proposed.yaml", proposed), .. options]);

    public CliResult Run(params string[] arguments) => Cli.Run([.. arguments, "--data", folder.PathTo("data"), "--from", "2024-02-01"]);

    public string Write(string name, string rules) => folder.Write(name, Head + rules);

    /// <summary>The row of differences.csv for a security at the second review.</summary>
    public static JToken Move(CliResult result, string symbol, string index = "X") =>
        result
            .Json["differences"]
            .Single(row => ((string)row["date"], (string)row["index"], (string)row["symbol"]) == ("2024-03-01", index, symbol));

    public void Dispose() => folder.Dispose();
}
