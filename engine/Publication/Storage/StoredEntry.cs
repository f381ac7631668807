using System.Buffers.Binary;
using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using MethodologyEngine.Model;

namespace MethodologyEngine.Publication.Storage;

/// <summary>A row of the table `items`.</summary>
/// <param name="Content">Null when it retires a part of the inputs.</param>
internal sealed record Item(string Section, string Kind, string Key, ArraySegment<byte>? Content)
{
    public const string Option = "option";
    public const string Input = "input";
    public const string Levels = "levels";
    public const string Standing = "standing";
    public const string Table = "table";
}

/// <summary>A row of the table `entries`, as it is spelled there, with its items.</summary>
internal sealed record StoredEntry(
    long Number,
    string Kind,
    string FirstDay,
    string LastDay,
    string? Reason,
    string EngineVersion,
    string Time,
    List<Item> Items
)
{
    private static readonly Dictionary<string, EntryKind> Kinds = new()
    {
        ["close"] = EntryKind.Close,
        ["restate"] = EntryKind.Restate,
        ["let stand"] = EntryKind.LetStand,
    };

    public Entry Entry =>
        field ??= new(
            (int)Number,
            Kinds[Kind],
            DateOnly.ParseExact(FirstDay, "O", CultureInfo.InvariantCulture),
            DateOnly.ParseExact(LastDay, "O", CultureInfo.InvariantCulture),
            Reason,
            EngineVersion,
            DateTimeOffset.ParseExact(Time, "u", CultureInfo.InvariantCulture)
        );

    public static StoredEntry Of(NewEntry entry, RecordContents before)
    {
        List<Item> items =
        [
            .. entry
                .Options.Where(option => before.Options.GetValueOrDefault(option.Key) != option.Value)
                .Select(option => new Item(Item.Option, "", option.Key, Encoding.UTF8.GetBytes(option.Value))),
            .. ChangedParts(entry, before),
            new(Item.Levels, "", "", LevelBytes.Write(entry.Levels)),
            .. entry.Tables.Select(table => new Item(Item.Table, "", table.Name, TableBytes.Write(table))),
        ];
        if (entry.Standing.Count > 0)
        {
            items.Add(new Item(Item.Standing, "", "", CorrectionBytes.Write(entry.Standing)));
        }

        return new StoredEntry(
            before.Entries.Count + 1,
            Kinds.Single(kind => kind.Value == entry.Kind).Key,
            entry.FirstDay.Iso(),
            entry.LastDay.Iso(),
            entry.Reason,
            entry.EngineVersion,
            entry.Time.ToString("u", CultureInfo.InvariantCulture),
            items
        );
    }

    /// <summary>Covers the entry and its items, and through <paramref name="previous"/> all that came before.</summary>
    public string Checksum(string previous)
    {
        var hash = new XxHash128();
        AddTexts(previous, Number.ToString(CultureInfo.InvariantCulture), Kind, FirstDay, LastDay, Reason, EngineVersion, Time);
        foreach (var item in Items)
        {
            AddTexts(item.Section, item.Kind, item.Key);
            Add(item.Content);
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());

        void AddTexts(params ReadOnlySpan<string?> texts)
        {
            foreach (var text in texts)
            {
                Add(text is null ? default(ArraySegment<byte>?) : Encoding.UTF8.GetBytes(text));
            }
        }

        void Add(ArraySegment<byte>? bytes)
        {
            Span<byte> length = stackalloc byte[sizeof(int)];
            BinaryPrimitives.WriteInt32LittleEndian(length, bytes?.Count ?? -1);
            hash.Append(length);
            hash.Append(bytes.GetValueOrDefault().AsSpan());
        }
    }

    private static IEnumerable<Item> ChangedParts(NewEntry entry, RecordContents before)
    {
        var kept = before.Parts.ToDictionary(part => (part.Kind, part.Key), part => part.Content);
        foreach (var part in entry.Parts)
        {
            if (!kept.Remove((part.Kind, part.Key), out var content) || !content.Span.SequenceEqual(part.Content.Span))
            {
                var bytes = MemoryMarshal.TryGetArray(part.Content, out var shared) ? shared : part.Content.ToArray();
                yield return new Item(Item.Input, part.Kind, part.Key, bytes);
            }
        }

        foreach (var (kind, key) in kept.Keys)
        {
            yield return new Item(Item.Input, kind, key, Content: null);
        }
    }
}
