using System.Diagnostics;
using System.Text.RegularExpressions;
using Engine.Tests;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Browser.Tests;

/// <summary>The studio as an author meets it: the built program, in a real browser, on three made-up stocks.</summary>
public sealed class StudioTests(Chromium chromium) : IClassFixture<Chromium>, IAsyncLifetime, IDisposable
{
    private const string Markup = "<img src=x onerror=alert(1)><b>Gamma</b>";

    private const string Yaml = """
        name: Dear shares
        currency: THB
        parameters:
          floor: 15   # in baht
        schedules:
          review: { day: first trading day }
        indices:
          DEAR:
            base: 100
            review:
              filters:
                - { rule: "4.1", name: Dear enough, keep: close >= floor }
        """;

    private readonly TempFolder folder = new();
    private readonly List<string> faults = [];
    private Process studio;
    private IPage page;

    private ILocator Members => page.Locator("#members .security b");

    private ILocator Status => page.Locator("#status");

    private string OnDisk => File.ReadAllText(folder.PathTo("dear.yaml"));

    [SkippableFact]
    public async Task Editing_a_threshold_changes_the_members_and_saving_writes_it()
    {
        await OpenAsync();
        await page.Locator(".cm-line", new() { HasText = "in baht" }).ClickAsync();
        await PressAsync("Home", "Control+ArrowRight", "Control+ArrowRight", "Control+ArrowRight", "Backspace", "Backspace");
        await page.Keyboard.TypeAsync("25");
        await Expect(Members).ToHaveTextAsync(["A"]);
        await Expect(page.Locator("#difference .leaves button")).ToHaveTextAsync(["B"]);
        Assert.Equal(Yaml, OnDisk);

        await PressAsync("Control+s");
        await Expect(page.Locator("#difference")).ToHaveTextAsync("The text is the same as the saved file.");
        Assert.Equal(Yaml.Replace("15", "25", StringComparison.Ordinal), OnDisk);
        Assert.Empty(faults);
    }

    [SkippableFact]
    public async Task A_typo_is_marked_and_leaves_the_last_result_until_completion_mends_it()
    {
        await OpenAsync();
        await page.Locator("#funnel").GetByRole(AriaRole.Button, new() { Name = "Dear enough" }).ClickAsync();
        await Expect(page.Locator(".cm-activeLine")).ToContainTextAsync("Dear enough");
        await PressAsync("End", "ArrowLeft", "ArrowLeft", "Backspace", "Backspace");
        await Expect(page.Locator(".cm-lintRange-error")).ToHaveTextAsync("flo");
        await Expect(page.Locator("#problems .error")).ToContainTextAsync("Line 12");
        await Expect(Status).ToContainTextAsync("Stale");
        await Expect(Members).ToHaveTextAsync(["A", "B"]);

        await PressAsync("Control+Space");
        await page.GetByRole(AriaRole.Option, new() { NameRegex = new Regex("^floor") }).ClickAsync();
        await Expect(Status).ToHaveTextAsync("Up to date");
        await PressAsync("F1");
        await Expect(page.Locator(".help")).ToContainTextAsync("floor (parameter)");
        await PressAsync("F12");
        await Expect(page.Locator(".cm-activeLine")).ToContainTextAsync("in baht");
        Assert.Empty(faults);
    }

    [SkippableFact]
    public async Task A_security_is_explained_by_keyboard_and_markup_in_its_name_stays_text()
    {
        await OpenAsync();
        await Expect(page.Locator("#members bdi")).ToHaveTextAsync(["บริษัท อัลฟา", "ПАО «Бета»"]);
        await page.Locator(".cm-content").FocusAsync();
        await PressAsync("Escape", "Tab");
        await Expect(page.Locator("#parameters-fold summary")).ToBeFocusedAsync();
        await page.GetByLabel("Find any security").FillAsync("gamma");
        await Expect(page.Locator("#members bdi")).ToHaveTextAsync([Markup]);
        await PressAsync("Tab", "Tab", "Tab", "Enter");

        var dialog = page.GetByRole(AriaRole.Dialog);
        await Expect(dialog).ToContainTextAsync("C is out");
        await Expect(dialog.GetByRole(AriaRole.Heading).First).ToContainTextAsync(Markup);
        await Expect(dialog.Locator(".failed")).ToContainTextAsync("Dear enough");
        await Expect(page.Locator("main img, dialog img")).ToHaveCountAsync(0);
        await PressAsync("Escape");
        await Expect(page.Locator("#members .security")).ToBeFocusedAsync();
        Assert.Empty(faults);
    }

