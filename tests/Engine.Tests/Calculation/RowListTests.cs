using CsCheck;
using MethodologyEngine.Model.Results;

namespace Engine.Tests.Calculation;

public class RowListTests
{
    [Fact]
    public void Rows_moved_from_other_lists_are_those_that_a_copy_would_give() =>
        Gen.Select(Gen.Int[0, 1500], Gen.Int[0, 1500], Gen.Int[1, 4])
            .Array[40]
            .Sample(
                sources =>
                {
                    var (moved, copied) = (new RowList<int>(), new List<int>());
                    foreach (var (cleared, count, step) in sources)
                    {
                        var source = new RowList<int>();
                        Enumerable.Range(0, cleared).ToList().ForEach(source.Add);
                        source.Clear();
                        var rows = Enumerable.Range(copied.Count, count).ToList();
                        rows.ForEach(source.Add);

                        moved.MoveFrom(source, row => row % step == 0, row => -row);
                        copied.AddRange(rows.Where(row => row % step == 0).Select(row => -row));

                        // A simulation that opens later days goes on adding.
                        source.Add(7);
                        Assert.Equal([7], source);
                    }

                    Assert.Equal(copied, moved);
                },
                seed: "0000eGbXc0a1",
                iter: 1
            );
}
