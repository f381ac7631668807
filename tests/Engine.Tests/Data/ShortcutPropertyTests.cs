using System.Globalization;
using MethodologyEngine.Import.Cells;

namespace Engine.Tests.Data;

/// <summary>Holds each short cut of the general reader equal to the long way.</summary>
public class ShortcutPropertyTests
{
    [Fact]
    public void A_figure_of_many_digits_is_the_nearest_double()
    {
        var random = new Random(1);

        // The first three lie halfway between two doubles, or next to that.
        string[] edges = ["9007199254740993.0", "9007199254740993.01", "4503599627370497.5", "0.0000000000000000", "99999999999999999.9"];
        var figures = Enumerable
            .Range(0, 100_000)
            .Select(_ => string.Concat(random.GetItems<char>("01234567890099", random.Next(14, 21))).Insert(random.Next(1, 14), "."));

        Assert.All(edges.Concat(figures), text =>
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), FigureText.Read(text).First)
        );
    }

    [Fact]
    public void A_stored_number_reads_as_its_spelling_does()
    {
        var random = new Random(2);
        double[] edges =
        [
            0,
            -0.0,
            1e-4,
            9.9e-5,
            1.234,
            -1.234,
            0.123,
            1234.567,
            1e15,
            1e15 - 1,
            1e15 - 0.5,
            double.NaN,
            double.PositiveInfinity,
        ];
        var numbers = Enumerable
            .Range(0, 50_000)
            .Select(_ => Math.Round((random.NextDouble() - 0.3) * Math.Pow(10, random.Next(-6, 18)), random.Next(12)));
        var stored = edges.Concat(numbers).Where(number => !FigureText.OfStored(number).IsNone).ToList();

        Assert.InRange(stored.Count, 30_000, 50_000);
        Assert.All(stored, number =>
            Assert.Equal(
                FigureText.Read(FigureText.Unmistakable(number.ToString(CultureInfo.InvariantCulture))),
                FigureText.OfStored(number)
            )
        );
    }

    [Theory]
    [InlineData("2019-11-04 00:00:00-05:00", "2019/11/04 00:00:00-05:00")]
    [InlineData("2562-11-04T16:30", "2562/11/04T16:30")]
    [InlineData("2019-02-30 00:00", "2019/02/30 00:00")]
    [InlineData("2019-11-04 123:00", "2019/11/04 123:00")]
    public void An_ISO_date_with_a_time_reads_as_any_other_spelling(string iso, string other) =>
        Assert.Equal(DateText.Read(other), DateText.Read(iso));
}
