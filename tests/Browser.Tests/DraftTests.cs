using Engine.Tests;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Browser.Tests;

/// <summary>No edit is lost, and no tab shows another's work as its own.</summary>
public sealed class DraftTests(Chromium chromium) : StudioTest(chromium)
{
    [SkippableFact]
    public async Task A_draft_comes_back_after_a_reload_and_a_restart_and_is_gone_once_saved()
    {
        await OpenAsync();
        await SetAsync("floor", "25");
        await Expect(Members).ToHaveTextAsync(["A"]);
        await ExpectDraftAsync("floor: 25");
        await Page.ReloadAsync();
        await Expect(Alerts).ToContainTextAsync("Your unsaved edits to dear.yaml");
        await Expect(Members).ToHaveTextAsync(["A"]);

        // On another port, and with the file named in another way.
        Stop();
        await Page.CloseAsync();
        await OpenTabAsync(await StartOnAsync(Folder.PathTo("dear.yaml")));
        await Expect(Members).ToHaveTextAsync(["A"]);
        Assert.Equal(Yaml, OnDisk);
        Assert.Equal(["data", "dear.yaml"], Directory.GetFileSystemEntries(Folder.Root).Select(Path.GetFileName).Order());
        Assert.Single(Directory.GetFiles(DraftFolder));

        await Button("Discard them").ClickAsync();
        await Expect(Members).ToHaveTextAsync(["A", "B"]);
        await Expect(Alerts).ToContainTextAsync("This is the saved text");
        await ExpectNoDraftAsync();
        await Text.PressAsync("Control+z");
        await Expect(Alerts).ToBeEmptyAsync();
        await ExpectDraftAsync("floor: 25");
        await PressAsync("Control+s");
        await Expect(Page.Locator("#saved")).ToHaveTextAsync("Saved");
        await Expect(Page.Locator("#difference")).ToHaveTextAsync("The text is the same as the saved file.");
        await Expect(Members).ToHaveTextAsync(["A"]);
        Assert.Equal(Yaml.Replace("15", "25", StringComparison.Ordinal), OnDisk);
        await ExpectNoDraftAsync();
    }

    [SkippableFact]
    public async Task An_open_page_takes_its_text_to_a_restarted_studio_and_meets_a_change_made_meanwhile()
    {
        using var elsewhere = new TempFolder();
        using var market = new TempFolder();
        var file = elsewhere.Write("dear.yaml", Yaml);
        WriteMarket();
        Directory.Move(Folder.PathTo("data"), market.PathTo("data"));
        await OpenTabAsync(
            await StartAsync(Path.GetRelativePath(Folder.Root, file), "--from", "2024-02-01", "--data", market.PathTo("data"))
        );
        await Expect(Members).ToHaveTextAsync(["A", "B"]);
        await ExpectRememberedAsync("dear.yaml");
        Stop();
        await Expect(Alerts).ToContainTextAsync("The studio has stopped");
        await Text.PressAsync("Control+End");
        await Page.Keyboard.InsertTextAsync(" # ทีหลัง 100% & #more");
        await Expect(Status).ToHaveTextAsync("Stale: the studio has stopped");

        // As from the desktop: the file and the data are out of reach until they are reopened, and the file then has its full path.
        elsewhere.Write("dear.yaml", Yaml + "\n# theirs");
        await Page.GetByLabel("The studio's new address").FillAsync(await StartAsync());
        Page = await Page.Context.RunAndWaitForPageAsync(() => Button("Take my text there").ClickAsync());
        await Expect(Alerts).ToContainTextAsync("Your unsaved edits to dear.yaml came along");
        await Expect(Alerts).ToContainTextAsync("Your edits are safe");
        await Button("Reopen my work").ClickAsync();
        await Expect(Alerts).ToContainTextAsync("dear.yaml was changed on disk, and you have edits of your own");
        await Button("Keep mine").ClickAsync();
        await PressAsync("Control+s");
        await Expect(Page.Locator("#saved")).ToHaveTextAsync("Saved");
        await Expect(Members).ToHaveTextAsync(["A", "B"]);
        Assert.Equal(Yaml + " # ทีหลัง 100% & #more", File.ReadAllText(file));
    }

