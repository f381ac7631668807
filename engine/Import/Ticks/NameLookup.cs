using System.Text;

namespace MethodologyEngine.Import.Ticks;

/// <summary>
/// Numbers known names by their UTF-8 bytes. A short one is remembered as an integer, which is quicker to find than text.
/// </summary>
internal sealed class NameLookup(IReadOnlyList<string> names, StringComparer comparer)
{
    private readonly Dictionary<string, int> byText = names
        .Index()
        .DistinctBy(name => name.Item, comparer)
        .ToDictionary(name => name.Item, name => name.Index, comparer);
    private readonly Dictionary<long, int> byBytes = [];
    private readonly char[] letters = new char[256];

    /// <summary>-1 for a name that is not known.</summary>
    public int NumberOf(ReadOnlySpan<byte> name)
    {
        if (name.Length >= sizeof(long))
        {
            return Find(name);
        }

        long key = name.Length;
        foreach (var letter in name)
        {
            key = (key << 8) | letter;
        }

        if (!byBytes.TryGetValue(key, out var number) && (number = Find(name)) >= 0)
        {
            byBytes[key] = number;
        }

        return number;
    }

    private int Find(ReadOnlySpan<byte> name) =>
        Encoding.UTF8.TryGetChars(name, letters, out var length)
        && byText.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(letters.AsSpan(0, length), out var number)
            ? number
            : -1;
}
