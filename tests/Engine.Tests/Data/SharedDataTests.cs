using MethodologyEngine.Import;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace Engine.Tests.Data;

/// <summary>The values that shared/real/as-saved/README.md lists, and the sound folders beside it.</summary>
public sealed class SharedDataTests : IDisposable
{
    private readonly DataFolder data = new();

    public void Dispose() => data.Dispose();

    [SkippableTheory]
    [InlineData("cases/set-appendix/data", 5)]
    [InlineData("cases/made-russian/data", 18)]
    [InlineData("cases/made-thai/data", 460)]
    [InlineData("real/dow-2016", 30)]
    [InlineData("real/imoex-2019", 44)]
    [InlineData("real/rtsstd-2015", 16)]
    public void Sound_data_loads_without_a_warning(string folder, int securities)
    {
        var read = MarketReader.Inspect(Repository.Shared(folder));

        Assert.Empty(read.Problems);
        Assert.Equal(securities, read.Market.Securities.Count);
    }

    [SkippableTheory]
    [InlineData("th_TH", "บริษัท ทรู คอร์ปอเรชั่น จำกัด (มหาชน)")]
    [InlineData("en_US", "TRUE CORPORATION PUBLIC COMPANY LIMITED")]
    public void Lists_of_companies(string language, string name)
    {
        var market = Saved("securities.xls", $"listedCompanies_{language}.xls")
            .With("prices.csv", "date,symbol,close\n2019-01-09,F&D,1")
            .Read();

        Assert.Equal((807, name), (market.Securities.Count, market.Securities.Single(security => security.Symbol == "TRUE").Name));
        Assert.Equal(
            (631, 176),
            (
                market.Attributes["market"].Texts().Count(text => text == "SET"),
                market.Attributes["market"].Texts().Count(text => text == "mai")
            )
        );
    }

    [SkippableFact]
    public void A_history_of_one_stock()
    {
        var market = Saved("prices.xls", "AWC_HistoricalTrading_AOM.xls").With("securities.csv", "symbol\nAWC").Read();

        Assert.Equal((23, "2019-10-10"), (market.Calendar.LastDay, market.Calendar[0].Iso()));
        Assert.EndsWith("2019-11-14=5.7", market.Show());
        Assert.EndsWith("2019-11-14=30957000000", market.Show("shares"));
    }

    [SkippableFact]
    public void Trade_reports_have_no_close_but_their_average_can_stand_in()
    {
        var market = Saved("prices.xls", "AWC_HistoricalTrading_TR.xls")
            .With("securities.csv", "symbol\nAWC")
            .With("dataset.yaml", "prices: { columns: { close: Avg } }")
            .Read();

        Assert.Equal(
            (23, "AWC 2019-10-18=5750000", "AWC 2019-10-18=38812500"),
            (market.Calendar.LastDay, market.Show("volume"), market.Show("value"))
        );
    }

    [SkippableFact]
    public void Reports_without_a_trade_are_read()
    {
        var facts = Saved("facts.xls", "SUPEREIF_HistoricalTrading.xls").With("securities.csv", "symbol\nAAA\nSUPEREIF").Read().Facts;

        Assert.Equal(
            (58, "2019-11-12", 5_871_000_000),
            (facts.Dates.Length, facts.Dates[^1].Iso(), facts.Columns["market_cap"].Values(FieldType.Number)[^1])
        );
    }

    [SkippableFact]
    public void A_ranking_of_one_day()
    {
        var read = Saved("prices/20190109-setsmart.txt", "20190109-setsmart.txt")
            .With("securities.csv", "symbol\nEMC\nPTT\nTRUE")
            .Inspect();

        Assert.Equal(1924, read.Files[1].Rows);
        Assert.Matches("^EMC 2019-01-09=.*; PTT 2019-01-09=48.25; TRUE 2019-01-09=5.2$", read.Market.Show());
        Assert.Contains("PTT 2019-01-09=1378164569062.5;", read.Market.Show("market_capital"));
    }

    [SkippableFact]
    public void End_of_day_files_with_a_holiday()
    {
        Saved("prices/a.csv", "set-history_EOD_2018-07-02.csv");
        var read = Saved("prices/b.csv", "set-history_EOD_2018-07-27.csv").With("securities.csv", "symbol\nSET50\nTRUE").Inspect();

        Assert.Equal([2, 2009, 15], read.Files.Select(file => file.Rows));
        Assert.Equal("SET50 2018-07-02=1058.12 2018-07-27=1126.25; TRUE 2018-07-02=5.45", read.Market.Show());
    }

    private DataFolder Saved(string name, string file) => data.With(name, File.ReadAllBytes(Repository.Shared($"real/as-saved/{file}")));
}
