using System.Globalization;
using ClosedXML.Excel;
using MethodologyEngine.Import;
using MethodologyEngine.Model.Definitions;

namespace Engine.Tests.Data;

public sealed class LayoutTests : IDisposable
{
    private const string Two = "AAA 2019-03-04=10.5 2019-03-14=11; BBB 2019-03-04=1200";
    private readonly DataFolder data = new();

    public void Dispose() => data.Dispose();

    [Theory]
    [InlineData("Дата;Тикер;Цена закрытия, руб.\r\n04.03.2019;AAA;10,5\r\n14.03.2019;AAA;11\r\n04.03.2019;BBB;1 200\r\n")]
    [InlineData("sep=;\ndate;symbol;close\n2019-03-04;AAA;10,5\n2019-03-14;AAA;11\n2019-03-04;BBB;1.200\n")]
    [InlineData("<TICKER>,<DTYYYYMMDD>,<CLOSE>\rAAA,20190304,10.5\rAAA,20190314,11\rBBB,20190304,1200\r\u001A")]
    [InlineData(
        "Made-up prices, daily\n\nTrade Date|Ticker|Adj Close|Last\n3/14/2019|AAA <XD>|1|11\n3/4/2019|AAA|1|10.5\n\n3/4/2019|bbb|1|1,200\nSource: made up\n"
    )]
    [InlineData(
        "date,symbol,close\n,,THB\n2019-03-04,AAA,10.5\ndate,symbol,close\n2019-03-14,AAA,11\n2019-03-04,BBB,\"1,200\"\n2019-03-14,BBB,N/A\nTotal,,1221.5"
    )]
    [InlineData("Date,Symbol,Trading,\n,,Open,Close\n2019-03-04,AAA,1,10.5\n2019-03-14,AAA,1,11\n2019-03-04,BBB,1,1200")]
    [InlineData(",date,symbol,close\n0,2019-03-04,AAA,10.5\n1,2019-03-14,AAA,11\n2,2019-03-04,BBB,1200")]
    [InlineData("date symbol close\n2019-03-04 AAA 10.5\n2019-03-14 AAA 11\n2019-03-04 BBB 1200")]
    [InlineData("Date,AAA,BBB\n2019-03-04,10.5,1200\n2019-03-08,-,-\n2019-03-14,11,")]
    [InlineData("Closes\n,AAA,BBB\n43528,10.5,1200\n43538,11,")]
    [InlineData("Symbol,2019-03-04,2019-03-14\nAAA,10.5,11\nBBB,1200,")]
    [InlineData(",AAA,,BBB,\nDates,PX_LAST,PX_VOLUME,PX_LAST,PX_VOLUME\n04/03/2019,10.5,5,1200,6\n14/03/2019,11,7,#N/A N/A,#N/A N/A")]
    [InlineData("AAA,,,BBB,\nDate,PX_LAST,,Date,PX_LAST\n2019-03-14,11,,2019-03-04,1200\n2019-03-04,10.5,,,")]
    [InlineData("Price,Close,Close,Volume,Volume\nTicker,AAA,BBB,AAA,BBB\nDate,,,,\n2019-03-04,10.5,1200,5,6\n2019-03-14,11,,7,")]
    [InlineData("Price,Close,,Volume,\nTicker,AAA,BBB,AAA,BBB\nDate,,,,\n2019-03-04,10.5,1200,5,6\n2019-03-14,11,,7,")]
    public void An_ordinary_file_gives_the_same_prices_as_a_clean_one(string text)
    {
        var market = data.With("prices.csv", text).Read();

        Assert.Equal(Two, market.Show());
        Assert.Equal(1, market.Calendar.LastDay);
        Assert.Empty(market.Warnings);
    }

    [Theory]
    [InlineData(874, "บริษัท ทดสอบ จำกัด (มหาชน)")]
    [InlineData(1251, "ПАО «Пример»")]
    [InlineData(866, "ПАО Пробная компания")]
    [InlineData(1252, "Société Générique")]
    [InlineData(1200, "ทดสอบ")]
    [InlineData(1201, "Пример")]
    [InlineData(65001, "ทดสอบ")]
    public void The_encoding_is_told_from_the_bytes_however_late_they_show_it(int codePage, string name)
    {
        var filler = string.Concat(Enumerable.Range(0, 700).Select(i => $"Z{i},{new string('x', 100)}\n"));

        Assert.Equal(
            name,
            data.With("securities.csv", DataFolder.Encode($"symbol,name\n{filler}AAA,{name}\n", codePage)).Read().Securities[0].Name
        );
    }

