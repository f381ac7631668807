using System.Reflection;
using MethodologyEngine.Model.Tables;
using Newtonsoft.Json;

namespace MethodologyEngine.Analysis.Runs;

/// <summary>The part of manifest.json that every command shares. It is how we know a folder as ours.</summary>
internal static class Manifest
{
    public const string FileName = "manifest.json";
    public const string FilesKey = "files";

    /// <summary>Goes up when a key of the manifest or a column of a table changes its meaning.</summary>
    private const int Format = 1;
    private const string GeneratorKey = "generator";
    private const string Generator = "MethodologyEngine";

    /// <summary>The product's version, without the commit.</summary>
    public static string Version => Assembly.GetExecutingAssembly().GetName().Version!.ToString(3);

    /// <summary>The first keys. The command adds its own, and the output folder the list of files.</summary>
    public static JsonMap Start(string command, bool madeUp) =>
        new()
        {
            [GeneratorKey] = Generator,
            ["version"] = Version,
            ["format"] = Format,
            ["command"] = command,
            ["made_up"] = madeUp,
            ["data"] = madeUp ? "the built-in market, which is made up" : "supplied by the user",
        };

    /// <summary>The files that we wrote into a folder, its manifest included. Empty when it has no manifest of ours.</summary>
    public static HashSet<string> FilesIn(string folder)
    {
        var path = Path.Combine(folder, FileName);
        var (files, isOurs) = (new HashSet<string>(), false);
        if (!File.Exists(path))
        {
            return files;
        }

        try
        {
            using var json = new JsonTextReader(File.OpenText(path)) { DateParseHandling = DateParseHandling.None };
            while (json.Read())
            {
                if (json is { TokenType: JsonToken.PropertyName, Depth: 1, Value: GeneratorKey })
                {
                    isOurs = json.ReadAsString() == Generator;
                }
                else if (
                    json is { TokenType: JsonToken.PropertyName, Depth: 1, Value: FilesKey }
                    && json.Read()
                    && json.TokenType == JsonToken.StartArray
                )
                {
                    while (json.ReadAsString() is { } name)
                    {
                        files.Add(name);
                    }
                }
            }
        }
        catch (JsonException)
        {
            return [];
        }

        return isOurs ? files : [];
    }
}
