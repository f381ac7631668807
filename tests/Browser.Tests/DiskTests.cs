using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Browser.Tests;

/// <summary>What happens on disk while the studio is open.</summary>
public sealed class DiskTests(Chromium chromium) : StudioTest(chromium)
{
    private static string WithFloor(string floor) => Yaml.Replace("15", floor, StringComparison.Ordinal);

    [SkippableFact]
    public async Task A_change_to_a_parent_is_announced_and_calculated_and_can_be_compared_and_taken_back()
    {
        Folder.Write("parent.yaml", Yaml);
        await OpenAsync("extends: parent.yaml\n");
        WriteWhole("parent.yaml", WithFloor("25"));
        await Expect(Alerts).ToContainTextAsync("parent.yaml was changed on disk");
        await Expect(Members).ToHaveTextAsync(["A"]);

        await Button("Compare").ClickAsync();
        await Expect(Page.Locator(".comparison del")).ToHaveTextAsync("− floor: 15 # in baht");
        await Expect(Page.Locator(".comparison ins")).ToHaveTextAsync("+ floor: 25 # in baht");
        await PressAsync("Escape", "Tab", "Enter");
        await Expect(Members).ToHaveTextAsync(["A", "B"]);
        await PressAsync("Control+s");
        await Expect(Page.Locator("#saved")).ToHaveTextAsync("Saved");
        Assert.Equal(Yaml, File.ReadAllText(Folder.PathTo("parent.yaml")));

        File.Delete(Folder.PathTo("parent.yaml"));
        await Expect(Alerts).ToContainTextAsync("parent.yaml was removed");
        await Expect(Page.Locator("#saved")).ToHaveTextAsync("Not saved");
        await Button("Keep mine").ClickAsync();
        await PressAsync("Control+s");
        await Expect(Page.Locator("#saved")).ToHaveTextAsync("Saved");
        Assert.Equal(Yaml, File.ReadAllText(Folder.PathTo("parent.yaml")));
    }

    [SkippableFact]
    public async Task A_removed_file_is_unsaved_until_it_is_back_and_an_earlier_text_is_not_offered_over_newer_edits()
    {
        await OpenAsync();
        File.Delete(Folder.PathTo("dear.yaml"));
        await Expect(Page.Locator("#saved")).ToHaveTextAsync("Not saved");
        await Button("Save").ClickAsync();
        await Expect(Alerts).ToContainTextAsync("was removed on disk after it was opened here, so it was not saved");
        await ExpectDraftAsync("Dear enough");

        WriteWhole("dear.yaml", WithFloor("25"));
        await Expect(Alerts).ToContainTextAsync("the studio now uses that text");
        await Expect(Page.Locator("#saved")).ToHaveTextAsync("Saved");
        await Expect(Button("Keep mine")).ToBeVisibleAsync();
        await Text.PressAsync("Control+End");
        await Page.Keyboard.InsertTextAsync(" # newer");
        await Expect(Button("Keep mine")).ToBeHiddenAsync();
    }

    [SkippableFact]
    public async Task A_save_that_is_seen_half_written_is_compared_with_the_text_before_it()
    {
        await OpenAsync();
        WriteWhole("dear.yaml", "name: Dear");
        await Expect(Alerts).ToContainTextAsync("the studio now uses that text");
        WriteWhole("dear.yaml", WithFloor("25"));
        await Expect(Members).ToHaveTextAsync(["A"]);

        await Button("Compare").ClickAsync();
        await Expect(Page.Locator(".comparison del")).ToHaveTextAsync("− floor: 15 # in baht");
        await PressAsync("Escape");
        await Button("Keep mine").ClickAsync();
        await Expect(Members).ToHaveTextAsync(["A", "B"]);
    }

    [SkippableFact]
    public async Task A_save_of_the_same_text_that_is_seen_half_written_leaves_no_notice()
    {
        await OpenAsync();
        WriteWhole("dear.yaml", "");
        await Expect(Alerts).ToContainTextAsync("the studio now uses that text");
        WriteWhole("dear.yaml", Yaml);
        await Expect(Text).ToContainTextAsync("floor: 15");
        await Expect(Alerts).ToBeEmptyAsync();
    }

