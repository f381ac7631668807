using static Microsoft.Playwright.Assertions;

namespace Browser.Tests;

public sealed class RevisionTests(Chromium chromium) : TwoReviewsTest(chromium)
{
    [SkippableFact]
    public async Task An_inherited_rule_is_read_and_overridden_from_the_funnel_and_saved_as_a_short_revision()
    {
        const string child = "extends: dear.yaml\nname: Ours\n";
        Folder.Write("dear.yaml", Yaml);
        Folder.Write("ours.yaml", child);
        await OpenOnTwoReviewsAsync("ours.yaml");

        await Button("Read or change Dear enough").PressAsync("Enter");
        await Expect(Page.Locator("#rule")).ToContainTextAsync("Inherited from dear.yaml, line 12");
        await Expect(Page.Locator("#rule .words").First).ToContainTextAsync("at least");
        await Expect(Page.Locator("#rule .term")).ToContainTextAsync("15");

        await SetAsync("keep", "clsoe >= 25");
        await Expect(Page.Locator("#rule .error")).ToContainTextAsync("clsoe");
        await Expect(Page.Locator("#saved")).ToHaveTextAsync("Saved");

        // Only A, at 30, is dearer than 15 + 10.
        await SetAsync("keep", "close >= floor + 10");
        await Expect(Members).ToHaveTextAsync(["A"]);
        await PressAsync("Control+z");
        await Expect(Members).ToHaveTextAsync(["A", "C"]);
        await PressAsync("Control+y");
        await Expect(Members).ToHaveTextAsync(["A"]);

        await Button("Save as a revision…").PressAsync("Enter");
        await Expect(Page.Locator("#revision-text")).ToContainTextAsync("close >= floor + 10");
        await SetAsync("File name", "dear");
        await Expect(Page.Locator("dialog .outcome")).ToContainTextAsync("exists already");
        await Box("Title").FillAsync(Markup);
        await SetAsync("File name", "dearer");
        await Expect(Page.Locator("#name")).ToHaveTextAsync(Markup);
        await Expect(Members).ToHaveTextAsync(["A"]);
        await Expect(Page.Locator("#saved")).ToHaveTextAsync("Saved");

        var revision = File.ReadAllText(Folder.PathTo("dearer.yaml"));
        Assert.Contains("extends: ours.yaml\n", revision, StringComparison.Ordinal);
        Assert.Contains("keep: close >= floor + 10", revision, StringComparison.Ordinal);
        Assert.DoesNotContain("schedules", revision, StringComparison.Ordinal);
        Assert.Equal([Yaml, child], [OnDisk, File.ReadAllText(Folder.PathTo("ours.yaml"))]);
        Assert.Empty(Directory.GetFiles(DraftFolder, "*", SearchOption.AllDirectories));

        await Button("Read or change Dear enough").PressAsync("Enter");
        await Button("Remove this rule").PressAsync("Enter");
        await Expect(Members).ToHaveTextAsync(["A", "C", "B"]);
    }

    [SkippableFact]
    public async Task A_value_typed_for_a_rule_is_saved_by_Ctrl_S_and_not_dropped_by_one_Esc()
    {
        await OpenAsync();
        await Button("Read or change Dear enough").PressAsync("Enter");
        await Box("keep").FillAsync("close >= floor + 10");
        await Box("keep").PressAsync("Escape");
        await Expect(Page.Locator("#rule")).ToContainTextAsync("not applied yet");

        await Box("keep").PressAsync("Control+s");
        await Expect(Members).ToHaveTextAsync(["A"]);
        await Expect(Page.Locator("#saved")).ToHaveTextAsync("Saved");
        Assert.Contains("close >= floor + 10", OnDisk, StringComparison.Ordinal);
        await Expect(Button("Read or change Dear enough")).ToBeFocusedAsync();
    }

    [SkippableFact]
    public async Task A_copy_that_a_folder_of_editions_refuses_asks_for_another_folder()
    {
        Folder.Write("a.yaml", Yaml + "\nin_force: 2020-01-01\n");
        Folder.Write("b.yaml", "extends: a.yaml\nin_force: 2021-01-01\n");
        await OpenTabAsync(await StartAsync("examples/equal-weight"));
        await Button("Save a copy").ClickAsync();
        await Expect(Page.Locator("dialog .outcome")).ToContainTextAsync("one more edition");

        await SetAsync("Keep it in this folder", Folder.PathTo("work"));
        await Expect(Alerts).ToContainTextAsync("my-copy.yaml");
        Assert.True(File.Exists(Folder.PathTo("work/my-copy.yaml")));
    }

    [SkippableFact]
    public async Task A_rule_of_a_stale_result_is_read_but_not_changed()
    {
        await OpenAsync();
        await Text.PressAsync("Control+Home");
        await Page.Keyboard.InsertTextAsync("nonsense: 1\n");
        await Expect(Status).ToHaveTextAsync(Starting("Stale"));

        await Button("Read or change Dear enough").ClickAsync();
        await Expect(Page.Locator("#rule")).ToContainTextAsync("The text has changed since this result");
        await Expect(Button("Apply")).ToHaveCountAsync(0);
    }
}
