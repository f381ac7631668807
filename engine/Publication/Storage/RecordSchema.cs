namespace MethodologyEngine.Publication.Storage;

/// <summary>The tables of a record. Any change here, or in a layout of bytes, needs a new format that still reads the old.</summary>
internal static class RecordSchema
{
    public const int Format = 1;

    /// <summary>"MREC" in ASCII.</summary>
    public const int ApplicationId = 0x4D524543;

    /// <summary>Word for word as SQLite keeps them, since a record with other statements is refused.</summary>
    public static IReadOnlyList<string> Statements { get; } =
    [
        "CREATE TABLE entries (number INTEGER PRIMARY KEY, kind TEXT NOT NULL, first_day TEXT NOT NULL, last_day TEXT NOT NULL, "
            + "reason TEXT, engine_version TEXT NOT NULL, time TEXT NOT NULL, checksum TEXT NOT NULL) STRICT",
        "CREATE TABLE items (number INTEGER PRIMARY KEY, entry INTEGER NOT NULL, section TEXT NOT NULL, kind TEXT NOT NULL, "
            + "key TEXT NOT NULL, content BLOB) STRICT",
        "CREATE TABLE head (checksum TEXT NOT NULL) STRICT",
        Refusal("entries", "UPDATE"),
        Refusal("entries", "DELETE"),
        Refusal("items", "UPDATE"),
        Refusal("items", "DELETE"),
        Refusal("head", "DELETE"),
        "CREATE TRIGGER head_follows_entries BEFORE UPDATE ON head "
            + "WHEN NEW.checksum IS NOT (SELECT checksum FROM entries ORDER BY number DESC LIMIT 1) "
            + Abort,
    ];

    private static string Abort => "BEGIN SELECT RAISE(ABORT, 'what was published stands: use methodology restate'); END";

    private static string Refusal(string table, string change) =>
        $"CREATE TRIGGER no_{change}_on_{table} BEFORE {change} ON {table} {Abort}";
}
