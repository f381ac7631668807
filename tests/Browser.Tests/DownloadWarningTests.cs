using static Microsoft.Playwright.Assertions;

namespace Browser.Tests;

public sealed class DownloadWarningTests(Chromium chromium) : StudioTest(chromium)
{
    [SkippableFact]
    public async Task The_warnings_of_the_run_stand_above_the_downloads()
    {
        Folder.Write("dear.yaml", Yaml);
        Folder.Write("data/prices.csv", "date,symbol,close,shares,Dividends,Stock Splits\n2024-01-31,A,30,9,0,0\n2024-02-01,A,30,9,0,0\n");
        await OpenTabAsync(await StartOnAsync("dear.yaml"));
        await Expect(Members).ToHaveTextAsync(["A"]);
        await Button("Download").ClickAsync();

        await Expect(Page.Locator("#download-warnings")).ToBeVisibleAsync();
        await Expect(Page.Locator("#download-warnings")).ToContainTextAsync("the price return is really a total return");
    }
}
