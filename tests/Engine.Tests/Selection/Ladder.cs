using Engine.Tests.Calculation;
using MethodologyEngine.Calculation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace Engine.Tests.Selection;

/// <summary>
/// A market for one index, X, that is reviewed on 1 February, 1 March and 1 April. Each argument gives the sizes at one cut-off,
/// as "A1=30 A2=20". A symbol's first letter is its sector, and its first two characters are its issuer.
/// </summary>
internal sealed class Ladder(params string[] sizes)
{
    public static readonly string[] Reviews = ["2024-02-01", "2024-03-01", "2024-04-01"];
    private static readonly string[] Cutoffs = ["2024-01-31", "2024-02-29", "2024-03-29"];

    /// <summary>Further keys of the methodology.</summary>
    public string More { get; init; } = "";

    /// <summary>A security that is delisted on 29 February.</summary>
    public string Delisted { get; init; }

    /// <summary>The published list of 1 February.</summary>
    public string Published { get; init; }

    private IEnumerable<string> Symbols => sizes.SelectMany(Pairs).Select(pair => pair[0]).Distinct();

    public static string Sorted(IEnumerable<string> symbols) => string.Join(' ', symbols.Order(StringComparer.Ordinal));

    public string Yaml(string review) =>
        $$"""
            name: Test
            currency: THB
            fields: { size: number }
            schedules:
              review: { day: first trading day }
              march: { day: first trading day, months: Mar }
              late: { day: last trading day }
            indices:
              X:
                base: 100
                review: { {{review}} }
            {{More}}
            """;

    public (string Name, string Csv)[] Tables()
    {
        var days = Cutoffs.Take(sizes.Length).Concat(Reviews.Take(sizes.Length)).Concat(Delisted is null ? [] : [Cutoffs[1]]).Distinct();
        var prices =
            from day in days.Order(StringComparer.Ordinal)
            from symbol in Symbols
            where symbol != Delisted || string.CompareOrdinal(day, Cutoffs[1]) < 0
            select $"{day},{symbol},1,100";
        var securities = Symbols.Select(symbol => $"{symbol},{symbol[0]},{symbol[..2]},{(symbol == Delisted ? Cutoffs[1] : "")}");
        var facts = sizes.SelectMany((month, i) => Pairs(month).Select(pair => $"{Cutoffs[i]},{pair[0]},{pair[1]}"));
        List<(string, string)> tables =
        [
            ("securities", string.Join('\n', securities.Prepend("symbol,sector,issuer,delisted"))),
            ("prices", string.Join('\n', prices.Prepend("date,symbol,close,shares"))),
            ("facts", string.Join('\n', facts.Prepend("date,symbol,size"))),
        ];
        if (Published is not null)
        {
            tables.Add(
                ("members", "date,index,symbol" + string.Concat(Published.Split(' ').Select(symbol => $"\n{Reviews[0]},X,{symbol}")))
            );
        }

        return [.. tables];
    }

    public Market Market() => Runs.Tables(Tables());

    public RunResult Run(string review, RunSettings settings = null) =>
        Calculator.Run(Runs.Yaml(Yaml(review)), Market(), settings ?? new RunSettings());

    /// <summary>The members after the last review.</summary>
    public string Members(string review) => Sorted(Run(review).Members("X", Reviews[sizes.Length - 1]));

    /// <summary>Writes the data into a folder, and gives its path.</summary>
    public string WriteData(TempFolder folder)
    {
        foreach (var (name, csv) in Tables())
        {
            folder.Write($"data/{name}.csv", csv + "\n");
        }

        return folder.PathTo("data");
    }

    private static IEnumerable<string[]> Pairs(string month) => month.Split(' ').Select(pair => pair.Split('='));
}
