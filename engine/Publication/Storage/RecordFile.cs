using MethodologyEngine.Language.Yaml;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace MethodologyEngine.Publication.Storage;

/// <summary>
/// A record that is open for one more entry. One transaction lasts from the opening to the commit, so two calls take turns,
/// and a call that fails or is killed leaves the record as it was.
/// </summary>
internal sealed class RecordFile : IDisposable
{
    private static readonly TimeSpan UsualWait = TimeSpan.FromMinutes(2);

    private readonly string path;
    private readonly RecordFaults faults;
    private readonly SqliteConnection connection;
    private string checksum = "";

    private RecordFile(string path, TimeSpan? wait)
    {
        faults = new RecordFaults(path);
        this.path = YamlFile.IsValidPath(path) ? Path.GetFullPath(path) : throw RecordFaults.NoName();
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw faults.Folder();
        }

        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = this.path,
            Mode = File.Exists(path) ? SqliteOpenMode.ReadWrite : SqliteOpenMode.ReadWriteCreate,
            Pooling = false,
            DefaultTimeout = (int)Math.Ceiling((wait ?? UsualWait).TotalSeconds),
        };
        connection = new SqliteConnection(settings.ToString());
    }

    /// <summary>As it was when it was opened.</summary>
    public RecordContents Contents { get; private set; } = new([]);

    private bool IsOpen => connection.State == System.Data.ConnectionState.Open;

    /// <summary>Reads a record in which something has been published.</summary>
    public static RecordContents Read(string path, TimeSpan? wait = null)
    {
        using var file = new RecordFile(path, wait);
        if (!File.Exists(path))
        {
            throw file.faults.Missing();
        }

        file.Guard(() =>
        {
            file.connection.Open();
            file.connection.Execute("BEGIN");
            file.Load();
        });
        return file.Contents.IsEmpty ? throw file.faults.Empty() : file.Contents;
    }

    /// <summary>Waits for any other writer, and then reads the record. One that does not exist is made only by <see cref="Commit"/>.</summary>
    public static RecordFile OpenToWrite(string path, TimeSpan? wait = null)
    {
        var file = new RecordFile(path, wait);
        if (File.Exists(path))
        {
            file.Guard(file.LockAndLoad);
        }

        return file;
    }

    /// <summary>Adds the entry, whole or not at all, and closes the file.</summary>
    public Entry Commit(NewEntry entry)
    {
        var stored = StoredEntry.Of(entry, Contents);
        Guard(() =>
        {
            if (Contents.IsEmpty)
            {
                Start();
            }

            Insert(stored);
            EndTransaction();
        });
        Dispose();
        return stored.Entry;
    }

    /// <summary>Closing rolls back what was not committed.</summary>
    public void Dispose() => connection.Dispose();

    private void LockAndLoad()
    {
        connection.Open();
        if (raw.sqlite3_db_readonly(connection.Handle, "main") == 1)
        {
            throw faults.ReadOnly();
        }

        // EXTRA also flushes the removal of the journal, so that a power cut cannot take back what was reported as published.
        connection.Execute("PRAGMA page_size = 16384; PRAGMA synchronous = EXTRA; BEGIN IMMEDIATE");
        Load();
    }

    private void Load()
    {
        // The first read takes the lock, and undoes what a killed call left half written.
        connection.Execute("PRAGMA schema_version");
        var length = ((FileInfo?)File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path)).Length;
        if (length > 0)
        {
            (var entries, checksum) = new RecordReader(connection, faults).Read(length);
            Contents = new RecordContents(entries);
        }
    }

    private void Start()
    {
        if (!IsOpen)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            LockAndLoad();
        }

        if (!Contents.IsEmpty)
        {
            throw faults.StartedMeanwhile();
        }

        connection.Execute($"PRAGMA application_id = {RecordSchema.ApplicationId}; PRAGMA user_version = {RecordSchema.Format}");
        connection.Execute(string.Join(';', RecordSchema.Statements));
        connection.Execute("INSERT INTO head VALUES ('')");
    }

    private void Insert(StoredEntry entry)
    {
        var next = entry.Checksum(checksum);
        connection.Execute(
            "INSERT INTO entries VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8)",
            entry.Number,
            entry.Kind,
            entry.FirstDay,
            entry.LastDay,
            entry.Reason,
            entry.EngineVersion,
            entry.Time,
            next
        );
        foreach (var item in entry.Items)
        {
            connection.Execute(
                "INSERT INTO items (entry, section, kind, key, content) VALUES (?1, ?2, ?3, ?4, ?5)",
                entry.Number,
                item.Section,
                item.Kind,
                item.Key,
                item.Content?.ToArray()
            );
        }

        connection.Execute("UPDATE head SET checksum = ?1", next);
    }

    private void EndTransaction()
    {
        try
        {
            connection.Execute("COMMIT");
        }
        catch (SqliteException fault) when (fault.SqliteExtendedErrorCode == raw.SQLITE_IOERR_DIR_FSYNC)
        {
            // Only the flush of the folder failed, which comes last. The entry is in the record, so it must not be reported as lost.
        }
    }

    // After any failure the lock is given up.
    private void Guard(Action work)
    {
        var succeeded = false;
        try
        {
            work();
            succeeded = true;
        }
        catch (SqliteException fault)
        {
            throw faults.Of(fault);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw faults.CannotOpen();
        }
        finally
        {
            if (!succeeded)
            {
                Dispose();
            }
        }
    }
}