    [Fact]
    public void A_web_page_named_xls_gives_its_symbol_in_the_title_and_its_units_in_a_two_row_header()
    {
        var market = data.With(
                "prices.xls",
                """
                <html><body><div>Made-up history</div>
                <table><tr><td>Symbol :</td><td>TRUE</td></tr><tr><td>Period :</td><td>1/3/2019&nbsp;To&nbsp;14/3/2019</td></tr></table>
                <table><tr><td><table><tr><td>Summary<td>Price<td>Date<tr><td>High<td>11<td>14/3/2019</table></td></tr></table>
                <table><tr><td><table>
                <tr><td rowspan=2>Date</td><td colspan=2>Trading</td><td colspan=2>Statistics</td></tr>
                <tr><td>Close</td><td>Volume<br/>('000 Shares)</td><td>Dividend Yield<br>(%)</td><td>Listed Shares</td></tr>
                <tr><td>14/3/2019</td><td>11.00</td><td>1,500.50</td><td>3.57</td><td>2,000,000</td></tr>
                <tr><td>4/3/2019</td><td>10.50</td><td>-</td><td>N/A</td><td>2,000,000</td></tr>
                </table></td></tr></table><div>* A footnote & more</div></body></html>
                """
            )
            .Read();

        Assert.Equal("TRUE 2019-03-04=10.5 2019-03-14=11", market.Show());
        Assert.Equal("TRUE 2019-03-14=1500500", market.Show("volume"));
        Assert.Equal("TRUE 2019-03-14=0.0357", market.Show("dividend_yield"));
        Assert.Equal("TRUE 2019-03-04=2000000 2019-03-14=2000000", market.Show("shares"));
    }

    [Fact]
    public void A_file_for_each_day_has_its_date_in_the_name_or_title_and_a_holiday_with_only_indices_is_no_trading_day()
    {
        var market = data.With(
                "prices/20190304-eod.txt",
                "Period :\tDaily 04/03/2019 To 04/03/2019\nSymbol\tClose\nAAA\t10.5\nBBB\t1200\nAAA-W1\t0.1\n\nRemark\n"
            )
            .With("prices/latest.csv", "ข้อมูล ณ วันที่ 14 มี.ค. 2562\nหลักทรัพย์,ราคาปิด\nAAA,11\n")
            .With("prices/2019/eod_2019-03-08.csv", "symbol,close\nINDEX,1000\n")
            .Read();

        Assert.Equal(Two, market.Show());
        Assert.Equal(1, market.Calendar.LastDay);
        Assert.Contains("2 rows are left out", Assert.Single(market.Warnings).Message);
        Assert.Equal(4, market.Inputs.Count);
    }

    [Fact]
    public void A_file_for_each_symbol_has_it_in_the_name_and_takes_the_date_order_from_its_fellows() =>
        Assert.Equal(
            Two,
            data.With("prices/AAA_history.csv", "Date,Close\n04/03/2019,10.5\n14/03/2019,11")
                .With("prices/bbb.csv", "Date,Close\n04/03/2019,1200")
                .With("prices/AAA-W1.csv", "Date,Close\n04/03/2019,0.1")
                .Read()
                .Show()
        );

    [Fact]
    public void Wide_files_named_after_their_columns_are_joined()
    {
        var market = data.With("prices/close.csv", "date,AAA\n2019-03-04,10").With("prices/volume.csv", "date,AAA\n2019-03-04,500").Read();

        Assert.Equal(("AAA 2019-03-04=10", "AAA 2019-03-04=500"), (market.Show(), market.Show("volume")));
    }

    [Fact]
    public void Dataset_yaml_maps_files_headers_units_and_codes()
    {
        var market = data.With("eod/a.txt", "AAA.L;04/03/62;1050;0\nAAA.L;05/03/62;0;2\n")
            .With("securities.csv", "Ref,Kind,FF\nAAA,CS,45\n")
            .With(
                "dataset.yaml",
                """
                dates: dmy
                years: buddhist
                securities:
                  columns: { symbol: Ref, type: { from: Kind, codes: { CS: common } }, free_float: { from: FF, unit: percent }, currency: { value: GBP } }
                prices:
                  file: eod/*.txt
                  header: [symbol, date, close, volume]
                  columns: { symbol: { strip: .L }, close: { unit: pence, empty: 0 }, volume: { unit: millions } }
                """
            )
            .Read();

        Assert.Equal("AAA 2019-03-04=10.5", market.Show());
        Assert.Equal([0.45], market.Attributes["free_float"].Values(FieldType.Fraction));
        Assert.Equal(["common", "GBP"], [.. market.Attributes["type"].Texts(), .. market.Attributes["currency"].Texts()]);
        Assert.Equal(["dataset.yaml", "eod/a.txt", "securities.csv"], market.Inputs.Select(input => input.Name));
    }

