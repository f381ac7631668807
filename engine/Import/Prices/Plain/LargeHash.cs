using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>
/// XxHash128 of a large file, by the published algorithm. The library's vector loop cannot be precompiled, and a short
/// run ends before the runtime has optimised it; it then costs a tenth of the run.
/// </summary>
internal static unsafe class LargeHash
{
    private const int Stripe = 64;
    private const int Block = 16 * Stripe;
    private const uint Prime32 = 0x9E3779B1;
    private const ulong Prime1 = 0x9E3779B185EBCA87;
    private const ulong Prime2 = 0xC2B2AE3D27D4EB4F;

    private static readonly byte[] Secret = Convert.FromHexString(
        "b8fe6c3923a44bbe7c01812cf721ad1cded46de9839097db7240a4a4b7b3671fcb79e64eccc0e578825ad07dccff7221"
            + "b8084674f743248ee03590e6813a264c3c2852bb91c300cb88d0658b1b532ea371644897a20df94e3819ef46a9deacd8"
            + "a8fa763fe39c343ff9dcbbc7c70b4f1d8a51e04bcdb45931c89f7ec9d9787364eac5ac8334d3ebc3c581a0fffa1363eb"
            + "170ddd51b7f0da49d316552629d4689e2b16be587d47a1fc8ff8b8d17ad031ce45cb3a8f95160428afd7fbcabb4b407e"
    );

    public static bool Suits(long length, byte[] buffer) => Avx2.IsSupported && length > Block && buffer.Length >= Block;

    /// <param name="read">Fills a span from an offset of the file.</param>
    public static string Of(long length, byte[] buffer, Action<Span<byte>, long> read)
    {
        var sums = stackalloc ulong[]
        {
            0xC2B2AE3D,
            Prime1,
            Prime2,
            0x165667B19E3779F9,
            0x85EBCA77C2B2AE63,
            0x85EBCA77,
            0x27D4EB2F165667C5,
            Prime32,
        };
        fixed (
            byte* bytes = buffer,
                secret = Secret
        )
        {
            // The last byte always belongs to a final stripe of its own, which may overlap the one before.
            var (striped, step) = ((length - 1) / Stripe * Stripe, buffer.Length / Block * Block);
            for (var offset = 0L; offset < striped; offset += step)
            {
                var count = (int)Math.Min(step, striped - offset);
                read(buffer.AsSpan(0, count), offset);
                Accumulate(sums, bytes, count / Stripe, secret);
            }

            read(buffer.AsSpan(0, Stripe), length - Stripe);
            Accumulate(sums, bytes, 1, secret + 121);
        }

        return Merge(sums, 117, ~((ulong)length * Prime2)) + Merge(sums, 11, (ulong)length * Prime1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Accumulate(ulong* sums, byte* bytes, int stripes, byte* secret)
    {
        var (low, high) = (Vector256.Load(sums), Vector256.Load(sums + 4));
        for (var i = 0; i < stripes; i++, bytes += Stripe)
        {
            var key = secret + ((i & 15) * 8);
            (low, high) = (low + Mix(bytes, key), high + Mix(bytes + 32, key + 32));
            if ((i & 15) == 15)
            {
                (low, high) = (Scramble(low, secret + 128), Scramble(high, secret + 160));
            }
        }

        low.Store(sums);
        high.Store(sums + 4);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Mix(byte* bytes, byte* key)
    {
        var data = Vector256.Load((ulong*)bytes);
        var keyed = data ^ Vector256.Load((ulong*)key);
        return Avx2.Multiply(keyed.AsUInt32(), (keyed >> 32).AsUInt32()) + Avx2.Shuffle(data.AsUInt32(), 0b01_00_11_10).AsUInt64();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Scramble(Vector256<ulong> sum, byte* key)
    {
        var keyed = sum ^ (sum >> 47) ^ Vector256.Load((ulong*)key);
        return Avx2.Multiply(keyed.AsUInt32(), Vector256.Create(Prime32))
            + (Avx2.Multiply((keyed >> 32).AsUInt32(), Vector256.Create(Prime32)) << 32);
    }

    private static string Merge(ulong* sums, int keyAt, ulong hash)
    {
        var key = MemoryMarshal.Cast<byte, ulong>(Secret.AsSpan(keyAt, Stripe));
        for (var i = 0; i < key.Length; i += 2)
        {
            hash += Math.BigMul(sums[i] ^ key[i], sums[i + 1] ^ key[i + 1], out var low) ^ low;
        }

        hash = (hash ^ (hash >> 37)) * 0x165667919E3779F9;
        return (hash ^ (hash >> 32)).ToString("x16", CultureInfo.InvariantCulture);
    }
}
