using System.Text.RegularExpressions;

namespace Engine.Tests.Data;

public class RowFormulaTests
{
    private const string Series = "date,symbol,Series,close|2019-03-04,AAA,EQ,10|2019-03-04,AAA,N2,1000|2019-03-04,BBB,BE,20";

    [Theory]
    [InlineData("SERIES == \"EQ\"", "AAA 2019-03-04=10")]
    [InlineData("series is \"EQ\" or \"BE\"", "AAA 2019-03-04=10; BBB 2019-03-04=20")]
    [InlineData("close < 15", "AAA 2019-03-04=10")]
    [InlineData("Series.StartsWith(\"N\") && date >= Date(\"2019-03-04\")", "AAA 2019-03-04=1000")]
    public void Where_keeps_some_rows_of_a_file_that_is_otherwise_plain(string where, string closes)
    {
        using var folder = Prices(Series + "|", $"where: '{where}'");

        Assert.Equal(closes, folder.Read().Show());
    }

    [Theory]
    [InlineData("PRC|-10.5", "close: { calculate: Abs(PRC) }", "close", "10.5")]
    [InlineData("Close|250", "close: { calculate: close / 100 }", "close", "2.5")]
    [InlineData("Close (pence)|250", "close: { calculate: close * 2 }", "close", "5")]
    [InlineData("Close (pence)|250", "close: { calculate: close * 2, unit: pence }", "close", "5")]
    [InlineData("Px|250", "close: { from: Px, calculate: close / 100 }", "close", "2.5")]
    [InlineData("Close,Bid,Ask|7,1,2", "close: { calculate: (Bid + Ask) / 2 }", "close", "1.5")]
    [InlineData("Close,Bid|,3", "close: { calculate: close ?? Bid }", "close", "3")]
    [InlineData("Px,Vol|-250,4", "value: { calculate: close * volume }, close: { calculate: Abs(Px), unit: pence }", "value", "10")]
    [InlineData("Px,Vol|250,4", "close: { from: Px, unit: pence }, value: { calculate: Px * volume }", "value", "1000")]
    [InlineData("close,Market Cap (mn)|4,2", "shares: { calculate: market_cap / close }", "shares", "500000")]
    [InlineData("close,Weight,Weight (%)|4,1,50", "value: { calculate: Column(\"Weight (%)\") * Weight }", "value", "0.5")]
    [InlineData("close,จำนวน ล็อต,Размер лота|4,3,10", "volume: { calculate: จำนวน_ล็อต * РазмерЛота }", "volume", "30")]
    [InlineData("close,A|4,1234", "value: { calculate: A / 1000 }", "value", "1.234")]
    public void A_column_is_calculated_from_headers_and_standard_names(string file, string columns, string column, string figure)
    {
        var lines = file.Split('|');
        using var folder = Prices($"date,symbol,{lines[0]}|2019-03-04,AAA,{lines[1]}|", $"columns: {{ {columns} }}");

        Assert.Equal($"AAA 2019-03-04={figure}", folder.Read().Show(column));
    }

    [Fact]
    public void A_later_row_that_is_left_out_settles_the_decimal_mark_and_the_order_of_dates()
    {
        using var folder = Prices(
            "date;symbol;kind;px|4/3/2019;AAA;a;1.234|25/3/2019;AAA;b;7,5|",
            "where: kind == \"a\" && date.Month == 3, columns: { close: { calculate: px / 1000 } }"
        );

        Assert.Equal("AAA 2019-03-04=1.234", folder.Read().Show());
    }

    [Fact]
    public void An_empty_cell_gives_an_empty_result_and_rows_that_are_left_out_raise_no_faults()
    {
        using var folder = Prices(
            "date,symbol,kind,close,volume|2019-03-04,AAA,a,10,|2019-03-05,AAA,a,10,2|never,ZZZ,b,abc,x|2019-03-06,AAA,b|",
            "where: close > 0 && kind == \"a\", columns: { value: { calculate: close * volume } }"
        );

        Assert.Equal("", folder.Problems());
        Assert.Equal("AAA 2019-03-05=20", folder.Read().Show("value"));
    }

