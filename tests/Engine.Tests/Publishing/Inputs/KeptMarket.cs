using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Import;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Publishing.Inputs;

/// <summary>Three made-up weeks of March 2024 with a row in every table, which a test edits as a user would edit the files.</summary>
internal sealed class KeptMarket
{
    public const string Rules = """
        name: Kept
        currency: USD
        fields:
          free_float: fraction
          profit: { table: financials, type: number }
        schedules:
          weekly: { day: every Monday }
        indices:
          ALL:
            review:
              schedule: weekly
              filters:
                - { name: Trades, keep: volume > 0 && profit > 0 && type is "common" }
            weighting: { factor: free_float }
            base: 1000
            variants: { price: {}, total: {} }
        series:
          MIX:
            level: previous * (1 + Return(ALL) / 2 + Return(BONDS) / 2 + Rate(CASH) / 360 + (Forward("EUR") - 1.1) / 100)
            base: { date: 2024-03-04, value: 1000 }
        """;

    public const string Plain = """
        name: Plain
        currency: USD
        schedules:
          review: { day: every Monday }
        indices:
          ALL: { review: {}, base: 1000, variants: { price: {}, total: {} } }
        """;

    public const string OnlySeries = """
        name: Kept series
        currency: USD
        series:
          DOUBLE:
            level: previous * (1 + 2 * Return(BONDS) - Rate(CASH) / 360)
            base: { date: 2024-03-04, value: 1000 }
        """;

    private static readonly string[] Daily = ["prices", "fx", "rates", "levels"];

    private readonly Dictionary<string, List<string>> tables = new()
    {
        ["securities"] =
        [
            "symbol,name,type,currency,listed,delisted,sector,free_float",
            "B,Bee,common,USD,2001-01-02,,Food,0.5",
            "D,Dee,common,EUR,2002-01-02,,Banks,0.6",
            "F,Eff,common,USD,2003-01-02,,Food,0.7",
            "H,Aitch,common,USD,2004-01-02,,Mines,0.8",
        ],
        ["prices"] = ["date,symbol,close,volume,value,shares"],
        ["fx"] = ["date,base,quote,rate,forward"],
        ["rates"] = ["date,name,value"],
        ["levels"] = ["date,index,level"],
        ["facts"] = ["date,symbol,free_float,rating", "2024-03-06,B,0.55,A", "2024-03-07,D,0.65,B"],
        ["financials"] =
        [
            "date,symbol,period,profit,revenue",
            .. from symbol in "BDFH" select $"2024-02-01,{symbol},2023,5,50",
            "2024-03-07,B,2023,6,60",
        ],
        ["statuses"] = ["symbol,status,from,to", "F,surveillance,2024-03-05,2024-03-07", "H,surveillance,2024-03-12,"],
        ["actions"] =
        [
            "date,symbol,action,ratio,price,amount,shares,other",
            "2024-03-06,B,dividend,,,0.25,,",
            "2024-03-20,F,dividend,,,0.5,,",
        ],
        ["members"] =
        [
            "date,index,symbol,role,factor,announced",
            "2024-03-04,OTHER,B,member,0.9,2024-03-01",
            "2024-03-04,OTHER,D,reserve,,2024-03-01",
        ],
        ["decisions"] = ["date,index,symbol,decision,value,reason,announced", "2024-03-07,ALL,H,factor,0.4,Thin,2024-03-05"],
        ["calendar"] = ["date,open", "2024-02-19,false", "2024-03-29,false"],
    };

    public KeptMarket()
    {
        foreach (var (day, date) in Days.Index())
        {
            tables["prices"]
                .AddRange(
                    "BDFH".Select((symbol, s) => $"{date.Iso()},{symbol},{100 + (10 * s) + ((day * (s + 2)) % 7)},500,900,{s + 1}000")
                );
            tables["fx"].Add($"{date.Iso()},EUR,USD,1.{10 + (day % 3)},1.{11 + (day % 3)}");
            tables["rates"].Add($"{date.Iso()},cash,0.0{3 + (day % 2)}");
            tables["levels"].Add($"{date.Iso()},BONDS,{200 + day}");
        }
    }

    public static DateOnly[] Days { get; } =
    [.. Enumerable.Range(0, 19).Select(Day("2024-03-04").AddDays).Where(TradingCalendar.IsWeekday)];

    public KeptMarket Without(params string[] names)
    {
        Array.ForEach(names, name => tables.Remove(name));
        return this;
    }

    /// <summary>Each edit is "table: +row", "table: -start of rows", or "table: old > new" in every row that has it.</summary>
    public KeptMarket Edit(string edits)
    {
        foreach (var edit in edits.Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            var (rows, change) = (tables[edit.Split(": ")[0]], edit.Split(": ")[1]);
            List<string> edited =
                change[0] == '+' ? [.. rows, change[1..]]
                : change[0] == '-' ? rows.FindAll(row => !row.Contains(change[1..], StringComparison.Ordinal))
                : rows.ConvertAll(row => row.Replace(change.Split(" > ")[0], change.Split(" > ")[1], StringComparison.Ordinal));
            Assert.NotEqual(rows, edited);
            tables[edit.Split(": ")[0]] = edited;
        }

        return this;
    }

    /// <summary>Gives each row of a table, but for its header, a new text.</summary>
    public KeptMarket Rewrite(string table, string header, Func<string[], string> row)
    {
        tables[table] = [header, .. tables[table].Skip(1).Select(text => row(text.Split(',')))];
        return this;
    }

    /// <param name="through">The last day of the tables that have a row a day.</param>
    /// <param name="from">Their first day.</param>
    public Market Read(Plan plan, string through = "2024-03-22", string from = "")
    {
        var texts = tables.Select(table => new TextTable(
            table.Key,
            table.Value[0].Split(','),
            table
                .Value.Skip(1)
                .Select((row, i) => new TextRow(row.Split(','), new Location(table.Key, i + 2)))
                .Where((_, i) => IsInFolder(table.Key, table.Value[i + 1].Split(',')[0]))
                .ToList(),
            new Location(table.Key, 1)
        ));
        return new MarketSource(request => MarketReader.Read([.. texts], "the test's market", request)).For([plan]);

        bool IsInFolder(string table, string date) =>
            !Daily.Contains(table) || (string.CompareOrdinal(date, from) >= 0 && string.CompareOrdinal(date, through) <= 0);
    }
}
