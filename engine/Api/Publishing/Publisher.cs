using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Publication.Closing;
using MethodologyEngine.Publication.Storage;
using MethodologyEngine.Reporting.Folders;

namespace MethodologyEngine;

/// <summary>Adds a call's entry to the record and writes its folder: both, or neither.</summary>
internal static class Publisher
{
    public static RecordResults Publish(
        string record,
        PublishOptions options,
        Func<RecordContents, Outcome> work,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        var format = options.Format.ToInternal();
        RefuseRecordInside(record, options.Folder);
        var folder = options.Folder is null ? null : OutputFolder.Claim(options.Folder, cancellation);
        using var file = RecordFile.OpenToWrite(record);
        var outcome = work(file.Contents);

        // A call that publishes nothing must not take the place of an evening's files.
        if (folder is not null && outcome.Entry is null or { Kind: EntryKind.LetStand } && HoldsLevels(folder))
        {
            var kept = Problem.Warning(
                new Location(folder.Path),
                "this folder keeps its earlier files, since no day was published",
                "give a new folder for the corrections"
            );
            (folder, outcome) = (null, WithWarning(outcome, kept));
        }

        return Deliver(file, outcome, commit =>
        {
            if (folder is not null)
            {
                return OutputWriter.Write(outcome.Output, folder, format, withReport: false, cancellation, commit);
            }

            cancellation.ThrowIfCancellationRequested();
            commit();
            return null;
        });
    }

    /// <summary>Throws only while the record is unchanged, since an exception tells the caller that nothing was published.</summary>
    /// <param name="write">Writes the files and gives their names. It commits the entry, by its argument, as late as it can.</param>
    public static RecordResults Deliver(RecordFile file, Outcome outcome, Func<Action, IReadOnlyList<string>?> write)
    {
        var isCommitted = false;
        try
        {
            return new(outcome, write(Commit));
        }
        catch (Exception failure) when (isCommitted)
        {
            var reason = failure is ProblemException bad ? bad.Problems[0].Message : failure.Message;
            var warning = Problem.Warning(
                null,
                $"the record has taken this call, but the output folder is not in place: {reason}",
                "do not send out what it holds; `history --date` writes a day's files"
            );
            return new(WithWarning(outcome, warning), files: null) { FolderFailed = true };
        }

        void Commit()
        {
            if (outcome.Entry is { } entry)
            {
                file.Commit(entry);
                isCommitted = true;
            }
        }
    }

    private static Outcome WithWarning(Outcome outcome, Problem warning) =>
        outcome with
        {
            Output = outcome.Output with { Warnings = [warning, .. outcome.Output.Warnings] },
        };

    private static bool HoldsLevels(OutputFolder folder) =>
        Manifest.FilesIn(folder.Path).Any(name => Path.GetFileNameWithoutExtension(name) == "levels");

    // The folder is replaced whole, and a record that had just been started in it would go with it.
    private static void RefuseRecordInside(string record, string? folder)
    {
        if (YamlFile.IsValidPath(record) && folder is not null && YamlFile.IsValidPath(folder))
        {
            var way = Path.GetRelativePath(folder, record);
            if (!Path.IsPathRooted(way) && way.Split(Path.DirectorySeparatorChar)[0] != "..")
            {
                throw new ProblemException(
                    new Location(record),
                    "the record lies in the output folder, which each call replaces",
                    "keep it somewhere else"
                );
            }
        }
    }
}
