using MethodologyEngine.Import;
using MethodologyEngine.Import.Layouts;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Markets;

namespace Engine.Tests.Data;

/// <summary>The files are made up, under the publishers' headers.</summary>
public sealed class ShippedLayoutTests : IDisposable
{
    private const string OldNse =
        "SYMBOL,SERIES,CLOSE,LAST,TOTTRDQTY,TOTTRDVAL,TIMESTAMP,|AAA,EQ,10,9,5,50,04-MAR-2019,|AAA,N1,99,9,5,50,04-MAR-2019,|";

    private const string Holdings =
        "Made-up Fund|Fund Holdings as of,\"Mar 04, 2019\"|Inception Date,\"May 11, 2004\"|\u00A0|"
        + "Ticker,Name,Sector,Asset Class,Market Value,Weight (%),Shares,Price,Currency,Market Currency|"
        + "AAA,A Inc,Energy,EQUITY,\"1,000.00\",60.00,100,10,USD,CAD|-,Rights,Energy,Equity,1.00,0.00,1,1,USD,USD|"
        + "BBB,B Cash,Cash,Cash,5.00,40.00,5,1,USD,USD|\u00A0|\"The content here is made up, and is no advice.\"|";

    private readonly DataFolder data = new();

    public void Dispose() => data.Dispose();

    [Fact]
    public void Every_shipped_layout_describes_some_table() =>
        Assert.All(ShippedLayouts.Names, name =>
            Assert.Contains(DataTables.All, table => ShippedLayouts.Find(name).Listed(table).Count > 0)
        );

    [Theory]
    [InlineData("like: nse", "AAA 2019-03-04=10 2019-03-05=11 2019-03-06=12", "AAA 2019-03-04=50 2019-03-05=250000 2019-03-06=70")]
    [InlineData("prices: { like: nse, where: SERIES == \"EQ\" }", "AAA 2019-03-04=10 2019-03-06=12", "AAA 2019-03-04=50 2019-03-06=70")]
    [InlineData(
        "prices: { like: nse, columns: { value: { calculate: close * 2 } } }",
        "AAA 2019-03-04=10 2019-03-05=11 2019-03-06=12",
        "AAA 2019-03-04=20 2019-03-05=22 2019-03-06=24"
    )]
    public void Each_file_chooses_its_form_and_the_sources_keys_win(string dataset, string closes, string values)
    {
        var market = data.WithFiles("dataset.yaml", dataset, "prices/a.csv", OldNse)
            .WithFiles("prices/b.csv", "SYMBOL, SERIES, DATE1, CLOSE_PRICE, TTL_TRD_QNTY, TURNOVER_LACS|AAA, BE, 05-Mar-2019, 11, 5, 2.5|")
            .WithFiles("prices/c.csv", "TradDt,BizDt,TckrSymb,SctySrs,ClsPric,TtlTrfVal|2019-03-06,2019-03-06,AAA,EQ,12,70|")
            .Read();
        Assert.Equal((closes, values), (market.Show(), market.Show("value")));
    }

    [Fact]
    public void Moscows_history_gives_the_official_close_of_the_main_board()
    {
        const string Text =
            "history\n\nBOARDID;TRADEDATE;SHORTNAME;SECID;VALUE;LEGALCLOSEPRICE;CLOSE;VOLUME\nSMAL;2019-03-04;Берёза;AAA;9;;9;1\n"
            + "TQBR;2019-03-04;Берёза;AAA;50;10;10.5;5\nTQBR;2019-03-05;Берёза;AAA;0;;;0\nTQBR;2019-03-06;Берёза;AAA;55;0;11;5\n"
            + "\nhistory.cursor\n\nINDEX;TOTAL;PAGESIZE\n0;4;100\n";
        data.With("dataset.yaml", "like: moex").With("prices.csv", DataFolder.Encode(Text, 1251));
        Assert.Matches("^AAA 2019-03-04=10( 2019-03-05=10)? 2019-03-06=11$", data.Read().Show());
    }

    [Theory]
    [InlineData("PERMNO,date,TICKER,PRC,VOL,SHROUT")]
    [InlineData("PERMNO,DlyCalDt,Ticker,DlyPrc,DlyVol,ShrOut")]
    public void Crsp_has_midpoints_and_thousands(string header)
    {
        var rows = "|1,20190304,AAA,10,5,2|1,20190305,AAA,-11,-99,2|2,20190305,BBB,0,0,2|3,20190305,,,,|";
        var market = data.WithFiles("dataset.yaml", "like: crsp", "prices.csv", header + rows).Read();
        Assert.Equal("AAA 2019-03-04=10 2019-03-05=11", market.Show());
        Assert.Equal("AAA 2019-03-04=2000 2019-03-05=2000", market.Show("shares"));
    }

    [Theory]
    [InlineData("members")]
    [InlineData("facts")]
    [InlineData("securities")]
    public void Holdings_give_the_equities_and_no_share_counts(string table)
    {
        var found = data.WithFiles("dataset.yaml", "like: ishares", $"{table}/X.csv", Holdings).Inspect();
        Assert.Equal("", data.Problems());
        var file = found.Files.Single(file => file.Table == table);
        Assert.Equal(1, file.Rows);
        Assert.Equal(table == "securities" ? null : new DateOnly(2019, 3, 4), file.FirstDate);
        Assert.Equal("", found.Market.Prices.Columns.ContainsKey("shares") ? found.Market.Show("shares") : "");
    }

