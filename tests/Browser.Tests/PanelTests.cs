using System.Text.RegularExpressions;
using Engine.Tests;
using static Microsoft.Playwright.Assertions;

namespace Browser.Tests;

public sealed class PanelTests(Chromium chromium) : TwoReviewsTest(chromium)
{
    [SkippableFact]
    public async Task Joiners_leavers_sectors_and_a_weights_steps_follow_the_review_and_the_text()
    {
        Folder.Write(
            "dear.yaml",
            Yaml.Replace("parameters:", "parameters:\n  cap: 55%", StringComparison.Ordinal)
                + "\n    weighting: { caps: [{ limit: cap }] }\n"
        );
        await OpenOnTwoReviewsAsync();

        // A is 3,000 of 5,000. The cap takes it from 60% to 55%, and C from 40% to 45%.
        await Tab("Overview").PressAsync("ArrowRight");
        await Expect(Column("#joiners", 1)).ToHaveTextAsync([$"C{Markup}"]);
        await Expect(Column("#joiners", 4)).ToHaveTextAsync(["45.00%"]);
        await Expect(Column("#leavers", 1)).ToHaveTextAsync(["BBeta"]);
        await Expect(Column("#leavers", 2)).ToContainTextAsync(["Dear enough"]);

        await PressAsync("ArrowRight");
        await Expect(Column("#steps", 3)).ToHaveTextAsync(["60.00%", "55.00%"]);
        await Expect(Column("#sectors", 1)).ToHaveTextAsync(["Energy", Markup]);
        await Page.Locator("#panel-weights select").First.SelectOptionAsync("C");
        await Expect(Column("#steps", 2)).ToHaveTextAsync(["", "+5.00"]);

        await SetAsync("cap", "52%");
        await Expect(Column("#steps", 3)).ToHaveTextAsync(["40.00%", "48.00%"]);
        await Expect(Column("#sectors", 3)).ToHaveTextAsync(["52.00%", "48.00%"]);
        await Expect(Column("#sectors", 4)).ToHaveTextAsync(["55.00%", "45.00%"]);
        await Page.GetByLabel("Group by").SelectOptionAsync("country");
        await Expect(Page.Locator("#sectors td")).ToHaveTextAsync(["TH", "2", "100.00%"]);

        await Tab("Joiners and leavers").ClickAsync();
        await Page.Locator("#reviews").SelectOptionAsync("2024-02-01");
        await Expect(Page.Locator("#moves")).ToContainTextAsync("nobody joins or leaves");
    }

    [SkippableFact]
    public async Task A_sweep_gives_each_values_level_and_says_when_it_is_out_of_date()
    {
        Folder.Write("dear.yaml", Yaml);
        await OpenOnTwoReviewsAsync();
        await Tab("Sweep").ClickAsync();
        var values = Page.GetByLabel("Values", new() { Exact = true });
        await Expect(values).ToHaveValueAsync("12, 15, 18");

        await values.FillAsync("5..25:0");
        await values.PressAsync("Enter");
        await Expect(Page.Locator("#swept .error")).ToContainTextAsync("5..25:0");

        // All three: 6,500 / 6,000. A and B, then A and C: 4,200 / 5,000 × 5,300 / 5,000. A alone: 33 / 30.
        await values.FillAsync("5..25:10");
        await values.PressAsync("Enter");
        await Expect(Column("#swept", 2)).ToHaveTextAsync(["108.33", "89.04", "110.00"]);

        await Button("Use 25").PressAsync("Enter");
        await Expect(Text).ToContainTextAsync("floor: 25   # in baht");
        await Expect(Page.Locator("#swept .answer-note")).ToHaveTextAsync(Starting("Out of date"));
    }

    [SkippableFact]
    public async Task A_warning_that_stands_above_the_tabs_is_not_repeated_in_them()
    {
        await OpenAsync(Yaml + "\n    weighting: { caps: [{ limit: 60% }] }\n");
        await Tab("Sweep").ClickAsync();
        var values = Page.GetByLabel("Values", new() { Exact = true });
        await values.FillAsync("12, 25, 28");
        await values.PressAsync("Enter");

        // Only A is dearer than 25 or 28, and one member cannot keep to 60%.
        await Expect(Page.Locator("#swept .notices li")).ToHaveTextAsync([new Regex(@"^Line \d+: With 25, 28: ")]);

        await Button("Use 25").PressAsync("Enter");
        await Expect(Status).ToHaveTextAsync("Up to date, with 1 warning");
        await values.PressAsync("Enter");
        await Expect(Page.Locator("#swept .answer-note")).ToBeEmptyAsync();
        await Expect(Page.Locator("#swept .notices li")).ToHaveCountAsync(0);

        await Tab("Compare").ClickAsync();
        await Expect(Page.Locator("#compared .paper")).ToBeVisibleAsync();
        await Expect(Page.Locator("#compared .notices li")).ToHaveCountAsync(0);
    }