    [SkippableFact]
    public async Task A_save_that_ends_between_the_look_and_the_reading_stays_announced()
    {
        await OpenAsync();
        await Page.RouteAsync("**/api/file", route =>
        {
            WriteWhole("dear.yaml", WithFloor("25"));
            return route.ContinueAsync();
        });
        WriteWhole("dear.yaml", "");
        await Expect(Members).ToHaveTextAsync(["A"]);

        // A look starts only when the one before it is done.
        await Page.WaitForRequestAsync("**/api/disk");
        await Page.WaitForRequestAsync("**/api/disk");
        await Button("Keep mine").ClickAsync();
        await Expect(Members).ToHaveTextAsync(["A", "B"]);
    }

    [SkippableFact]
    public async Task A_change_to_an_edited_file_is_neither_overwritten_nor_loaded_unasked()
    {
        await OpenAsync();
        await Page.GetByLabel("floor, slider").FillAsync("5");
        await Expect(Members).ToHaveTextAsync(["A", "B", "C"]);
        await Expect(Text).ToContainTextAsync("floor: 5   # in baht");

        WriteWhole("dear.yaml", WithFloor("25"));
        await Expect(Alerts).ToContainTextAsync("you have edits of your own");
        await Button("Dismiss").ClickAsync();
        await Button("Save").ClickAsync();
        await Expect(Alerts).ToContainTextAsync("so it was not saved");
        Assert.Equal(WithFloor("25"), OnDisk);

        await Button("Load the text on disk").ClickAsync();
        await Expect(Members).ToHaveTextAsync(["A"]);
        await Expect(Box("floor")).ToHaveValueAsync("25");
        await Expect(Alerts).ToContainTextAsync("as it is on disk");
        await Expect(Alerts).Not.ToContainTextAsync("so it was not saved");
        await Text.PressAsync("Control+z");
        await Expect(Members).ToHaveTextAsync(["A", "B", "C"]);
        await Expect(Alerts).ToBeEmptyAsync();
    }

    [SkippableFact]
    public async Task A_change_to_the_data_makes_the_result_stale_until_it_is_read_again()
    {
        await OpenAsync();
        await SetAsync("floor", "14");
        await Page.GetByRole(AriaRole.Tab, new() { Name = "Compare" }).ClickAsync();
        await Expect(Button("Download the paper")).ToBeEnabledAsync();
        var prices = File.ReadAllText(Folder.PathTo("data/prices.csv"));
        WriteWhole("data/prices.csv", prices.Replace(",C,10,", ",C,16,", StringComparison.Ordinal));
        await Expect(Status).ToHaveTextAsync("Stale: the data has changed on disk");
        await Expect(Button("Download the paper")).ToBeDisabledAsync();
        await Page.GetByRole(AriaRole.Tab).First.ClickAsync();
        await Button("Read it again").ClickAsync();
        await Expect(Members).ToHaveTextAsync(["A", "B", "C"]);
        await Expect(Status).ToHaveTextAsync("Up to date");
    }

    [SkippableFact]
    public async Task Each_review_names_its_edition_and_a_new_edition_on_disk_is_taken_up()
    {
        WriteMarket();
        Folder.Write("rules/old.yaml", $"edition: First\nin_force: 2020-01-01\n{Yaml}");
        Folder.Write("rules/next.yaml", "extends: old.yaml\nedition: Third\nin_force: 2030-01-01\n");
        await OpenTabAsync(await StartOnAsync("rules"));
        var edition = Page.Locator("#edition");
        await Expect(edition).ToHaveTextAsync("This review uses edition First, in old.yaml. The editor shows another edition.");
        await edition.GetByRole(AriaRole.Button).ClickAsync();
        await Expect(edition).ToHaveTextAsync("This review uses edition First, in old.yaml.");

        WriteWhole("rules/now.yaml", "extends: old.yaml\nedition: Second\nin_force: 2024-02-01\nparameters: { floor: 25 }\n");
        await Expect(Alerts).ToContainTextAsync("now.yaml was added");
        await Expect(edition).ToContainTextAsync("edition Second, in now.yaml");
        await Expect(Members).ToHaveTextAsync(["A"]);

        File.Delete(Folder.PathTo("rules/now.yaml"));
        await Expect(Members).ToHaveTextAsync(["A", "B"]);
        await Button("Discard its text").ClickAsync();
        await Expect(Page.Locator("#saved")).ToHaveTextAsync("Saved");
    }
}
