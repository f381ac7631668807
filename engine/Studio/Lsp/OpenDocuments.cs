using MethodologyEngine.Import;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Studio.Editing;

namespace MethodologyEngine.Studio.Lsp;

/// <summary>The files that an editor has open, by its own addresses for them, and the data that goes with each.</summary>
/// <param name="dataFolder">Without it, a folder called `data` beside each file.</param>
internal sealed class OpenDocuments(string? dataFolder)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);
    private readonly Dictionary<string, string> texts = [];
    private readonly Dictionary<string, Task<Market?>> markets = [];

    public IEnumerable<string> Uris => texts.Keys;

    /// <param name="text">Null closes it.</param>
    public void Set(string uri, string? text)
    {
        if (text is null)
        {
            texts.Remove(uri);
        }
        else
        {
            texts[uri] = text;
        }
    }

    /// <summary>Null when it is not open.</summary>
    public Document? Get(string uri, bool withData = false) =>
        !texts.TryGetValue(uri, out var text)
            ? null
            : new Document(
                new YamlFile(PathOf(uri)),
                text,
                new ReadOptions
                {
                    Unsaved = texts.DistinctBy(open => PathOf(open.Key)).ToDictionary(open => PathOf(open.Key), open => open.Value),
                }
            )
            {
                Market = withData ? MarketIn(dataFolder ?? Path.Join(Path.GetDirectoryName(PathOf(uri)), "data")) : null,
            };

    public string UriOf(string path) =>
        texts.Keys.FirstOrDefault(uri => PathOf(uri) == Path.GetFullPath(path))
        ?? FileUri(Path.GetFullPath(path), Path.DirectorySeparatorChar);

    /// <summary>The first step of a network path, as in \\server\share, is the address's host.</summary>
    public static string FileUri(string fullPath, char separator)
    {
        var steps = fullPath.Split(separator, StringSplitOptions.RemoveEmptyEntries).Select(Uri.EscapeDataString);
        var hasHost = fullPath.StartsWith(@"\\", StringComparison.Ordinal);
        return (hasHost ? "file://" : "file:///") + string.Join('/', steps);
    }

    // A file that has never been saved counts as one in the current folder.
    private static string PathOf(string uri) =>
        Path.GetFullPath(
            Uri.TryCreate(uri.Replace("%3A", ":", StringComparison.OrdinalIgnoreCase), UriKind.Absolute, out var address) && address.IsFile
                ? address.LocalPath
                : Uri.EscapeDataString(uri)
        );

    // Each folder is read once. If that is slow, answers go without its columns until it is done.
    private Market? MarketIn(string folder)
    {
        if (!markets.TryGetValue(folder, out var reading) && Directory.Exists(folder))
        {
            reading = markets[folder] = Task.Run(() => Read(folder));
            Task.WaitAny([reading], Patience);
        }

        return reading is { IsCompletedSuccessfully: true } ? reading.Result : null;
    }

    private static Market? Read(string folder)
    {
        try
        {
            return MarketReader.Read(folder, new DataRequest { PriceColumns = new Dictionary<string, FieldType>() });
        }
        catch (ProblemException bad)
        {
            Console.Error.WriteLine($"Completion offers no columns of {folder}, as it has errors:\n{ProblemText.Render(bad.Problems[0])}");
            return null;
        }
    }
}
