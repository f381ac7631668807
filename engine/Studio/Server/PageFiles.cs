namespace MethodologyEngine.Studio.Server;

/// <summary>The page, which the build bundles and the program carries inside itself.</summary>
internal static class PageFiles
{
    /// <summary>False when the program was built without Node.</summary>
    public static bool AreBuilt => typeof(PageFiles).Assembly.GetManifestResourceInfo("page/studio.js") is not null;

    /// <summary>Null when there is none at that address.</summary>
    public static (string Type, string Text)? At(string address)
    {
        var (name, type) = address switch
        {
            "/" => ("index.html", "text/html"),
            "/studio.js" => ("studio.js", "text/javascript"),
            "/studio.css" => ("studio.css", "text/css"),
            _ => ("", ""),
        };
        if (typeof(PageFiles).Assembly.GetManifestResourceStream($"page/{name}") is not { } stream)
        {
            return null;
        }

        using var reader = new StreamReader(stream);
        return ($"{type}; charset=utf-8", reader.ReadToEnd());
    }
}
