using System.Runtime.Intrinsics;
using MethodologyEngine.Expressions.Rolling;
using MethodologyEngine.Expressions.Words;

namespace Engine.Tests.Calculation;

public class SlidingSumTests
{
    [Theory]
    [InlineData("prices in cents")]
    [InlineData("values of any size and sign")]
    [InlineData("sums that lie halfway between two numbers")]
    [InlineData("a huge value long ago")]
    [InlineData("values that cancel")]
    public void A_sliding_sum_has_the_bits_of_the_plain_one(string kind)
    {
        var random = new Random(kind.Length);
        var lanes = Enumerable.Range(0, Tile.Width).Select(_ => Enumerable.Range(0, 2000).Select(ValueOn).ToArray()).ToArray();
        var values = Enumerable.Range(0, 2000).Select(day => Vector512.Create([.. lanes.Select(lane => lane[day])])).ToArray();
        foreach (var length in new[] { 1, 2, 3, 20, 250 })
        {
            var windows = Enumerable.Range(0, values.Length - length).Select(from => new Window(from, from + length)).ToArray();
            var sums = new Vector512<double>[windows.Length];

            SlidingSum.Sums(values, windows, sums);

            var expected = windows.SelectMany(window => lanes.Select(lane => Folds.Sum(window.Of(lane))));
            var actual = sums.SelectMany(sum => lanes.Select((_, lane) => sum[lane]));
            Assert.Equal(expected.Select(BitConverter.DoubleToInt64Bits), actual.Select(BitConverter.DoubleToInt64Bits));
        }

        double ValueOn(int day) =>
            kind switch
            {
                "prices in cents" => random.Next(1, 100_000) / 100.0,
                "values of any size and sign" => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-60, 60)),
                "sums that lie halfway between two numbers" => Math.ScaleB(1, new[] { 0, -53, -106, -110 }[random.Next(4)]),
                "a huge value long ago" => day < 3 ? 1e30 * random.NextDouble() : random.NextDouble(),
                _ => random.Next(-1, 2) * 0.1,
            };
    }
}
