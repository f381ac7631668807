using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace MethodologyEngine.Publication.Storage;

/// <summary>Reads a whole record, inside its caller's transaction, and refuses one that is not as it was written.</summary>
internal sealed class RecordReader(SqliteConnection connection, RecordFaults faults)
{
    // Items share large blocks, which the garbage collector does not move.
    private const int BlockLength = 4 << 20;

    private ArraySegment<byte> room = ArraySegment<byte>.Empty;

    /// <summary>The entries, and the checksum of the last.</summary>
    public (List<StoredEntry> Entries, string Checksum) Read(long fileLength)
    {
        CheckFormat();
        CheckStructure(fileLength);
        var (entries, checksums) = ReadEntries();
        ReadItems(entries);

        var previous = "";
        foreach (var (entry, checksum) in entries.Zip(checksums))
        {
            previous = entry.Checksum(previous);
            if (previous != checksum)
            {
                throw faults.Damaged($"entry {entry.Number} does not match its checksum");
            }
        }

        return Texts("SELECT checksum FROM head").SequenceEqual([previous])
            ? (entries, previous)
            : throw faults.Damaged("its last entry is not the last that was written");
    }

    private void CheckFormat()
    {
        if (Pragma("application_id") != RecordSchema.ApplicationId)
        {
            throw faults.Foreign();
        }

        var format = Pragma("user_version");
        if (format != RecordSchema.Format)
        {
            throw format > RecordSchema.Format ? faults.Newer(format) : faults.Damaged("it has no format version");
        }
    }

    private void CheckStructure(long fileLength)
    {
        if (fileLength < Pragma("page_count") * Pragma("page_size"))
        {
            throw faults.Damaged("its end is cut off");
        }

        // A view or an index that someone added for their own queries does no harm.
        var statements = Texts("SELECT sql FROM sqlite_schema WHERE type IN ('table', 'trigger') AND name NOT LIKE 'sqlite_stat%'");
        if (!statements.ToHashSet().SetEquals(RecordSchema.Statements))
        {
            throw faults.Damaged("its tables or triggers were altered");
        }

        // The checksums do not see a fault in SQLite's own bookkeeping, which could make the next entry overwrite an old one.
        if (Texts("PRAGMA quick_check(1)") is not ["ok"])
        {
            throw faults.Damaged("it fails SQLite's check of its pages");
        }
    }

    private (List<StoredEntry> Entries, List<string> Checksums) ReadEntries()
    {
        var (entries, checksums) = (new List<StoredEntry>(), new List<string>());
        using var command = connection.Command(
            "SELECT number, kind, first_day, last_day, reason, engine_version, time, checksum FROM entries ORDER BY number"
        );
        using var row = command.ExecuteReader();
        while (row.Read())
        {
            entries.Add(
                new StoredEntry(
                    Number: row.GetInt64(0),
                    Kind: row.GetString(1),
                    FirstDay: row.GetString(2),
                    LastDay: row.GetString(3),
                    Reason: row.IsDBNull(4) ? null : row.GetString(4),
                    EngineVersion: row.GetString(5),
                    Time: row.GetString(6),
                    Items: []
                )
            );
            checksums.Add(row.GetString(7));
        }

        return (entries, checksums);
    }

    private void ReadItems(List<StoredEntry> entries)
    {
        using var command = connection.Command("SELECT entry, section, kind, key, content FROM items ORDER BY number");
        using var row = command.ExecuteReader();
        while (row.Read())
        {
            var number = row.GetInt64(0);
            if (number < 1 || number > entries.Count)
            {
                throw faults.Damaged($"entry {number} is missing");
            }

            var content = row.IsDBNull(4) ? default(ArraySegment<byte>?) : Keep(raw.sqlite3_column_blob(row.Handle, 4));
            entries[(int)number - 1].Items.Add(new Item(row.GetString(1), row.GetString(2), row.GetString(3), content));
        }
    }

    private ArraySegment<byte> Keep(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > room.Count)
        {
            room = GC.AllocateUninitializedArray<byte>(Math.Max(bytes.Length, BlockLength));
        }

        var kept = room[..bytes.Length];
        room = room[bytes.Length..];
        bytes.CopyTo(kept);
        return kept;
    }

    private long Pragma(string name)
    {
        using var command = connection.Command($"PRAGMA {name}");
        return (long)command.ExecuteScalar()!;
    }

    private List<string?> Texts(string query)
    {
        using var command = connection.Command(query);
        using var row = command.ExecuteReader();
        List<string?> texts = [];
        while (row.Read())
        {
            texts.Add(row.IsDBNull(0) ? null : row.GetString(0));
        }

        return texts;
    }
}
