using ClosedXML.Excel;

namespace Engine.Tests.Data;

public sealed class WorkbookTests : IDisposable
{
    private static readonly XLCellValue[] Header = ["date", "symbol", "close", "volume"];
    private static readonly XLCellValue[] First = [new DateTime(2019, 3, 4), "AAA", 10, 500];
    private static readonly XLCellValue[] Second = [new DateTime(2019, 3, 5), "AAA", 11, 500];
    private readonly DataFolder data = new();
    private readonly XLWorkbook book = new();

    public void Dispose()
    {
        data.Dispose();
        book.Dispose();
    }

    [Fact]
    public void A_date_merged_down_its_rows_counts_for_each()
    {
        Add("a", Header, First, [Blank.Value, "BBB", 5, 500], Second).Range("A2:A3").Merge();

        Assert.Equal("AAA 2019-03-04=10 2019-03-05=11; BBB 2019-03-04=5", Saved().Read().Show());
    }

    [Fact]
    public void An_error_in_the_close_of_a_day_with_trades_is_reported()
    {
        Add("a", Header, First, [Second[0], "AAA", XLError.CellReference, 500], [Second[0], "BBB", Blank.Value, 0]);

        Assert.StartsWith(
            "prices.xlsx[a]:3: warning: this row has trades but no close, so the last close stands (fill",
            Saved().Problems()
        );
    }

    [Fact]
    public void A_sheet_that_goes_on_without_a_header_is_reported_and_one_of_notes_is_not()
    {
        Add("a", Header, First);
        Add("notes", ["Exported", First[0]], ["Made up"]);
        Add("b", Second);

        Assert.StartsWith(
            "prices.xlsx[b]:1: warning: this sheet seems to hold rows, but has no header of the prices table, so it is not read (give",
            Saved().Problems()
        );
    }

    [Theory]
    [InlineData("Prices (2)")]
    [InlineData("More")]
    public void A_second_sheet_of_the_table_is_reported_with_the_line_that_reads_it(string name)
    {
        Add("Prices", Header, First);
        Add(name, Header, Second);

        var market = data.With("dataset.yaml", Saved().Problems().Split('`')[1]).Read();

        Assert.Equal(("AAA 2019-03-04=10 2019-03-05=11", 0), (market.Show(), market.Warnings.Count));
    }

    [Fact]
    public void A_sheet_named_like_an_absent_table_is_reported_with_the_line_that_reads_it()
    {
        Add("Prices", Header, First);
        Add("Actions", ["date", "symbol", "action", "amount"], [First[0], "AAA", "dividend", 1]);

        var market = data.With("dataset.yaml", Saved().Problems().Split('`')[1]).Read();

        Assert.Equal((1, 0), (market.Actions.Count, market.Warnings.Count));
    }

    private IXLWorksheet Add(string name, params XLCellValue[][] rows)
    {
        var sheet = book.AddWorksheet(name);
        foreach (var (row, cells) in rows.Index())
        {
            foreach (var (column, cell) in cells.Index())
            {
                sheet.Cell(row + 1, column + 1).Value = cell;
            }
        }

        return sheet;
    }

    private DataFolder Saved()
    {
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return data.With("prices.xlsx", bytes.ToArray());
    }
}
