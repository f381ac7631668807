namespace Engine.Tests.Data;

/// <summary>Mistakes that are easily made in a first data folder, and what is said of them.</summary>
public sealed class FirstFolderTests : IDisposable
{
    private const string Whole = "name: T\ncurrency: USD\nuniverses: { all: {} }\nindices: { X: { members: all, base: 1000 } }";
    private const string Prices = "date,symbol,close;2024-01-01,A,10;2024-01-01,B,10;2024-01-02,A,20;2024-01-02,B,10";
    private const string Values = "symbol,marketCap;A,6000;B,1000";
    private const string Holdings =
        "Ticker,Name,Asset Class,Market Value,Weight (%),Shares,Currency,Market Currency;"
        + "A,A,Equity,6000,50,300,USD,USD;B,B,Equity,1000,50,100,USD,USD";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("", "'Shares' is used for 'shares'")]
    [InlineData("securities: { columns: { shares: { calculate: market_value / close } } }", "'Market Value' is used for 'shares'")]
    public void A_funds_position_is_not_taken_for_the_companys_size_in_silence(string dataset, string warning)
    {
        Says(Run(Whole, dataset, ("securities.csv", Holdings)).Exits(0), warning, "`securities: { like: ishares }`");
    }

    [Fact]
    public void Only_a_column_that_is_used_is_doubted()
    {
        var counted = ("prices.csv", "date,symbol,close,shares;2024-01-01,A,10,1;2024-01-01,B,10,1;2024-01-02,A,20,1;2024-01-02,B,10,1");
        var byValue = Keeping("market_value > 0");
        var abroad = Holdings.Replace("100,USD,USD", "100,USD,EUR", StringComparison.Ordinal);

        Assert.DoesNotContain("layout", Text(Run(Whole, "", counted, ("securities.csv", Holdings)).Exits(0)), StringComparison.Ordinal);
        Says(Run(byValue + "\nfields: { market_value: number }", "", counted), "that column is 'fund_value'");
        Says(Run(Whole, "", counted, ("securities.csv", abroad)), "that column is 'fund_currency'");
        Assert.DoesNotContain("layout", Text(Run(Whole, "securities: { like: none }").Exits(0)), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("marketCap * close", "400 times more")]
    [InlineData("close / marketCap", "times less")]
    [InlineData("marketCap", "20 times more")]
    public void A_count_must_be_worth_the_market_value_that_it_comes_from(string formula, string off)
    {
        Says(Run(Whole, Calculating(formula), ("securities.csv", Values)).Exits(2), off, "calculate: marketCap / close");
    }

    [Fact]
    public void A_given_count_that_is_a_hundred_times_off_is_refused()
    {
        var file = ("securities.csv", "symbol,shares,marketCap;A,3,6000;B,1,1000");

        Says(Run(Whole, "", file).Exits(2), "100 times less", "other_value: 'marketCap'");
        Run(Whole, "securities: { columns: { other_value: 'marketCap' } }").Exits(0);
    }

    // 300 and 100 shares: 1000 × 7000 / 4000.
    [Theory]
    [InlineData("marketCap / close", "symbol,marketCap;A,6.000T;B,1000B")]
    [InlineData("marketCap / close", "symbol,marketCap;A,227.4M;B,37.9M")]
    [InlineData("marketCap * 1_000_000 / close", Values)]
    [InlineData("marketCap * rate / close", "symbol,marketCap,rate;A,6000,150;B,1000,150")]
    [InlineData("count", "symbol,count,marketCap;A,300,0.006;B,100,0.001")]
    public void Market_values_may_be_shortened_or_in_another_unit(string formula, string rows)
    {
        Run(Whole, Calculating(formula), ("securities.csv", rows)).Exits(0);

        Assert.Contains("1750.00", LastRow(), StringComparison.Ordinal);
    }

    // At the first day's closes, 600 and 100 shares: 1000 × 13000 / 7000.
    [Theory]
    [InlineData("snap_2024-01-01.csv", "")]
    [InlineData("snap.csv", "As of 1 January 2024;")]
    public void A_snapshot_is_dated_by_its_name_or_title(string name, string title)
    {
        Run(Whole, Calculating("marketCap / close", name), (name, title + Values)).Exits(0);

        Assert.Contains("1857.14", LastRow(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("snap_01-02-2024.csv", "")]
    [InlineData("snap_010224.csv", "")]
    [InlineData("snap_2024-01-01.csv", "As of 2023-12-29;")]
    [InlineData("snap.csv", "As of 2023-12-29;Printed 2024-01-05;")]
    public void An_unclear_date_is_not_guessed(string name, string title)
    {
        Says(Run(Whole, Calculating("marketCap / close", name), (name, title + Values)).Exits(0), "date: { value: YYYY-MM-DD }");
        Assert.Contains("1750.00", LastRow(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_missing_column_is_looked_for_in_the_files_that_are_not_read()
    {
        var ofSector = Keeping("sector == \"Oil\"");
        (string, string)[] files = [("list.csv", "Symbol,GICS Sector;A,Oil;B,Oil"), ("caps.csv", Values), ("notes.txt", "")];

        Says(Run(Whole, "", files).Exits(2), "`securities: [{ file: caps.csv, columns: { shares: { calculate: marketCap / close } } }]`");
        Says(Run(ofSector, "").Exits(2), "list.csv has it, but is not read", "`securities: [list.csv]`");
        Says(Run(ofSector, Calculating("marketCap / close", "caps.csv")).Exits(2), "`securities: [..., list.csv]`");
    }

    [Theory]
    [InlineData("prices: { file: 'p?.csv', where: symbol == EQ }", "a text needs double quotes")]
    [InlineData("prices: { file: 'p?.csv', where: symbol == \"A\" or \"B\" }", "write: symbol is \"A\" or \"B\"")]
    [InlineData("prices: { file: 'p?.csv', where: symbol != \"A\" or \"B\" }", "write: symbol is not (\"A\" or \"B\")")]
    [InlineData("where: close > 0", "under the table that it is for: securities, prices")]
    [InlineData("securities: { columns: { shares: marketCap / close } }", "`shares: { calculate: marketCap / close }`")]
    public void A_mistake_in_the_settings_is_told_once_with_what_to_write(string dataset, string hint)
    {
        var run = Run(Whole, dataset, ("securities.csv", Values), ("p1.csv", Prices), ("p2.csv", Prices)).Exits(2);

        Says(run, hint);
        Assert.Single(run.Error.Split('\n'), line => line.Contains("error:", StringComparison.Ordinal));
    }

    [Fact]
    public void A_restated_count_is_blamed_on_its_own_row()
    {
        var run = Run(
            Whole,
            "",
            ("prices.csv", "date,symbol,close;2024-01-01,A,10;2024-01-02,A,5;2024-01-03,A,5"),
            ("actions.csv", "date,symbol,action,ratio;2024-01-02,A,split,2"),
            ("facts.csv", "date,symbol,shares;2024-01-01,A,100;2024-01-03,A,100")
        );

        Says(run, "facts.csv:3: warning: the shares of A stay at 100", "actions.csv:2");
    }

    private static string Keeping(string condition) =>
        "name: T\ncurrency: USD\nschedules: { review: { day: 2nd trading day, months: [Jan], cutoff: 1 trading days before } }\n"
        + $"indices: {{ X: {{ base: 1000, review: {{ filters: [{{ name: F, keep: '{condition}' }}] }} }} }}";

    private static string Calculating(string formula, string file = "securities.csv") =>
        $"securities: {{ file: {file}, columns: {{ shares: {{ calculate: {formula} }} }} }}";

    private static string Text(CliResult run) => run.Out + run.Error;

    private static void Says(CliResult run, params string[] parts) =>
        Assert.All(parts, part => Assert.True(Text(run).Contains(part, StringComparison.Ordinal), Text(run)));

    private string LastRow() => File.ReadLines(folder.PathTo("out/levels.csv")).Last();

    private CliResult Run(string rules, string dataset, params (string Name, string Rows)[] files)
    {
        foreach (var (name, rows) in files.Prepend(("prices.csv", Prices)))
        {
            folder.Write($"data/{name}", rows.Replace(';', '\n') + "\n");
        }

        folder.Write("data/dataset.yaml", dataset);
        return Cli.Run("run", folder.Write("index.yaml", rules), "--data", folder.PathTo("data"), "--out", folder.PathTo("out"));
    }
}