    [SkippableFact]
    public async Task A_draft_that_was_taken_is_kept_again_and_edits_that_no_draft_holds_stay_open()
    {
        await OpenAsync();
        await Page.RunAndWaitForResponseAsync(() => SetAsync("floor", "25"), "**/api/draft");

        // As a studio on another port does.
        await Page.RunAndWaitForResponseAsync(() => Task.Run(() => File.Delete(Directory.GetFiles(DraftFolder)[0])), "**/api/draft");
        Assert.Contains("floor: 25", File.ReadAllText(Assert.Single(Directory.GetFiles(DraftFolder))), StringComparison.Ordinal);

        // The page must not make the folder again before the file is in its place.
        var blocked = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await Page.RouteAsync("**/api/draft", async route =>
        {
            await blocked.Task;
            await route.ContinueAsync();
        });
        Directory.Delete(DraftFolder, recursive: true);
        File.WriteAllText(DraftFolder, "in the folder's way");
        blocked.SetResult();
        await Button("Open").ClickAsync();
        await Page.Locator("#start-examples .entry").First.ClickAsync();
        await Expect(Alerts).ToContainTextAsync("Nothing else was opened, since your edits to dear.yaml would be lost");
        await Expect(Text).ToContainTextAsync("floor: 25");
        await Button("Discard my edits").ClickAsync();
        await Expect(Page.Locator("#saved")).ToHaveTextAsync("Saved");
    }

    [SkippableFact]
    public async Task A_copy_saved_in_one_tab_leaves_the_other_with_its_own_text_result_and_draft()
    {
        var address = await StartAsync("examples/capped-50", "--from", "2025-07-01");
        var first = await OpenTabAsync(address);
        await SetAsync("cap", "3%");
        await Expect(Largest).ToHaveTextAsync("3.00%");

        var second = await OpenTabAsync(address);
        await Expect(Box("cap")).ToHaveValueAsync("10%");
        Page = first;
        await Button("Save a copy").ClickAsync();
        await Expect(Alerts).ToContainTextAsync("my-capped-50.yaml");

        Page = second;
        await SetAsync("cap", "4%");
        await Expect(Largest).ToHaveTextAsync("4.00%");
        await ExpectDraftAsync("cap: 4%");
        await Task.WhenAll(first.ReloadAsync(), second.ReloadAsync());
        await Expect(Largest).ToHaveTextAsync("4.00%");
        Page = first;
        await Expect(Largest).ToHaveTextAsync("3.00%");
        await Expect(Page.Locator("#saved")).ToHaveTextAsync("Saved");
    }

    [SkippableFact]
    public async Task Saving_takes_a_value_that_is_still_in_its_box_and_refuses_one_that_is_wrong()
    {
        var yaml = Yaml.Replace("parameters:", "parameters:\n  share: 10%\n  label: old", StringComparison.Ordinal);
        await OpenAsync(yaml);
        await Box("label").FillAsync("new");
        await Expect(Page.Locator("#saved")).ToHaveTextAsync("Not saved");
        await PressAsync("Control+s");
        await Expect(Page.Locator("#saved")).ToHaveTextAsync("Saved");
        var saved = yaml.Replace("old", "new", StringComparison.Ordinal);
        Assert.Equal(saved, OnDisk);

        await SetAsync("share", "5");
        await Expect(Page.Locator("#parameters")).ToContainTextAsync("share is a percentage, and 5 would be 500%");
        await SetAsync("share", "5%");
        await Box("floor").FillAsync("2o");
        await PressAsync("Control+s");
        await Expect(Alerts).ToContainTextAsync("Nothing was saved: floor must be a number, and '2o' is not");
        Assert.Equal(saved, OnDisk);

        await Box("floor").FillAsync("25");
        await Expect(Alerts).ToBeEmptyAsync();
        await PressAsync("Control+s");
        await Expect(Page.Locator("#saved")).ToHaveTextAsync("Saved");
        Assert.Equal(saved.Replace("10%", "5%", StringComparison.Ordinal).Replace("15", "25", StringComparison.Ordinal), OnDisk);
    }

    private ILocator Largest => Page.Locator("#members tbody tr:first-child td:nth-child(3)");
}
