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
    public void An_exact_number_has_the_digits_of_the_base_library()
    {
        var anyBits = Gen.Select(Gen.Long[0, (1L << 52) - 1], Gen.Int[-40, 60], WithBits);
        var fewBits = Gen.Select(Gen.Int[0, 4095], Gen.Int[0, 40], Gen.Int[-40, 60], (bits, up, power) =>
            WithBits((long)bits << up, power)
        );
        var fewDigits = Gen.Select(Gen.Int[1, 9_999_999], Gen.Int[0, 17], (digits, places) => digits / Math.Pow(10, places));
        var powersOfTen = Gen.Int[-12, 18].Select(power => Math.Pow(10, power));
        Gen.OneOf(anyBits, fewBits, fewDigits, powersOfTen)
            .Array[50_000]
            .Sample(values => Array.ForEach(values, CheckAround), seed: "0000eGbXc0a1", iter: 1);

        static double WithBits(long fraction, int power) => BitConverter.Int64BitsToDouble(((1023L + power) << 52) | fraction);

        static void CheckAround(double value)
        {
            foreach (var near in new[] { value, -value, Math.BitDecrement(value), Math.BitIncrement(value) })
            {
                var digits = decimal.Parse(near.ToString(CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture);
                if (Math.Abs(near) > 1e-11)
                {
                    Assert.Equal(digits.ToString(CultureInfo.InvariantCulture), NumberText.Exact(near));
                }
            }
        }
    }

    [Fact]
    public void A_rounded_number_is_that_of_decimal_arithmetic() =>
        Gen.Select(Gen.Int[1, 999_999_999], Gen.Int[1, 9], Gen.Int[0, 12])
            .Array[5000]
            .Sample(
                cases =>
                {
                    foreach (var (digits, given, places) in cases)
                    {
                        var expected = Math.Round(new decimal(digits, 0, 0, false, (byte)given), places, MidpointRounding.AwayFromZero);
                        Assert.Equal(
                            expected.ToString($"F{places}", CultureInfo.InvariantCulture),
                            NumberText.Rounded(digits / Math.Pow(10, given), places)
                        );
                    }
                },
                seed: "0000eGbXc0a1",
                iter: 1
            );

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
