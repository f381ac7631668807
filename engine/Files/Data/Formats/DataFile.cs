using System.IO.Compression;
using System.IO.Hashing;
using MethodologyEngine.Model;

namespace MethodologyEngine.Files;

/// <summary>A file of a data folder.</summary>
internal sealed class DataFile(string path, string name)
{
    public string Name { get; } = name;

    public string? Hash { get; private set; }

    public IEnumerable<Grid> Open(ReadingContext context)
    {
        var bytes = File.ReadAllBytes(path);
        Hash = Convert.ToHexStringLower(XxHash128.Hash(bytes));
        Stream stream = bytes is [0x1F, 0x8B, ..] ? new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress) : new MemoryStream(bytes);
        yield return new Grid(path, Name, "CSV", new DelimitedRows(new StreamReader(stream), ',', path, context.Limits)) { Separator = ',', Encoding = "utf-8" };
    }
}