    [Fact]
    public void Symbols_stay_as_written_in_CSV_and_as_typed_Excel_cells()
    {
        string[] symbols = ["0050", "007", "1E3", "NA", "NO", "NULL", "TRUE"];
        XLCellValue[] typed = [50, 7, 1000, "NA", "NO", "NULL", true];
        using var book = new XLWorkbook();
        book.AddWorksheet("Read me").Cell(1, 1).Value = "Made up";
        var sheet = book.AddWorksheet("March");
        sheet.Cell(2, 1).InsertData(new[] { new[] { "Date", "Symbol", "Close", "Dividend yield (%)" } });
        for (var i = 0; i < typed.Length; i++)
        {
            sheet
                .Cell(3 + i, 1)
                .SetValue(new DateTime(2019, 3, 4))
                .CellRight()
                .SetValue(typed[i])
                .CellRight()
                .SetValue(1.234)
                .CellRight()
                .SetValue(0.0357)
                .Style.NumberFormat.Format = "0.00%";
        }

        sheet.Cell(3, 2).Style.NumberFormat.Format = "0000";
        sheet.Cell(5, 2).Style.NumberFormat.Format = "0.00E+00";
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);

        var market = data.With("securities.csv", $"symbol\n{string.Join('\n', symbols)}")
            .With("prices.xlsx", bytes.ToArray())
            .With("dataset.yaml", "decimal: comma")
            .Read();

        Assert.Equal(string.Join("; ", symbols.Select(symbol => $"{symbol} 2019-03-04=1.234")), market.Show());
        Assert.Equal(0.0357, market.Prices.Columns["dividend_yield"][0][0]);
    }

    [Fact]
    public void Gzip_files_joined_end_to_end_are_one() =>
        Assert.Equal(
            Two,
            data.With(
                    "prices.csv.gz",
                    [
                        .. DataFolder.Gzip("date,symbol,close\n2019-03-04,AAA,10.5\n"u8.ToArray()),
                        .. DataFolder.Gzip("2019-03-14,AAA,11\n2019-03-04,BBB,1200\n"u8.ToArray()),
                    ]
                )
                .Read()
                .Show()
        );

    [Fact]
    public void Only_the_wanted_price_columns_are_loaded_and_a_header_keeps_its_own_name_too()
    {
        var wanted = new Dictionary<string, FieldType>
        {
            ["last"] = FieldType.Number,
            ["Halt_Flag"] = FieldType.Boolean,
            ["absent"] = FieldType.Number,
        };
        var market = data.With("prices.csv", "date,symbol,Last,volume,Halt flag\n2019-03-04,AAA,10,many,yes")
            .Read(new DataRequest { PriceColumns = wanted });

        Assert.Equal(["close", "halt_flag", "last"], market.Prices.Columns.Keys.Order(StringComparer.Ordinal));
        Assert.Equal("AAA 2019-03-04=1", market.Show("Halt_Flag"));
        Assert.Contains("volume", market.Prices.Available);
    }

    [Fact]
    public void A_partial_folder_still_tells_how_its_files_were_read()
    {
        using var folder = new TempFolder();
        folder.Write("prices.csv", "Made up\nTicker;Date;Last\nAAA;14/03/2019;10,5\nAAA;04/03/2019;11\n");
        folder.Write("notes.docx", "x");

        var inspection = MarketReader.Inspect(folder.Root);

        var file = Assert.Single(inspection.Files);
        Assert.Equal(("semicolon", 2, "day first", 2), (file.Separator, file.HeaderLine, file.DateOrder, file.Rows));
        Assert.Equal("03/04/2019 03/14/2019", string.Create(CultureInfo.InvariantCulture, $"{file.FirstDate} {file.LastDate}"));
        Assert.Contains(new ColumnReading("Last", "close"), file.Columns);
        Assert.Equal(["notes.docx"], inspection.UnusedFiles);
        Assert.Empty(inspection.Problems);
    }
}
