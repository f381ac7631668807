using System.Globalization;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace Engine.Tests.Calculation;

/// <summary>A small made-up market with listings, delistings, gaps, moves of market and every kind of action.</summary>
internal sealed class RandomMarket
{
    public static readonly (string, string)[] SmallIndices =
    [
        ("set50_size", "4"),
        ("set100_size", "7"),
        ("enough_liquid", "8"),
        ("fast_entry_rank", "2"),
        ("fast_entry_share", "20%"),
        ("min_theme_size", "1"),
    ];

    private readonly Dictionary<string, (string Header, List<(DateOnly Date, string Row)> Rows)> tables = new()
    {
        ["securities"] = ("symbol,type,market,country,listing,listed,delisted,industry,sector,icb", []),
        ["prices"] = ("date,symbol,close,volume,value,shares", []),
        ["facts"] = ("date,symbol,free_float,market,thsi,esg_rating", []),
        ["actions"] = ("date,symbol,action,ratio,price,amount,shares", []),
        ["statuses"] = ("symbol,status,from,to", []),
    };

    /// <param name="isStill">Prices move only as far as each action explains, so no price index should move at all.</param>
    public RandomMarket(int seed, bool isStill)
    {
        var random = new Random(seed);
        Days =
        [
            .. Enumerable
                .Range(0, 130)
                .Select(week => new DateOnly(2021, 6, 1).AddDays(week * 7))
                .SelectMany(day => new[] { day, day.AddDays(1) }),
        ];
        for (var s = 0; s < 16; s++)
        {
            var (symbol, first, end) = (
                $"S{s}",
                s < 12 ? 0 : random.Next(100, 240),
                s % 5 == 4 ? random.Next(245, 258) - (s < 12 ? 120 : 0) : Days.Length
            );
            Add(
                "securities",
                default,
                $"{symbol},common,SET,TH,sole,{(first == 0 ? "2000-01-03" : Days[first].Iso())},{(end < Days.Length ? Days[end].Iso() : "")},I{s % 2},{(s % 3 == 0 ? "BANK" : "FOOD")},{10 + (s % 3)}101010"
            );
            var (close, shares) = ((double)random.Next(20, 200), random.Next(1, 50) * 1e6);
            for (var day = first; day < end; day++)
            {
                var date = Days[day].Iso();
                if (day == first || random.Next(60) == 0)
                {
                    Add(
                        "facts",
                        Days[day],
                        $"{date},{symbol},0.{random.Next(18, 99)},{(s > 8 && random.Next(4) == 0 ? "mai" : "SET")},true,A"
                    );
                }

                if (s > 0 && day > first && random.Next(25) == 0)
                {
                    continue;
                }

                if (s > 6 && random.Next(500) == 0)
                {
                    Add("statuses", Days[day], $"{symbol},default,{date},");
                }

                switch (day == first ? -1 : random.Next(120))
                {
                    case 0:
                        Add("actions", Days[day], $"{date},{symbol},split,2,,,");
                        (close, shares) = (close / 2, shares * 2);
                        break;
                    case 1:
                        Add("actions", Days[day], $"{date},{symbol},rights,1,{close / 2:R},,");
                        (close, shares) = (close * 0.75, shares * 2);
                        break;
                    case 2:
                        Add("actions", Days[day], $"{date},{symbol},placement,,,,50000");
                        shares += 50000;
                        break;
                    case 3:
                        Add("actions", Days[day], $"{date},{symbol},cancellation,,,,20000");
                        shares -= 20000;
                        break;
                    case 4:
                        shares += 1000;
                        break;
                    case 5:
                        Add("actions", Days[day], $"{date},{symbol},stock_dividend,0.25,,,");
                        (close, shares) = (close / 1.25, shares * 1.25);
                        break;
                    case 6 when !isStill:
                        Add("actions", Days[day], $"{date},{symbol},dividend,,,{close / 50:R},");
                        break;
                    default:
                        break;
                }

                close *= isStill ? 1 : 1 + ((random.NextDouble() - 0.5) / 10);
                var volume = Math.Round(shares * random.NextDouble() / 30);
                Add("prices", Days[day], $"{date},{symbol},{close:R},{volume},{Math.Round(volume * close)},{shares:R}");
            }
        }
    }