    [SkippableFact]
    public async Task A_control_edits_the_text_and_a_change_on_disk_is_not_overwritten()
    {
        await OpenAsync();
        await page.GetByLabel("floor, slider").FillAsync("5");
        await Expect(Members).ToHaveTextAsync(["A", "B", "C"]);
        await Expect(page.Locator(".cm-content")).ToContainTextAsync("floor: 5   # in baht");

        folder.Write("dear.yaml", Yaml + "\n# theirs");
        await page.GetByRole(AriaRole.Button, new() { Name = "Save" }).ClickAsync();
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("changed on disk");
        Assert.Equal(Yaml + "\n# theirs", OnDisk);
        await page.GetByRole(AriaRole.Button, new() { Name = "Load the text on disk" }).ClickAsync();
        await Expect(page.Locator(".cm-content")).ToContainTextAsync("# theirs");
        await Expect(page.GetByLabel("floor", new() { Exact = true })).ToHaveValueAsync("15");

        // With nothing unsaved, coming back to the window takes up the disk's text.
        folder.Write("dear.yaml", Yaml.Replace("15", "25", StringComparison.Ordinal));
        await page.EvaluateAsync("dispatchEvent(new Event('focus'))");
        await Expect(Members).ToHaveTextAsync(["A"]);
    }

    [SkippableFact]
    public async Task A_series_has_its_formula_in_place_of_securities_and_explains_a_chosen_day()
    {
        await OpenAsync($"{Yaml}\nseries:\n  LESS: {{ base: 100, level: previous * (1 + Return(DEAR)) - days }}\n");
        await page.Locator("#indices").SelectOptionAsync("LESS");
        await Expect(page.Locator("#formulas code")).ToHaveTextAsync("previous * (1 + Return(DEAR)) - days");
        await Expect(page.Locator("#securities-card")).ToBeHiddenAsync();

        await page.Locator("#series-day").FillAsync("2024-02-02");
        await page.Locator("#series-explain button").ClickAsync();
        await Expect(page.Locator("#explanation-body")).ToContainTextAsync("The level on 2024-02-02 is 99.00");
        Assert.Empty(faults);
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => page?.CloseAsync() ?? Task.CompletedTask;

    public void Dispose()
    {
        studio?.Kill();
        studio?.WaitForExit();
        studio?.Dispose();
        folder.Dispose();
    }

    private async Task OpenAsync(string yaml = Yaml)
    {
        Skip.If(chromium.Browser is null, "Chromium is not installed");
        folder.Write("dear.yaml", yaml);
        folder.Write("data/securities.csv", $"symbol,name\nA,บริษัท อัลฟา\nB,ПАО «Бета»\nC,{Markup}\n");
        string[] dates = ["2024-01-31", "2024-02-01", "2024-02-02"];
        folder.Write(
            "data/prices.csv",
            "date,symbol,close,shares\n" + string.Concat(dates.Select(date => $"{date},A,30,100\n{date},B,20,100\n{date},C,10,100\n"))
        );
        studio = BuiltProgram.Start(folder.Root, "studio", "dear.yaml", "--data", "data", "--from", "2024-02-01", "--no-open");
        if (await studio.StandardOutput.ReadLineAsync() is not { } greeting)
        {
            var error = await studio.StandardError.ReadToEndAsync();
            Skip.If(error.Contains("needs Node.js", StringComparison.Ordinal), "the page was not built, as that needs Node.js");
            throw new InvalidOperationException(error);
        }

        SetDefaultExpectTimeout(30_000);
        page = await chromium.Browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1400, Height = 900 },
            }
        );
        page.PageError += (_, error) => faults.Add(error);
        page.Console += (_, message) =>
            faults.AddRange(message.Type == "error" && !message.Text.Contains("410", StringComparison.Ordinal) ? [message.Text] : []);
        await page.GotoAsync(greeting.Split(' ')[^1]);
        await Expect(Members).ToHaveTextAsync(["A", "B"]);
    }

    private async Task PressAsync(params string[] keys)
    {
        foreach (var key in keys)
        {
            await page.Keyboard.PressAsync(key);
        }
    }
}
