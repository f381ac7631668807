using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Browser.Tests;

/// <summary>From an edit to its result.</summary>
public sealed class StudioTests(Chromium chromium) : StudioTest(chromium)
{
    [SkippableFact]
    public async Task Editing_a_threshold_changes_the_members_and_saving_writes_it()
    {
        await OpenAsync();
        await Page.Locator(".cm-line", new() { HasText = "in baht" }).ClickAsync();
        await PressAsync("Home", "Control+ArrowRight", "Control+ArrowRight", "Control+ArrowRight", "Backspace", "Backspace");
        await Page.Keyboard.TypeAsync("25");
        await Expect(Members).ToHaveTextAsync(["A"]);
        await Expect(Page.Locator("#difference .leaves button")).ToHaveTextAsync(["B"]);
        Assert.Equal(Yaml, OnDisk);

        await PressAsync("Control+s");
        await Expect(Page.Locator("#difference")).ToHaveTextAsync("The text is the same as the saved file.");
        Assert.Equal(Yaml.Replace("15", "25", StringComparison.Ordinal), OnDisk);
    }

    [SkippableFact]
    public async Task A_typo_is_marked_and_leaves_the_last_result_until_completion_mends_it()
    {
        await OpenAsync();
        await Page.Locator("#funnel .rule", new() { HasText = "Dear enough" }).ClickAsync();
        await Expect(Page.Locator(".cm-activeLine")).ToContainTextAsync("Dear enough");
        await PressAsync("Control+End", "ArrowLeft", "ArrowLeft", "Backspace", "Backspace");
        await Expect(Page.Locator(".cm-lintRange-error")).ToHaveTextAsync("flo");
        await Expect(Page.Locator("#problems .error")).ToContainTextAsync("Line 12");
        await Expect(Status).ToContainTextAsync("Stale");
        await Expect(Members).ToHaveTextAsync(["A", "B"]);

        await PressAsync("Control+Space");
        await Page.GetByRole(AriaRole.Option, new() { NameRegex = new Regex("^floor") }).ClickAsync();
        await Expect(Status).ToHaveTextAsync("Up to date");
        await PressAsync("F1");
        await Expect(Page.Locator(".help")).ToContainTextAsync("floor (parameter)");
        await PressAsync("F12");
        await Expect(Page.Locator(".cm-activeLine")).ToContainTextAsync("in baht");
    }

    [SkippableFact]
    public async Task A_security_is_explained_by_keyboard_and_markup_in_its_name_stays_text()
    {
        await OpenAsync();
        await Expect(Page.Locator("#members bdi")).ToHaveTextAsync(["บริษัท อัลฟา", "ПАО «Бета»"]);

        // The editor lets Tab out for two seconds after Escape.
        await Page.Clock.SetFixedTimeAsync("2024-02-02");
        await Page.Locator(".cm-content").FocusAsync();
        await PressAsync("Escape", "Tab");
        await Expect(Page.Locator("#parameters-fold summary")).ToBeFocusedAsync();
        await Page.GetByLabel("Find any security").FillAsync("gamma");
        await Expect(Page.Locator("#members bdi")).ToHaveTextAsync([Markup]);
        await PressAsync("Tab", "Tab", "Tab", "Enter");

        var dialog = Page.GetByRole(AriaRole.Dialog);
        await Expect(dialog).ToContainTextAsync("C is out");
        await Expect(dialog.GetByRole(AriaRole.Heading).First).ToContainTextAsync(Markup);
        await Expect(dialog.Locator(".failed")).ToContainTextAsync("Dear enough");
        await Expect(Page.Locator("main img, dialog img")).ToHaveCountAsync(0);
        await PressAsync("Escape");
        await Expect(Page.Locator("#members .security")).ToBeFocusedAsync();
    }

    [SkippableFact]
    public async Task A_series_has_its_formula_in_place_of_securities_and_explains_a_chosen_day()
    {
        await OpenAsync($"{Yaml}\nseries:\n  LESS: {{ base: 100, level: previous * (1 + Return(DEAR)) - days }}\n");
        await Page.Locator("#indices").SelectOptionAsync("LESS");
        await Expect(Page.Locator("#formulas code")).ToHaveTextAsync("previous * (1 + Return(DEAR)) - days");
        await Expect(Page.Locator("#securities-card")).ToBeHiddenAsync();

        await Page.Locator("#series-day").FillAsync("2024-02-02");
        await Page.Locator("#series-explain button").ClickAsync();
        await Expect(Page.Locator("#explanation-body")).ToContainTextAsync("The level on 2024-02-02 is 99.00");
    }
}
