using System.Globalization;
using CsCheck;
using MethodologyEngine.Model.Tables;

namespace Engine.Tests.Output;

public class NumberTextTests
{
    [Theory]
    [InlineData(1000.125, 2, "1000.13")]
    [InlineData(1.005, 2, "1.01")]
    [InlineData(100, 2, "100.00")]
    [InlineData(14.5, 0, "15")]
    [InlineData(-0.001, 2, "0.00")]
    [InlineData(1234.1, 15, "1234.100000000000000")]
    [InlineData(2e16, 1, "20000000000000000.0")]
    [InlineData(double.NaN, 2, "")]
    public void A_rounded_number_has_exactly_its_places(double value, int places, string expected) =>
        Assert.Equal(expected, NumberText.Rounded(value, places));

    [Theory]
    [InlineData(1.25e-7, "0.000000125")]
    [InlineData(-1e-5, "-0.00001")]
    [InlineData(1.5e21, "1500000000000000000000")]
    [InlineData(1234567890123456.5, "1234567890123456.5")]
    [InlineData(-0.0, "0")]
    [InlineData(0.1, "0.1")]
    public void An_exact_number_has_no_exponent(double value, string expected) => Assert.Equal(expected, NumberText.Exact(value));

    [Fact]
    public void Any_double_reads_back_as_itself() =>
        Gen
            .Long.Select(BitConverter.Int64BitsToDouble)
            .Where(double.IsFinite)
            .Array[2000]
            .Sample(
                values =>
                    Assert.All([.. values, double.Epsilon, double.MinValue], (double value) =>
                        Assert.Equal(
                            value,
                            double.Parse(
                                NumberText.Exact(value),
                                NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint,
                                CultureInfo.InvariantCulture
                            )
                        )
                    ),
                seed: "0000eGbXc0a1",
                iter: 1
            );
}
