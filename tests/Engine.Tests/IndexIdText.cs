using MethodologyEngine.Model;

namespace Engine.Tests;

/// <summary>Lets a test compare an index's id with its text, as in <c>row.Index == "SET50"</c>.</summary>
internal static class IndexIdText
{
    extension(IndexId)
    {
        public static bool operator ==(IndexId id, string text) => id?.ToString() == text;

        public static bool operator !=(IndexId id, string text) => id?.ToString() != text;
    }
}
