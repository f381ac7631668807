using System.Net;
using MethodologyEngine.Studio.Server;

namespace Engine.Tests;

/// <summary>What the browser's tests of drafts and of changes on disk do not reach.</summary>
public sealed class DraftTests
{
    [Fact]
    public void Drafts_come_newest_first_for_their_own_methodology_whatever_else_lies_in_the_folder()
    {
        using var folder = new TempFolder();
        var drafts = new Drafts(folder.PathTo("drafts"));
        Assert.Empty(drafts.Of("top"));
        foreach (var (methodology, seconds, text) in new[] { ("top", 1, "older"), ("top", 2, "ใหม่"), ("other", 3, "not ours") })
        {
            drafts.Keep(methodology, new Draft(Guid.NewGuid(), DateTimeOffset.FromUnixTimeSeconds(seconds), [new("top.yaml", text)]));
        }

        folder.Write("drafts/cut.json", "{\"methodology\": \"top\", \"dra");
        folder.Write("drafts/half.json", "{\"methodology\": \"top\"}");
        Assert.Equal(["ใหม่", "older"], drafts.Of("top").Select(draft => draft.Edits.Single().Text));
    }

    [Fact]
    public async Task A_file_outside_the_named_folders_has_no_version_and_no_draft_and_cannot_be_made()
    {
        using var small = new SmallIndex();
        using var elsewhere = new TempFolder();
        using var studio = new RunningStudio(small);
        var outside = elsewhere.Write("theirs.yaml", SmallIndex.Yaml);
        var versions = (await studio.AskAsync("disk", new { files = new[] { outside, small.Methodology } }))["versions"];
        Assert.Equal(FileSaver.Absent, (string)versions[outside]);
        Assert.Equal(
            (string)(await studio.AskAsync("file", new { file = small.Methodology }))["version"],
            (string)versions[small.Methodology]
        );

        EditedFile[] edits = [new(elsewhere.PathTo("new.yaml"), "name: New", FileSaver.Absent)];
        await studio.AskAsync("draft", new { id = Guid.NewGuid(), edits }, HttpStatusCode.Forbidden);
        await studio.AskAsync("save", new { edits }, HttpStatusCode.Forbidden);

        // Nor does "absent" overwrite a file that has come back.
        edits = [new(small.Methodology, "name: New", FileSaver.Absent)];
        await studio.AskAsync("save", new { edits }, HttpStatusCode.Conflict);
    }
}
