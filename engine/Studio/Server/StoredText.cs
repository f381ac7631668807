using System.IO.Hashing;
using System.Text;
using System.Text.RegularExpressions;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Studio.Server;

/// <summary>A file's bytes, and the way from them to an editor's text and back.</summary>
internal sealed partial class StoredText
{
    private readonly byte[] bytes;
    private readonly string decoded;

    /// <exception cref="ProblemException">The bytes are no text.</exception>
    public StoredText(byte[] bytes, string file)
    {
        var problems = new ProblemList();
        this.bytes = bytes;
        decoded = SourceText.Decode(bytes, file, problems) ?? throw new ProblemException(problems.All);
        Text = new SourceText(decoded, file).Text;
    }

    /// <summary>With plain line ends and no byte order mark.</summary>
    public string Text { get; }

    /// <summary>Changes whenever the bytes do.</summary>
    public string Version => VersionOf(bytes);

    [GeneratedRegex(@"\r\n|\r|\n")]
    private static partial Regex LineEnd { get; }

    public static string VersionOf(byte[] bytes) => Convert.ToHexStringLower(XxHash128.Hash(bytes));

    /// <summary>
    /// The bytes of an edited text, with this file's encoding and mark. Each line keeps its own end, and a new one gets the commonest.
    /// </summary>
    public byte[] Encode(string edited)
    {
        var ends = LineEnd.Matches(decoded).Select(end => end.Value).ToList();
        var usual = ends.CountBy(end => end).OrderByDescending(count => count.Value).Select(count => count.Key).FirstOrDefault("\n");
        var endsOfLine = Text.Split('\n')
            .Zip(ends)
            .GroupBy(line => line.First, line => line.Second)
            .ToDictionary(same => same.Key, same => new Queue<string>(same));
        var lines = LineEnd.Split(edited);
        var text = new StringBuilder(decoded.StartsWith('\uFEFF') ? "\uFEFF" : "");
        foreach (var line in lines[..^1])
        {
            text.Append(line).Append(endsOfLine.TryGetValue(line, out var own) && own.TryDequeue(out var end) ? end : usual);
        }

        return SourceText.EncodingOf(bytes).GetBytes(text.Append(lines[^1]).ToString());
    }
}
