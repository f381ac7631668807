namespace MethodologyEngine.Expressions.Rolling;

internal static class Buffers
{
    /// <summary>Replaces an array that is too short.</summary>
    public static void Widen<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            buffer = new T[length];
        }
    }
}