    [SkippableFact]
    public async Task The_text_is_compared_with_the_saved_one_another_edition_and_the_last_commit()
    {
        Folder.Write("dear.yaml", Yaml.Replace("floor: 15", "floor: 25", StringComparison.Ordinal));
        Git.Run(Folder, "init", "--initial-branch=main");
        Git.Run(Folder, "add", "dear.yaml");
        Git.Run(Folder, "commit", "--message=A floor of 25");
        Folder.Write("dear.yaml", Yaml);
        Folder.Write("cheap.yaml", Yaml.Replace("floor: 15", "floor: 5", StringComparison.Ordinal));
        await OpenOnTwoReviewsAsync();
        await Tab("Compare").ClickAsync();
        await Expect(Page.Locator("#compared")).ToContainTextAsync("The text has no edits");

        // A floor of 11 keeps B, at 12, in March.
        await SetAsync("floor", "11");
        await ExpectRolesAsync("1 Mar 2024DEARBoutmember");

        await Page.GetByLabel("Compare with").SelectOptionAsync("cheap.yaml");
        await ExpectRolesAsync("1 Feb 2024DEARCmemberout");
        var paper = await Page.RunAndWaitForDownloadAsync(() => Button("Download the paper").ClickAsync());
        Assert.Contains("at least 5.", await File.ReadAllTextAsync(await paper.PathAsync()), StringComparison.Ordinal);

        await Page.GetByLabel("Compare with").SelectOptionAsync("The last commit");
        await ExpectRolesAsync("1 Feb 2024DEARBoutmember", "1 Mar 2024DEARBoutmember", "1 Mar 2024DEARCoutmember");

        Task ExpectRolesAsync(params string[] rows) =>
            Expect(Page.Locator("#compared .roles tbody tr")).ToHaveTextAsync(rows.Select(Starting));
    }

    [SkippableFact]
    public async Task Scenarios_pass_and_fail_as_the_text_or_their_file_changes()
    {
        const string scenarios = $$"""
            methodology: dear.yaml
            scenarios:
              - name: "{{Markup}}"
                from: 2024-02-01
                market:
                  days: 2024-01-29..2024-02-02
                  securities:
                    X: { close: 15, shares: 100 }
                    Y: { close: 14, shares: 100 }
                expect:
                  members: { exactly: [X] }
            """;
        Folder.Write("dear.yaml", Yaml);
        Folder.Write("dear.scenarios.yaml", scenarios);
        await OpenOnTwoReviewsAsync();
        var badge = Tab("Scenarios").Locator(".badge");
        await Expect(badge).ToHaveTextAsync("1 passes");

        await SetAsync("floor", "14");
        await Expect(badge).ToHaveTextAsync("1 fails");
        await Tab("Overview").PressAsync("End");
        await Expect(Page.Locator(".scenarios .failed > .link")).ToHaveTextAsync(Markup);
        await Expect(Column(".scenarios", 3)).ToContainTextAsync("Y");

        // The failure leads to its line, where the expectation is mended.
        await Column(".scenarios", 1).Locator("button").PressAsync("Enter");
        await Expect(Page.Locator(".cm-activeLine")).ToContainTextAsync("exactly");
        await PressAsync("End", "ArrowLeft", "ArrowLeft", "ArrowLeft");
        await Page.Keyboard.TypeAsync(", Y");
        await Expect(badge).ToHaveTextAsync("1 passes");
        await Expect(Page.Locator("#problems li")).ToHaveCountAsync(0);

        await PressAsync("Control+s");
        await Expect(Page.Locator("#saved")).ToHaveTextAsync("Saved");
        WriteWhole("dear.scenarios.yaml", scenarios.Replace("expect:", "expekt:", StringComparison.Ordinal));
        await Expect(badge).ToHaveTextAsync("not run");
        await Expect(Page.Locator("#tested .error").First).ToContainTextAsync("expekt");
    }
}
