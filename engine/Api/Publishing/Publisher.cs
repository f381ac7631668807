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
            (folder, outcome) = (null, outcome with { Output = outcome.Output with { Warnings = [kept, .. outcome.Output.Warnings] } });
        }

        var isCommitted = false;
        try
        {
            if (folder is not null)
            {
                return new(outcome, OutputWriter.Write(outcome.Output, folder, format, withReport: false, cancellation, Commit));
            }

            cancellation.ThrowIfCancellationRequested();
            Commit();
            return new(outcome, files: null);
        }
        catch (ProblemException failure) when (isCommitted)
        {
            throw new ProblemException([
                .. failure.Problems,
                Problem.Error(new Location(record), "the record has taken this call all the same", "`history --date` writes a day's files"),
            ]);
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
