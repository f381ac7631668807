using System.Globalization;
using System.IO.Hashing;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Publication.Inputs;

namespace MethodologyEngine.Publication.Rules;

/// <summary>
/// The rules as parts of a record: every file as it was read, parents and built-ins too, so that they load with no disk and
/// no later release can change them. Parts of other kinds are passed over. docs/record.md has the layout.
/// </summary>
internal static class KeptRules
{
    public const string Kind = "rules";

    private const string VersionKey = "from ";
    private const string FileKey = "file ";

    /// <summary>The parts of a record all of whose days are calculated with this methodology.</summary>
    public static IReadOnlyList<InputPart> Of(LoadedMethodology methodology) => Write(new RuleHistory([RuleVersion.Of(methodology)]));

    /// <summary>The plan that the record's days were calculated with.</summary>
    public static Plan Load(IReadOnlyList<InputPart> parts, bool allowScripts)
    {
        var problems = new ProblemList();
        return Read(parts).TryPlan(allowScripts, problems) ?? throw new ProblemException(problems.InReadingOrder());
    }

    /// <summary>The parameters that were last given with --set.</summary>
    public static IReadOnlyDictionary<string, string> Settings(IReadOnlyList<InputPart> parts) =>
        Read(parts).Versions is [.., var latest] ? latest.Set : new Dictionary<string, string>();

    public static IReadOnlyList<InputPart> Write(RuleHistory history) =>
        [
            .. history
                .Versions.SelectMany(version => version.Files)
                .Select(file => new InputPart(Kind, KeyOf(file), file.Bytes))
                .DistinctBy(part => part.Key),
            .. history.Versions.Select(version => new InputPart(Kind, VersionKey + version.From.Iso(), BytesOf(version))),
        ];

    public static RuleHistory Read(IReadOnlyList<InputPart> parts)
    {
        var contents = parts.Where(part => part.Kind == Kind).ToDictionary(part => part.Key, part => part.Content.ToArray());
        var keys = contents.Keys.Where(key => key.StartsWith(VersionKey, StringComparison.Ordinal)).Order(StringComparer.Ordinal);
        return new RuleHistory([.. keys.Select(key => ReadVersion(key, contents))]);
    }

    private static string KeyOf(FileRead file) => FileKey + Convert.ToHexStringLower(XxHash128.Hash(file.Bytes));

    private static byte[] BytesOf(RuleVersion version)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(version.Editions.Count);
        foreach (var lineage in version.Editions)
        {
            writer.Write(lineage.Count);
            foreach (var file in lineage)
            {
                writer.Write(file.Name);
                writer.Write(KeyOf(file));
            }
        }

        writer.Write(version.Set.Count);
        foreach (var name in version.Set.Keys.Order(StringComparer.Ordinal))
        {
            writer.Write(name);
            writer.Write(version.Set[name]);
        }

        return bytes.ToArray();
    }

    private static RuleVersion ReadVersion(string key, Dictionary<string, byte[]> contents)
    {
        using var reader = new BinaryReader(new MemoryStream(contents[key]));
        var editions = ReadList(() => ReadList(() => new FileRead(reader.ReadString(), contents[reader.ReadString()])));
        var set = ReadList(() => (Name: reader.ReadString(), Value: reader.ReadString()));
        return new RuleVersion(
            DateOnly.ParseExact(key[VersionKey.Length..], "O", CultureInfo.InvariantCulture),
            editions,
            set.ToDictionary()
        );

        List<T> ReadList<T>(Func<T> readItem) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => readItem())];
    }
}