    public DateOnly[] Days { get; }

    public void AddTable(string name, string header, IEnumerable<(DateOnly Date, string Row)> rows) => tables[name] = (header, [.. rows]);

    /// <summary>Puts its securities on the exchange HOME, and dates each delisting and status a day earlier, often on a holiday.</summary>
    public void ListAtHome()
    {
        var (header, rows) = tables["securities"];
        tables["securities"] = (header + ",exchange", rows.ConvertAll(row => (row.Date, Earlier(row.Row, cell: 6) + ",HOME")));
        tables["statuses"] = (tables["statuses"].Header, tables["statuses"].Rows.ConvertAll(row => (row.Date, Earlier(row.Row, cell: 2))));

        static string Earlier(string row, int cell) =>
            string.Join(',', row.Split(',').Select((text, i) => i == cell && text.Length > 0 ? Runs.Day(text).AddDays(-1).Iso() : text));
    }

    /// <summary>Adds trading days, through a security of another exchange that is not listed until long after.</summary>
    public void AddForeignDays(int seed)
    {
        var random = new Random(seed);
        Add("securities", default, $"AWAY,common,SET,TH,sole,2099-01-01,,I0,BANK,10101010,AWAY");
        foreach (
            var date in Enumerable.Range(-2, Days[^1].DayNumber - Days[0].DayNumber).Select(Days[0].AddDays).Where(_ => random.Next(3) > 0)
        )
        {
            Add("prices", date, $"{date.Iso()},AWAY,{random.Next(90, 110)},1,1,1");
        }
    }

    /// <param name="through">Drops the rows dated after it, but for the one security that keeps the calendar.</param>
    public Market Read(Random shuffler = null, DateOnly? through = null) =>
        Runs.Tables([
            .. tables.Select(table =>
            {
                var rows = table
                    .Value.Rows.Where(row =>
                        !(row.Date > through) || (table.Key == "prices" && row.Row.Contains(",S0,", StringComparison.Ordinal))
                    )
                    .Select(row => row.Row)
                    .ToArray();
                shuffler?.Shuffle(rows);
                return (table.Key, string.Join('\n', rows.Prepend(table.Value.Header)));
            }),
        ]);

    /// <summary>Writes what is known on an evening: its prices, the other rows up to the next trading day, and the calendar.</summary>
    public void WriteEvening(int day, TempFolder folder, int firstPriced = 0)
    {
        var next = Days[day + 1];
        foreach (var (name, (header, rows)) in tables)
        {
            var known = rows.Where(row => name == "prices" ? row.Date >= Days[firstPriced] && row.Date <= Days[day] : row.Date <= next)
                .Select(row => row.Row);
            folder.Write($"data/{name}.csv", string.Join('\n', (name == "securities" ? known.SelectMany(AsKnown) : known).Prepend(header)));
        }

        var coming = Enumerable.Range(1, Days[^1].DayNumber - Days[day].DayNumber).Select(Days[day].AddDays);
        folder.Write("data/calendar.csv", "date,open\n" + string.Concat(coming.Select(date => $"{date.Iso()},{Days.Contains(date)}\n")));

        IEnumerable<string> AsKnown(string security)
        {
            var cells = security.Split(',');
            cells[6] = cells[6] != "" && Runs.Day(cells[6]) <= next ? cells[6] : "";
            return Runs.Day(cells[5]) <= next ? [string.Join(',', cells)] : [];
        }
    }

    private void Add(string table, DateOnly date, FormattableString row) =>
        tables[table].Rows.Add((date, row.ToString(CultureInfo.InvariantCulture)));
}
