using MethodologyEngine.Model.Diagnostics;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace MethodologyEngine.Publication.Storage;

/// <summary>Why a record is refused, in the user's terms.</summary>
internal sealed class RecordFaults(string path)
{
    private const string Restore = "put back the latest copy of it, and close again: the days since then are published anew";

    public static ProblemException NoName() =>
        new(null, "the record's name is empty or holds an invisible character", "name a file, such as index.record");

    public ProblemException Folder() => Fault("this is a folder, and a record is one file", "name a file, such as index.record");

    public ProblemException Missing() => Fault("there is no such record", "check the path; the first 'close' starts a record");

    public ProblemException Empty() => Fault("nothing has been published in this record", "the first 'close' starts it");

    public ProblemException Foreign() =>
        Fault("this file is not a record of published levels, or its start is damaged", "name the record, or a new file to start one");

    public ProblemException Newer(long format) =>
        Fault(
            $"the record has format {format}, which is newer than this program: it reads format {RecordSchema.Format}",
            "install a newer version of the program"
        );

    public ProblemException Damaged(string how) => Fault($"the record is damaged, or was changed by another program: {how}", Restore);

    public ProblemException ReadOnly() => Fault("the record cannot be written", "check that you may write to the file and to its folder");

    public ProblemException StartedMeanwhile() =>
        Fault("another call started this record in the meantime, so this one published nothing", "call again to go on from it");

    public ProblemException CannotOpen() =>
        Fault("the record cannot be opened", "check the path, and that you may read and write the file and its folder");

    public ProblemException Of(SqliteException fault) =>
        fault.SqliteErrorCode switch
        {
            SQLITE_BUSY or SQLITE_LOCKED => Fault(
                "the record is in use by another call or program, and waiting did not help",
                "let that one finish, and call again"
            ),
            SQLITE_NOTADB => Foreign(),
            SQLITE_READONLY or SQLITE_PERM => ReadOnly(),
            SQLITE_CANTOPEN => CannotOpen(),
            SQLITE_FULL => Fault("the disk is full, so nothing was published, and the record is as it was", "make room, and call again"),
            SQLITE_IOERR => Fault(
                "the disk failed to read or write the record, so nothing was published",
                "check the disk, its free space and any limit on file sizes, and call again"
            ),
            _ => Damaged("its tables cannot be read"),
        };

    private ProblemException Fault(string message, string hint) => new(new Location(path), message, hint);
}
