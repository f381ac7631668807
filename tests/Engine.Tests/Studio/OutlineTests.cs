using MethodologyEngine.Studio.Editing;

namespace Engine.Tests;

public class OutlineTests
{
    [Theory]
    [InlineData(": 1", "a")]
    [InlineData("b \t: 1", "a b")]
    [InlineData("b:1", null)]
    public void A_key_is_found_across_any_number_of_spaces(string rest, string? key)
    {
        var spaces = new string(' ', 1_000_000);
        var found = Outline.Of($"a{spaces}{rest}").SingleOrDefault(spot => spot.Kind == SpotKind.Key);
        Assert.Equal(key, found?.Text.Replace(spaces, " ", StringComparison.Ordinal));
    }
}
