using static Microsoft.Playwright.Assertions;

namespace Browser.Tests;

public sealed class SecuritiesTests(Chromium chromium) : StudioTest(chromium)
{
    [SkippableFact]
    public async Task All_who_are_out_are_listed_with_their_figures_and_an_exact_symbol_is_found_first()
    {
        // S1 to S320 close at 1 to 320. So 14 are below the floor, 2 are members, and 304 rank too low.
        var numbers = Enumerable.Range(1, 320).ToList();
        string[] dates = ["2024-01-31", "2024-02-01"];
        var prices = dates.SelectMany(date => numbers.Select(number => $"{date},S{number},{number},100\n"));
        Folder.Write("data/prices.csv", "date,symbol,close,shares\n" + string.Concat(prices));
        Folder.Write("dear.yaml", Yaml + "\n      ranking: close\n      select: 2\n");
        await OpenTabAsync(await StartOnAsync("dear.yaml"));

        await Button("Out 318").ClickAsync();
        await Expect(Members).ToHaveCountAsync(300);
        await Expect(Page.Locator("#members .figure").First).ToHaveTextAsync("Ranked on 318");
        await Page.Locator(".show-more").PressAsync("Enter");
        await Expect(Members).ToHaveCountAsync(318);
        await Expect(Page.Locator("#members .security").Nth(300)).ToBeFocusedAsync();

        await Page.GetByLabel("Put out by").SelectOptionAsync("4.1 Dear enough");
        await Expect(Members).ToHaveCountAsync(14);
        await Expect(Page.Locator("#members tr", new() { HasText = "S14" }).Locator(".figure")).ToHaveTextAsync("close is 14, needs >= 15");

        await Page.GetByLabel("Find any security").FillAsync("s3");
        await Expect(Members.First).ToHaveTextAsync("S3");
        await Expect(Members.Nth(1)).ToHaveTextAsync("S320");
    }
}
