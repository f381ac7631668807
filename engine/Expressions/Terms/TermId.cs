using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>A 128-bit hash of a term's meaning and its parts. It is equal for terms that mean the same, in any methodology.</summary>
internal readonly record struct TermId(ulong High, ulong Low)
{
    public static TermId Of(string meaning, ReadOnlySpan<Term?> parts)
    {
        var ids = new TermId[parts.Length + 1];
        ids[0] = HashOf(MemoryMarshal.AsBytes(meaning.AsSpan()));
        for (var i = 0; i < parts.Length; i++)
        {
            ids[i + 1] = parts[i]?.Id ?? default;
        }

        return HashOf(MemoryMarshal.AsBytes(ids.AsSpan()));
    }

    private static TermId HashOf(ReadOnlySpan<byte> bytes)
    {
        var hash = XxHash128.Hash(bytes);
        return new(BitConverter.ToUInt64(hash), BitConverter.ToUInt64(hash, sizeof(ulong)));
    }
}
