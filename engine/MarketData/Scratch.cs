using System.Buffers;

namespace MethodologyEngine.Markets;

/// <summary>
/// A borrowed array, which holds anything at first. Each review needs several as long as the market, and fresh memory is slow.
/// </summary>
internal readonly struct Scratch<T>(int length) : IDisposable
{
    /// <summary>It may be longer than was asked for.</summary>
    public T[] Array { get; } = ArrayPool<T>.Shared.Rent(length);

    public Span<T> Span => Array.AsSpan(0, length);

    public void Dispose() => ArrayPool<T>.Shared.Return(Array);
}
