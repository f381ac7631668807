namespace MethodologyEngine.Expressions.Rolling;

/// <summary>The positions of a window's days in a <see cref="Stretch"/>. It ends before <paramref name="To"/>.</summary>
internal readonly record struct Window(int From, int To)
{
    public int Count => To - From;

    public static int Longest(Window[] windows)
    {
        var longest = 0;
        foreach (var window in windows)
        {
            longest = Math.Max(longest, window.Count);
        }

        return longest;
    }

    public Span<T> Of<T>(T[] values) => values.AsSpan(From, Count);
}
