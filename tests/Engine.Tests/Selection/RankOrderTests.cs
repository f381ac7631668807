using CsCheck;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Model;

namespace Engine.Tests.Selection;

public class RankOrderTests
{
    private static readonly double[] Awkward =
    [
        0.0,
        -0.0,
        double.NaN,
        double.PositiveInfinity,
        double.NegativeInfinity,
        double.MaxValue,
        double.Epsilon,
        -double.Epsilon,
        0.1 + 0.2,
        0.3,
        1e-12,
        1e28,
        1e-60,
        1e60,
        float.MaxValue,
    ];

    // Halfway between two floats, so that noise decides which of them a value is rounded to.
    private static readonly Gen<double> BetweenFloats = Gen.Int[0, 3].Select(step => 1 + Math.ScaleB((2 * step) + 1, -24));

    private static readonly Gen<double> Figure = Gen.Select(
        Gen.OneOf(AnyOf(Awkward), BetweenFloats, Gen.Int[0, 3].Select(whole => (double)whole), Gen.Double[0, 1e6], Gen.Double),
        AnyOf(0, 0, 2e-16, -2e-16, 4e-15, -1e-14, 1e-13, 1e-9, 1e-7),
        AnyOf(1, -1),
        (value, noise, sign) => sign * value * (1 + noise)
    );

    private static readonly Gen<(RankKey[] Keys, int[] Symbols)> Ranking = Gen.Int[0, 400]
        .SelectMany(count => Gen.Select(Key(count).Array[1, 3], Gen.Shuffle(Enumerable.Range(0, count).ToArray())));

    [Fact]
    public void The_order_and_its_ties_are_those_of_a_plain_sort_of_the_figures_without_noise() =>
        Ranking
            .Array[300]
            .Sample(rankings => Array.ForEach(rankings, each => Agree(each.Keys, each.Symbols)), seed: "0N0XIzNsQ0O2", iter: 1);

    [Fact]
    public void Negative_zero_ties_with_zero_however_many_there_are()
    {
        int[] items = [.. Enumerable.Range(0, 100).Reverse()];
        var zeros = new RankKey([.. Enumerable.Range(0, 100).Select(item => item % 2 == 0 ? -0.0 : 0.0)], Sign: 1);

        new RankOrder([zeros], item => $"S{item:000}").SortBestFirst(items);

        Assert.Equal(Enumerable.Range(0, 100), items);
    }

    private static void Agree(RankKey[] keys, int[] symbols)
    {
        int[] items = [.. Enumerable.Range(0, symbols.Length)];
        var plain = keys.Aggregate(items.OrderBy(_ => 0), (sorted, key) => sorted.ThenByDescending(item => Clean(key, item)))
            .ThenBy(SymbolOf, StringComparer.Ordinal)
            .ToArray();

        var order = new RankOrder(keys, SymbolOf);
        order.SortBestFirst(items);

        Assert.Equal(plain, items);
        foreach (var (a, b) in plain.Zip(plain.Skip(1)))
        {
            Assert.Equal(keys.TakeWhile(key => Clean(key, a) == Clean(key, b)).Count(), order.FirstDifference(a, b));
        }

        string SymbolOf(int item) => $"S{symbols[item]}";
    }

    private static Gen<T> AnyOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(at => values[at]);

    /// <summary>Drawn from a few figures or from many, so that some keys are mostly ties.</summary>
    private static Gen<RankKey> Key(int count) =>
        Gen.Select(
            Gen.OneOf(Figure.Array[count], Figure.Array[1, 4].SelectMany(few => AnyOf(few).Array[count])),
            AnyOf(1, -1),
            (values, sign) => new RankKey(values, sign)
        );

    private static double Clean(RankKey key, int item) =>
        double.IsNaN(key.Values[item]) ? double.NegativeInfinity : key.Sign * Decimals.Clean(key.Values[item]);
}
