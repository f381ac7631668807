namespace MethodologyEngine.Model;

/// <summary>What file managers and office programs leave in any folder that they show. It is neither the user's nor ours.</summary>
internal static class SystemFiles
{
    private static readonly string[] Names = [".DS_Store", ".localized", "Icon\r", ".directory", "Thumbs.db", "ehthumbs.db", "desktop.ini"];

    // A Mac's attributes on a foreign disk, and the lock files of Excel and of LibreOffice.
    private static readonly string[] Prefixes = ["._", "~$", ".~lock."];

    public static bool Includes(string path)
    {
        var name = Path.GetFileName(path);
        return Array.Exists(Names, known => name.Equals(known, StringComparison.OrdinalIgnoreCase))
            || Array.Exists(Prefixes, prefix => name.StartsWith(prefix, StringComparison.Ordinal));
    }
}
