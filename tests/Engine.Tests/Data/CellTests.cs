using MethodologyEngine.Import.Cells;
using MethodologyEngine.Model;

namespace Engine.Tests.Data;

public class CellTests
{
    private const double None = double.NaN;

    [Theory]
    [InlineData("1234.5", 1234.5, None)]
    [InlineData("1,234.5", 1234.5, None)]
    [InlineData("1.234,5", None, 1234.5)]
    [InlineData("1\u00A0234\u00A0567,25", None, 1234567.25)]
    [InlineData("1'234'567", 1234567, 1234567)]
    [InlineData("100,000", 100000, 100)]
    [InlineData("1.234", 1.234, 1234)]
    [InlineData("0,123", None, 0.123)]
    [InlineData("45.67%", 0.4567, None)]
    [InlineData("(12)", -12, -12)]
    [InlineData("−1,5 %", None, -0.015)]
    [InlineData("฿ 5e9", 5e9, 5e9)]
    [InlineData("1,2E+10", None, 1.2e10)]
    [InlineData("๑๒.๕", 12.5, None)]
    [InlineData("0.30000000000000004", 0.30000000000000004, None)]
    [InlineData("1,23,4", None, None)]
    [InlineData("12 34", None, None)]
    [InlineData("1e999", None, None)]
    [InlineData("Infinity", None, None)]
    [InlineData("5 lots", None, None)]
    public void A_figure_has_a_reading_for_each_decimal_mark(string text, double point, double comma) =>
        Assert.Equal(new Readings(point, comma), FigureText.Read(text));

    [Theory]
    [InlineData("2019-11-04")]
    [InlineData("2019/11/4")]
    [InlineData("20191104")]
    [InlineData("25621104")]
    [InlineData("4/11/2019")]
    [InlineData("04.11.19")]
    [InlineData("4/11/2562")]
    [InlineData("43773")]
    [InlineData("43773.75")]
    [InlineData("4-Nov-19")]
    [InlineData("04NOV2019")]
    [InlineData("Monday, November 4th, 2019")]
    [InlineData("4 พ.ย. 2562")]
    [InlineData("4 พ.ย. 62")]
    [InlineData("4 พฤศจิกายน พ.ศ. 2562")]
    [InlineData("4 ноября 2019 г.")]
    [InlineData("2019-11-04T23:30:00-05:00")]
    [InlineData("2019-11-04 00:00:00+07:00")]
    [InlineData("4/11/2019 5:00 PM")]
    public void Dates_are_read_as_written(string text) => Assert.Equal(new DateOnly(2019, 11, 4).DayNumber, DateText.Read(text).First);

    [Theory]
    [InlineData("2019-02-29")]
    [InlineData("2019-13-01")]
    [InlineData("0019-01-01")]
    [InlineData("2019")]
    [InlineData("Nov 2019")]
    [InlineData("4/11/62")]
    [InlineData("191104")]
    [InlineData("10.5")]
    public void What_is_no_certain_date_is_refused(string text) => Assert.True(DateText.Read(text).IsNone);

    [Fact]
    public void A_Buddhist_leap_day_is_judged_by_its_common_year() =>
        Assert.Equal(new DateOnly(2020, 2, 29).DayNumber, DateText.Read("29/02/2563").First);

    [Theory]
    [InlineData("2018", "2018-12-31", 12)]
    [InlineData("FY2018", "2018-12-31", 12)]
    [InlineData("2561", "2018-12-31", 12)]
    [InlineData("2023Q1", "2023-03-31", 3)]
    [InlineData("Q2 2023", "2023-06-30", 3)]
    [InlineData("3Q23", "2023-09-30", 3)]
    [InlineData("Q1/2566", "2023-03-31", 3)]
    [InlineData("2023-H1", "2023-06-30", 6)]
    [InlineData("9M2023", "2023-09-30", 9)]
    public void Periods_have_an_end_and_a_length(string text, string end, int months) =>
        Assert.Equal((end, months), PeriodText.Read(text) is { } period ? (period.End.Iso(), period.Months) : default);

    [Theory]
    [InlineData("2023Q5")]
    [InlineData("18")]
    [InlineData("last year")]
    public void Other_texts_are_not_periods(string text) => Assert.Null(PeriodText.Read(text));
}
