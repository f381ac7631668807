using static Microsoft.Playwright.Assertions;

namespace Browser.Tests;

public sealed class DownloadWarningTests(Chromium chromium) : StudioTest(chromium)
{
    [SkippableFact]
    public async Task The_warnings_of_the_run_stand_above_the_downloads()
    {
        await OpenAsync(Yaml + "\n    variants: { total: {} }\n");
        await Button("Download").ClickAsync();

        await Expect(Page.Locator("#download-warnings")).ToBeVisibleAsync();
        await Expect(Page.Locator("#download-warnings")).ToContainTextAsync("the data has no dividends");
    }
}