    [Fact]
    public void A_layout_of_ones_own_is_an_input()
    {
        data.WithFiles("dataset.yaml", "like: my/own.yaml", "my/own.yaml", "prices: { columns: { close: { from: Px, unit: pence } } }");
        var market = data.WithFiles("prices.csv", "date,symbol,Px|2019-03-04,AAA,250|").Read();
        Assert.Equal("AAA 2019-03-04=2.5", market.Show());
        Assert.Contains(market.Inputs, input => input.Name == "my/own.yaml");
    }

    [Theory]
    [InlineData("", "", "these headers match the layout nse: in dataset.yaml, write `prices: { like: nse }`")]
    [InlineData("like: nsee", "", "there is no layout 'nsee'")]
    [InlineData("like: gone.yaml", "", "there is no layout file 'gone.yaml'")]
    [InlineData("prices: { like: ecb }", "", "the layout ecb says nothing of prices (it is for fx)")]
    [InlineData("like: crsp", "", "prices.csv:1: error: this file fits no form that the layout crsp has for prices")]
    [InlineData("like: own.yaml", "prices:|  colums: {}", "own.yaml:2")]
    [InlineData("like: own.yaml", "prices:|  columns:|    close: CLOS", "own.yaml:3")]
    [InlineData("like: own.yaml", "prices: { like: nse }", "a layout cannot be like another")]
    [InlineData("like: own.yaml", "prices: [{ dates: dmy }, { dates: mdy }]", "this form fits every file")]
    [InlineData("like: own.yaml", "prices: [{ headers: A, separator: tab }, { separator: comma }]", "another `separator`")]
    public void Faults_are_named(string dataset, string layout, string expected) =>
        Assert.Contains(expected, data.WithFiles("dataset.yaml", dataset, "own.yaml", layout, "prices.csv", OldNse).Problems());

    [Fact]
    public void A_match_is_noted_without_a_warning()
    {
        var found = data.WithFiles("prices.csv", OldNse.Replace("AAA,N1", "BBB,N1")).Inspect();
        Assert.Empty(found.Problems);
        Assert.Contains(found.Files.Single(file => file.Table == "prices").Notes, note => note.Contains("like: nse"));
    }

    [Theory]
    [InlineData("", "Date,EUR/USD,USDJPY=X|2019-03-04,1.25,|2019-03-05,,110|", "EUR USD 1.25, USD JPY 110")]
    [InlineData("like: ecb", "Date, USD, JPY, |4 March 2019, 1.25, N/A, |", "EUR USD 1.25")]
    [InlineData("fx: { columns: { quote: { value: INR } } }", "Rates||Date;USD|04.03.2019;70,5|Source: made up|", "USD INR 70.5")]
    [InlineData(
        "fx: { columns: { quote: { value: INR }, base: { codes: { YEN: JPY, Remarks: '-' } }, "
            + "rate: { calculate: 'Column(\"base\") == \"JPY\" ? rate / 100 : rate' } } }",
        "Date,USD,YEN,Remarks|2019-03-04,70,64,late|",
        "JPY INR 0.64, USD INR 70"
    )]
    public void Rates_may_be_wide(string dataset, string rates, string expected) =>
        Assert.Equal(expected, string.Join(", ", RatesOf(data.WithFiles("dataset.yaml", dataset, "fx.csv", rates).Root).Select(Show)));

    [Theory]
    [InlineData("", "Date,USD,GBP|2019-03-04,70,90|", "does not say against which currency")]
    [InlineData("like: ecb", "Date,USD,100 JPY|2019-03-04,1,2|", "neither a currency nor a pair")]
    [InlineData("like: ecb", "Date,USD/JPY|2019-03-04,110|", "against what dataset.yaml says")]
    [InlineData("like: ecb", "Date,USD,JPY|2019-03-04,1,25,130|", "this row has 4 cells, but the header has 3")]
    public void Wide_rates_in_doubt_are_refused(string dataset, string rates, string expected) =>
        Assert.Contains(expected, data.WithFiles("dataset.yaml", dataset, "fx.csv", rates).Problems());

    [Theory]
    [InlineData("Symbol,Security,GICS Sector,GICS Sub-Industry", "symbol name sector industry")]
    [InlineData("Security,Sector,GICS Sector,GICS Industry", "symbol sector gics_sector industry")]
    [InlineData("Ticker,GICS Sub-Industry,GICS Industry,GICS Industry Group", "symbol gics_sub_industry industry gics_industry_group")]
    public void The_usual_headers_are_known(string header, string names)
    {
        var found = data.WithFiles("securities.csv", header + "|AAA,a,b,c|", "prices/AAA.csv", "Date,Close/Last|03/14/2019,$10.50|")
            .Inspect();
        Assert.Empty(found.Problems);
        Assert.Equal(names, string.Join(' ', found.Files[0].Columns.Select(column => column.Name)));
        Assert.Equal("AAA 2019-03-14=10.5", found.Market.Show());
    }

    internal static List<ExchangeRate> RatesOf(string folder)
    {
        var context = new ReadingContext(new DataRequest(), DataLimits.Standard, null);
        var rows = new TableLoader(new FolderOrigin(folder, context)).Rows(DataTables.Fx, context);
        var rates = new SpotRows(context.Faults).Read(rows);
        Assert.Equal(0, context.Faults.Errors);
        return rates;
    }

    private static string Show(ExchangeRate rate) => $"{rate.Base} {rate.Quote} {MarketText.Figure(rate.Rate)}";
}
