using CsCheck;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Model;

namespace Engine.Tests.Output;

public class RowSorterTests
{
    [Fact]
    public void Rows_come_out_as_a_stable_sort_gives_them()
    {
        var key = Gen.Select(
            Gen.Int[0, 3].Select(DateOnly.FromDayNumber),
            Gen.OneOf("A", "A:x", "A-b", "a").Select(IndexId.Parse),
            Gen.OneOf("", "B", "BB", "b", "ก"),
            (date, index, symbol) => new RowKey(date, index, symbol)
        );
        var stretch = Gen.Select(key.Array[0, 40], Gen.Bool, (keys, isSorted) => isSorted ? [.. InOrder(keys, one => one)] : keys);

        // A seed fixes only CsCheck's first sample, so that one holds every case.
        stretch.Array[0, 6].Array[500].Sample(cases => Array.ForEach(cases, Check), seed: "0000eGbXc0a1", iter: 1);

        static void Check(RowKey[][] stretches)
        {
            var rows = stretches.SelectMany(keys => keys).Index().ToList();
            Assert.Equal(InOrder(rows, row => row.Item), RowSorter.Sorted(rows, row => row.Item));
        }
    }

    private static IEnumerable<T> InOrder<T>(IEnumerable<T> rows, Func<T, RowKey> key) =>
        rows.OrderBy(row => key(row).Date).ThenBy(row => key(row).Index).ThenBy(row => key(row).Symbol, StringComparer.Ordinal);
}
