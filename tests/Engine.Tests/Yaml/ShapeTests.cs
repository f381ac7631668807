using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Definitions;

namespace Engine.Tests.Yaml;

public class ShapeTests
{
    // Otherwise a file that is read while another is can be told that it lacks a key which it has.
    [Fact]
    public void Threads_that_first_ask_for_the_keys_at_one_moment_get_the_same_ones()
    {
        var shapes = Enumerable.Range(0, 300).Select(_ => new Shape(typeof(MethodologyDefinition))).ToList();
        var seen = new List<KeyDescription>[2];
        using var together = new Barrier(seen.Length);
        var threads = seen.Select((_, i) => new Thread(() => seen[i] = shapes.ConvertAll(FirstKey))).ToList();

        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());

        Assert.Equal(seen[0], seen[1]);

        KeyDescription FirstKey(Shape shape)
        {
            together.SignalAndWait(TimeSpan.FromSeconds(10));
            return shape.Keys[0];
        }
    }
}
