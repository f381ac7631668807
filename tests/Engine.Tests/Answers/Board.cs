namespace Engine.Tests.Answers;

/// <summary>
/// Six made-up stocks. On 1 February E and F lack free float, and D passes only once the volume is relaxed. A and B take the two seats,
/// and C, which ties with B, waits. B defaults on the 15th and C takes its seat. C is renamed CEE on the 29th.
/// </summary>
internal sealed class Board : IDisposable
{
    public const string Yaml = """
        name: Board
        currency: THB
        parameters: { min_float: 20%, min_volume: 10, seats: 2, cap: 60% }
        fields: { free_float: fraction }
        schedules:
          review: { day: first trading day }
        measures:
          size: close * shares
        universes:
          sound:
            filters: [{ rule: "1.1", name: Not in default, keep: '!HasStatus("default")' }]
        indices:
          ALL: { base: 100, members: sound }
          TOP:
            base: 100
            review:
              filters:
                - { rule: "2.1", name: Free float, keep: free_float >= min_float }
                - { rule: "2.2", name: Traded, keep: volume >= min_volume }
              relax:
                rule: "2.3"
                until: 4
                steps: [{ parameter: min_volume, to: 5, by: 5 }, { parameter: min_float, to: 15%, by: 5% }]
              ranking: size
              select: { rule: "3.1", count: seats }
              reserves: { rule: "3.2", count: 1 }
            weighting:
              factor: { rule: "4.1", value: free_float }
              caps: [{ rule: "4.2", limit: cap }]
          COPY: { base: 100, members: TOP }
          SUB: { base: 100, review: { from: TOP } }
          BUSY:
            base: 100
            review:
              filters: [{ rule: "6.1", keep: Months(1).Count(m => m.volume >= 5) >= 1 }]
        events:
          - { rule: "5.1", name: Default, when: status, status: default, in: TOP, then: remove }
          - { rule: "5.2", name: Refill, when: vacancy, in: TOP, then: promote }

        """;

    public Board()
    {
        Folder.Write("board.yaml", Yaml);
        Folder.Write("data/securities.csv", "symbol,name,free_float\nA,<b>Ay\u001b[31m,0.5\nB,,0.25\nC,,0.5\nD,,0.5\nE,,0.12\nF,,0.19\n");
        Folder.Write("data/statuses.csv", "symbol,status,from,to\nB,default,2024-02-15,\n");
        Folder.Write("data/actions.csv", "date,symbol,action,other\n2024-02-29,C,rename,CEE\n");
        (string Symbol, int Close, int Volume)[] stocks =
        [
            ("A", 60, 10),
            ("B", 20, 10),
            ("C", 20, 10),
            ("D", 10, 5),
            ("E", 90, 2),
            ("F", 80, 10),
        ];
        string[] days = ["2024-01-02", "2024-01-31", "2024-02-01", "2024-02-15", "2024-02-29", "2024-03-01"];
        Folder.Write(
            "data/prices.csv",
            "date,symbol,close,volume,shares\n"
                + string.Concat(
                    days.SelectMany(
                        (day, i) =>
                            stocks.Select(stock =>
                                $"{day},{(stock.Symbol == "C" && i >= 4 ? "CEE" : stock.Symbol)},"
                                + $"{stock.Close + (stock.Symbol == "A" && i > 2 ? 6 : 0)},{(i == 0 ? 0 : stock.Volume)},100\n"
                            )
                    )
                )
        );
    }

    public TempFolder Folder { get; } = new();

    public string Methodology => Folder.PathTo("board.yaml");

    public string Out => Folder.PathTo("out");

    /// <summary>Standard output without its layout.</summary>
    public static string Text(CliResult result) => string.Join(' ', result.Out.Split((char[])null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>A copy of the methodology with each text replaced by the one after it.</summary>
    public string Edited(params string[] edits) =>
        Folder.Write(
            "edited.yaml",
            edits
                .Chunk(2)
                .Aggregate(Yaml, (yaml, edit) =>
                {
                    Assert.Contains(edit[0], yaml);
                    return yaml.Replace(edit[0], edit[1], StringComparison.Ordinal);
                })
        );

    public CliResult Run(params string[] arguments) => Cli.Run([.. arguments, "--data", Folder.PathTo("data"), "--from", "2024-02-01"]);

    public void Dispose() => Folder.Dispose();
}
