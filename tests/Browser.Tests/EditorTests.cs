using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Browser.Tests;

/// <summary>The editor keeps the text whole, and what it has to say is in view.</summary>
public sealed class EditorTests(Chromium chromium) : StudioTest(chromium)
{
    private ILocator Line => Page.Locator(".cm-activeLine");

    [SkippableFact]
    public async Task A_warning_of_the_run_is_in_view_and_underlined_and_a_bad_parameter_is_named()
    {
        await OpenAsync(
            Yaml.Replace("parameters:", "parameters:\n  cap: 90%", StringComparison.Ordinal)
                + "\n    weighting:\n      caps: [{ limit: cap }]\n"
        );
        await Expect(Status).ToHaveTextAsync("Up to date");
        await SetAsync("cap", "2%");
        await Expect(Status).ToHaveTextAsync("Up to date, with 1 warning");
        await Expect(Page.Locator("#warnings")).ToContainTextAsync("cannot be met");
        await Expect(Page.Locator("#warnings li")).ToBeInViewportAsync(new() { Ratio = 1 });
        await Expect(Page.Locator(".cm-lintRange-warning").First).ToContainTextAsync("{");

        await SetAsync("cap", "150%");
        await Expect(Page.Locator("#problems")).ToContainTextAsync("cap is 150%, which is out of range");
        await Page.Locator(".cm-line", new() { HasText = "cap: 150%" }).ClickAsync();
        await PressAsync("End", "x");
        await Expect(Page.Locator("#problems")).ToContainTextAsync("the parameter cap is a text, but a number is needed");
    }

    [SkippableFact]
    public async Task Completion_replaces_the_whole_word_and_problems_never_cover_the_line_being_typed()
    {
        await OpenAsync(string.Concat(Enumerable.Repeat("# so that the last line is at the foot of the editor\n", 60)) + Yaml);
        await Text.PressAsync("Control+End");
        await PressAsync("ArrowLeft", "ArrowLeft");
        await Page.Keyboard.InsertTextAsync("s + ");
        await Expect(Page.Locator("#problems .error").First).ToBeVisibleAsync();
        await Expect(Line).ToBeInViewportAsync(new() { Ratio = 0.9f });

        await PressAsync([.. Enumerable.Repeat("Backspace", 3), .. Enumerable.Repeat("ArrowLeft", 3), "Control+Space"]);
        await Page.GetByRole(AriaRole.Option, new() { NameRegex = new Regex("^floor") }).ClickAsync();
        await Expect(Line).ToHaveTextAsync("""- { rule: "4.1", name: Dear enough, keep: close >= floor }""");
    }

    [SkippableFact]
    public async Task A_built_in_parent_says_why_it_cannot_be_typed_in()
    {
        Folder.Write("mine.yaml", "extends: examples/capped-50\n");
        await OpenTabAsync(await StartAsync("mine.yaml", "--from", "2025-07-01"));
        await Page.Locator("#funnel .rule", new() { HasText = "Liquid" }).ClickAsync();
        await Expect(Page.Locator("#read-only")).ToBeVisibleAsync();
        foreach (var key in new[] { "x", "Backspace" })
        {
            await PressAsync(key);
            await Expect(Alerts).ToContainTextAsync("This file is built in, so it cannot be changed");
            await Expect(Line).ToHaveTextAsync("- name: Liquid");
            await Button("Dismiss").ClickAsync();
        }
    }
}
