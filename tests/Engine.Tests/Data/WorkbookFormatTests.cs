using ClosedXML.Excel;
using NPOI.HSSF.Record;
using NPOI.HSSF.UserModel;

namespace Engine.Tests.Data;

public sealed class WorkbookFormatTests : IDisposable
{
    // 4 March 2019 is day 43,528 from 1900, and 1,462 fewer from 1904.
    private const int From1900 = 43_528;
    private const int From1904 = 42_066;
    private readonly DataFolder data = new();

    public void Dispose() => data.Dispose();

    [Theory]
    [InlineData(true, "yyyy-mm-dd")]
    [InlineData(true, "General")]
    [InlineData(true, "0.00")]
    [InlineData(true, "@")]
    [InlineData(false, "General")]
    public void A_serial_date_counts_from_the_year_of_its_workbook(bool countsFrom1904, string format)
    {
        using var book = new XLWorkbook { Use1904DateSystem = countsFrom1904 };
        var sheet = Prices(book, countsFrom1904 ? From1904 : From1900, "volume", 5);
        sheet.Cell("A2").Style.NumberFormat.Format = format;

        Assert.Equal("AAA 2019-03-04=10", Saved(book).Read().Show());
    }

    [Fact]
    public void So_does_one_in_an_old_workbook()
    {
        using var book = new HSSFWorkbook();
        ((DateWindow1904Record)book.Workbook.FindFirstRecordBySid(DateWindow1904Record.sid)).Windowing = 1;
        var sheet = book.CreateSheet("prices");
        var (header, row) = (sheet.CreateRow(0), sheet.CreateRow(1));
        Array.ForEach(["date", "symbol", "close"], name => header.CreateCell(header.PhysicalNumberOfCells).SetCellValue(name));
        row.CreateCell(0).SetCellValue(From1904);
        row.CreateCell(1).SetCellValue("AAA");
        row.CreateCell(2).SetCellValue(10);
        using var bytes = new MemoryStream();
        book.Write(bytes);

        Assert.Equal("AAA 2019-03-04=10", data.With("prices.xls", bytes.ToArray()).Read().Show());
    }

    [Theory]
    [InlineData("0.00%", 0.045, "0.045")]
    [InlineData("0.00%_)", 0.045, "0.045")]
    [InlineData("0.0%_);[Red]\\(0.0%\\);\"-\"_);@_)", 0.045, "0.045")]
    [InlineData("0.00\\ %\" a year\"", 0.045, "0.045")]
    [InlineData("0.000%", 0.00005, "5E-05")]
    [InlineData("0.00\"%\"", 4.5, "0.045")]
    [InlineData("0.00\\%", 4.5, "0.045")]
    [InlineData("0.00_%", 4.5, "0.045")]
    public void A_figure_under_a_header_in_percent_is_what_its_cell_shows(string format, double stored, string fraction)
    {
        using var book = new XLWorkbook();
        Prices(book, From1900, "Dividend yield (%)", stored).Cell("D2").Style.NumberFormat.Format = format;

        Assert.Equal($"AAA 2019-03-04={fraction}", Saved(book).Read().Show("dividend_yield"));
    }

    private static IXLWorksheet Prices(XLWorkbook book, int serialDate, string header, double figure)
    {
        var sheet = book.AddWorksheet("prices");
        sheet.Cell("A1").InsertData(new object[][] { ["date", "symbol", "close", header], [serialDate, "AAA", 10, figure] });
        return sheet;
    }

    private DataFolder Saved(XLWorkbook book)
    {
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return data.With("prices.xlsx", bytes.ToArray());
    }
}