    [Fact]
    public void A_wide_table_is_filtered_and_calculated_cell_by_cell()
    {
        using var folder = Prices(
            "date,AAA,BBB|2019-03-04,100,-1|2019-03-05,110,200|",
            "where: close > 0, columns: { close: { calculate: close / 100 } }"
        );

        Assert.Equal("AAA 2019-03-04=1 2019-03-05=1.1; BBB 2019-03-05=2", folder.Read().Show());
    }

    [Fact]
    public void Texts_and_dates_can_be_calculated()
    {
        using var folder = Prices(
            "day,code,close|2019-03-03,AAA-R,10|",
            "columns: { symbol: { calculate: code.Left(3) }, date: { calculate: date.AddDays(1) } }"
        );

        Assert.Equal("AAA 2019-03-04=10", folder.Read().Show());
    }

    [Fact]
    public void A_date_in_the_rows_wins_over_one_in_the_name()
    {
        using var folder = new DataFolder().WithFiles("prices/2019-03-05.csv", "SYMBOL,DATE1,CLOSE|AAA,04-Mar-2019,10|");

        Assert.Equal("AAA 2019-03-04=10", folder.Read().Show());
    }

    [Theory]
    [InlineData("", "the rows differ in column 'Series': 'N2' and 'EQ'")]
    [InlineData("", "where: 'Series == \"EQ\"'")]
    [InlineData("where: Seires == \"EQ\"", "did you mean 'Series'")]
    [InlineData("where: Series == \"eq\"", "`where` keeps none of the 3 rows of prices.csv")]
    [InlineData("where: Series is \"EQ\" or \"be\"", "'BE' in column 'Series' is not the \"be\" of `where`")]
    [InlineData("where: Series", "neither true nor false")]
    [InlineData("where: close", "but true or false is needed")]
    [InlineData("where: (Series ?? 0) > 0", "'EQ' in column 'Series' is not a number")]
    [InlineData("where: Days(3).Count() > 0", "no function called 'Days'")]
    [InlineData("columns: { value: { calculate: 1 / (close - 20) } }", "divides by zero")]
    [InlineData("columns: { value: { calculate: volume }, volume: { calculate: value } }", "value → volume → value")]
    [InlineData("columns: { value: { calculate: close, value: 1 } }", "its `value` would not be used")]
    [InlineData("where: Series != \"N2\", columns: { series: { codes: { N2: bond } } }", "is never \"N2\"")]
    [InlineData("columns: { close: { unit: pence }, value: { calculate: close * 2, unit: pence } }", "would count twice")]
    public void A_mistake_is_named(string keys, string message)
    {
        using var folder = Prices(Series + "|", keys);

        Assert.Contains(message, folder.Problems());
    }

    [Fact]
    public void A_row_that_a_negation_loses_for_an_empty_text_is_warned_of()
    {
        using var folder = Prices("date,symbol,flag,close|2019-03-04,AAA,ok,10|2019-03-04,BBB,,10|", "where: flag != \"X\"");

        Assert.Contains("its cell in column 'flag' is empty", folder.Problems());
    }

    [Fact]
    public void A_point_that_a_later_file_contradicts_is_refused()
    {
        using var folder = new DataFolder().WithFiles(
            "prices/a.csv",
            "date;symbol;px|2019-03-04;AAA;1.234|",
            "prices/b.csv",
            "date;symbol;px|2019-03-05;AAA;1.234,5|",
            "dataset.yaml",
            "prices: { columns: { close: { calculate: px * 2 } } }"
        );

        Assert.Contains("other figures of this table have a decimal comma", folder.Problems());
    }

    [Fact]
    public void The_page_s_rate_for_ten_units_is_read_without_a_warning()
    {
        var sample = Regex.Match(File.ReadAllText(Repository.PathTo("docs/dataset.md")), @"^fx:\r?\n(  .*\n)+", RegexOptions.Multiline);
        using var folder = new DataFolder().WithFiles(
            "fx.csv",
            "date;base;quote;nominal;rate|04.03.2019;NOK;RUB;10;75,5000|",
            "dataset.yaml",
            sample.Value
        );

        Assert.Equal("", folder.Problems());
        Assert.True(sample.Success);
    }

    private static DataFolder Prices(string file, string keys) =>
        new DataFolder().WithFiles("prices.csv", file, "dataset.yaml", $"prices: {{ {keys} }}");
}
