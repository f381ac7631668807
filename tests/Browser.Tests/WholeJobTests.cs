using System.IO.Compression;
using Engine.Tests;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Browser.Tests;

/// <summary>From no methodology to a download, with no terminal.</summary>
public sealed class WholeJobTests(Chromium chromium) : StudioTest(chromium)
{
    private ILocator Level => Page.Locator("#levels-card dd").First;

    private ILocator Dialog => Page.Locator("dialog").Last;

    [SkippableFact]
    public async Task An_author_goes_from_an_empty_folder_to_a_factsheet_on_their_own_data_and_comes_back_to_it()
    {
        // The template weighs by free-float value: 30 x 100 x 50% + 20 x 100 = 3,500, and then 36 x 50 + 24.5 x 100 = 4,250.
        // C has too little free float. So the level is 1000 x 4,250 / 3,500.
        using var elsewhere = new TempFolder();
        elsewhere.Write("market/securities.csv", "symbol,type,currency,free_float\nA,common,THB,0.5\nB,common,THB,1\nC,common,THB,0.1\n");
        elsewhere.Write(
            "market/prices.csv",
            "date,symbol,close,shares\n"
                + string.Concat(((string[])["2023-12-28", "2023-12-29", "2024-01-02"]).Select(date => Closes(date, 30, 20)))
                + Closes("2024-01-03", 36, 24.5)
        );
        await OpenTabAsync(await StartAsync());
        await Box("Name").FillAsync("green");
        await Box("Keep it in this folder").FillAsync(elsewhere.PathTo("my work"));
        await PressAsync("Enter");
        await Expect(Text).ToContainTextAsync("min_free_float");
        await Expect(Page.Locator("#data")).ToContainTextAsync("Made-up data");

        await ChooseDataAsync($"\"{elsewhere.PathTo("market")}\"");
        await Expect(Dialog).ToContainTextAsync("prices.csv is prices: 12 rows, 2023-12-28 to 2024-01-03");
        await PressAsync("Escape");
        await Expect(Level).ToContainTextAsync("1,214.29");

        await Button("Download").ClickAsync();
        var (name, path) = await DownloadAsync("Download the factsheet");
        Assert.Matches(@"^green-factsheet-\w+\.html$", name);
        Assert.Contains("1,214.29", await File.ReadAllTextAsync(path), StringComparison.Ordinal);
        Assert.DoesNotContain("made up", await File.ReadAllTextAsync(path), StringComparison.OrdinalIgnoreCase);

        await ExpectRememberedAsync("market");
        Stop();
        await OpenTabAsync(await StartAsync());
        await Page.Locator("#start-own .entry", new() { HasText = "green.yaml" }).ClickAsync();
        await Expect(Level).ToContainTextAsync("1,214.29");
        await Expect(Page.Locator("#data")).ToHaveTextAsync("Data: market");
        Assert.Empty(Directory.GetFileSystemEntries(Folder.Root));

        static string Closes(string date, double a, double b) =>
            FormattableString.Invariant($"{date},A,{a},100\n{date},B,{b},100\n{date},C,10,100\n");
    }

    [SkippableFact]
    public async Task A_download_of_adjusted_closes_is_read_once_the_offered_lines_are_accepted()
    {
        // The close of 19 is adjusted for the dividend of 1: it traded at 20. So the price return goes 100, 95 and not 100, 100.
        Folder.Write(
            "yahoo/A.csv",
            "Date,Open,High,Low,Close,Volume,Dividends,Stock Splits\n"
                + "2024-01-31,19,19,19,19,5,0,0\n2024-02-01,19,19,19,19,5,0,0\n2024-02-02,19,19,19,19,5,1,0\n"
        );
        await OpenAsync(Yaml + "\n    weighting: { weight: 1 }\n");

        // The first data's report never comes, as if it were still being read.
        await Page.RouteAsync("**/api/data", _ => { }, new() { Times = 1 });
        await ChooseDataAsync("yahoo");
        await Expect(Dialog).ToContainTextAsync("there is no prices table");

        // The other data's result has gone, and is not merely grey.
        await Expect(Status).ToContainTextAsync("No result");
        await Expect(Level).ToBeHiddenAsync();

        await Button("Add to dataset.yaml").ClickAsync();
        await Expect(Page.Locator(".offer code")).ToHaveTextAsync("prices: { like: yfinance }");
        await Button("Add to dataset.yaml").ClickAsync();
        await Expect(Dialog).ToContainTextAsync("Nothing wrong found");
        Assert.Equal("prices: { file: '*.csv', like: yfinance }\n", await File.ReadAllTextAsync(Folder.PathTo("yahoo/dataset.yaml")));
        await Expect(Level).ToContainTextAsync("95.00");

        await Box("dataset.yaml").FillAsync("prices: { file: '*.csv', adjusted: none }\n");
        await PressAsync("Escape");
        await Expect(Page.Locator("#saved")).ToHaveTextAsync("dataset.yaml not saved: see Data");
        Page.Dialog += (_, prompt) => prompt.AcceptAsync();
        await Page.ReloadAsync();
        await Expect(Level).ToContainTextAsync("95.00");
        await Expect(Page.Locator("#saved")).ToHaveTextAsync("dataset.yaml not saved: see Data");
        await Button("Data").ClickAsync();
        await Expect(Dialog).ToContainTextAsync("Not saved, so not yet used");

        // What was typed goes over a change on disk only when the author says so.
        const string theirs = "prices: { file: '*.csv', like: yfinance } # theirs\n";
        WriteWhole("yahoo/dataset.yaml", theirs);
        await Button("Read again").ClickAsync();
        await Expect(Button("Keep mine")).ToBeVisibleAsync();
        await Button("Save and read again").ClickAsync();
        await Expect(Dialog).ToContainTextAsync("so it was not saved");
        Assert.Equal(theirs, await File.ReadAllTextAsync(Folder.PathTo("yahoo/dataset.yaml")));
        await Button("Keep mine").ClickAsync();
        await Button("Save and read again").ClickAsync();
        await Expect(Level).ToContainTextAsync("100.00");
        await Expect(Page.Locator("#saved")).ToHaveTextAsync("Saved");
    }

    [SkippableFact]
    public async Task The_period_variant_currency_and_benchmark_change_the_result_and_the_downloads_follow()
    {
        // A and B are worth 5,000, then 5,500, then 6,000 with 100 paid out. A dollar costs 30 baht, and then 40. ALL has C too.
        Folder.Write("more/securities.csv", "symbol,currency\nA,THB\nB,THB\nC,THB\n");
        Folder.Write(
            "more/prices.csv",
            "date,symbol,close,shares\n"
                + string.Concat(
                    new[] { ("01-31", 30), ("02-01", 30), ("02-02", 35), ("02-05", 40) }.Select(day =>
                        $"2024-{day.Item1},A,{day.Item2},100\n2024-{day.Item1},B,20,100\n2024-{day.Item1},C,10,100\n"
                    )
                )
        );
        Folder.Write("more/actions.csv", "date,symbol,action,amount\n2024-02-05,B,dividend,1\n");
        Folder.Write("more/fx.csv", "date,base,quote,rate\n2024-01-31,USD,THB,30\n2024-02-05,USD,THB,40\n");
        Folder.Write("dear.yaml", Yaml + "\n    variants: { total: {} }\n    currencies: [USD]\n  ALL:\n    base: 100\n    review: {}\n");
        await OpenTabAsync(await StartAsync("dear.yaml", "--data", "more", "--from", "2024-02-01"));
        await SetAsync("floor", "16");
        await Expect(Level).ToContainTextAsync("120.00");
        await Page.Locator("#benchmark").SelectOptionAsync("ALL");
        await Expect(Page.Locator("#benchmark-figures")).ToContainTextAsync("benchmark's return +16.7%");
        await Page.Locator("#variant").SelectOptionAsync("total");
        await Expect(Level).ToContainTextAsync("122.00");
        await Page.Locator("#variant").SelectOptionAsync("price");
        await Page.Locator("#currency").SelectOptionAsync("USD");
        await Expect(Level).ToContainTextAsync("90.00");

        await SetLastDayAsync("2024-03-01");
        await Expect(Page.Locator("#warnings")).ToContainTextAsync("the period's end 2024-03-01 lies beyond the prices");
        await SetLastDayAsync("2024-02-02");
        await Expect(Level).ToContainTextAsync("110.00");

        await Button("Download").ClickAsync();
        await Page.GetByLabel("Format").SelectOptionAsync("csv");
        using var zip = await ZipFile.OpenReadAsync((await DownloadAsync("Download the tables")).Path);
        using var levels = new StreamReader(await zip.GetEntry("levels.csv").OpenAsync());
        Assert.Equal("2024-02-02", (await levels.ReadToEndAsync()).Split('\n').Where(line => line.StartsWith('2')).Max()[..10]);
        Assert.Contains(
            "Dear enough",
            await File.ReadAllTextAsync((await DownloadAsync("Download the rulebook")).Path),
            StringComparison.Ordinal
        );
        Assert.Equal("dear-unsaved-consultation-paper.html", (await DownloadAsync("Download the paper")).Name);

        File.AppendAllText(Folder.PathTo("more/prices.csv"), "2024-02-06,A,41,100\n");
        await Expect(Dialog).ToContainTextAsync("no result to download yet: the data has changed on disk");
        await Expect(Button("Download the factsheet")).ToBeDisabledAsync();
    }

    [SkippableFact]
    public async Task Data_that_is_mended_is_noticed_and_the_warm_up_of_the_command_line_can_be_turned_off()
    {
        WriteMarket();
        Folder.Write("dear.yaml", Yaml);
        var prices = await File.ReadAllTextAsync(Folder.PathTo("data/prices.csv"));
        Folder.Write("other/prices.csv", prices.Replace("B,20", "B,twenty", StringComparison.Ordinal));
        await OpenTabAsync(await StartAsync("dear.yaml", "--from", "2024-02-01", "--data", "data", "--warm-up") + "&data=other");
        await Expect(Status).ToContainTextAsync("No result");
        WriteWhole("other/prices.csv", prices);
        await Button("Read it again").ClickAsync();
        await Expect(Members).ToHaveTextAsync(["A", "B"]);

        await Button("Period").ClickAsync();
        await Expect(Page.GetByLabel("Warm up")).ToBeCheckedAsync();
        await Page.GetByLabel("Warm up").UncheckAsync();
        await Page.RunAndWaitForRequestAsync(
            () => Button("Apply").ClickAsync(),
            request =>
                request.Url.EndsWith("/api/result", StringComparison.Ordinal)
                && request.PostData.Contains("\"warmUp\":false", StringComparison.Ordinal)
        );
    }

    private async Task ChooseDataAsync(string path)
    {
        await Button("Data").ClickAsync();
        await Button("Choose a folder…").ClickAsync();
        await Box("Path of the folder").FillAsync(path);
        await PressAsync("Enter");
    }

    private async Task SetLastDayAsync(string day)
    {
        await Page.GetByRole(AriaRole.Button, new() { Name = "Period" }).ClickAsync();
        await SetAsync("Last day", day);
    }

    private async Task<(string Name, string Path)> DownloadAsync(string button)
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => Button(button).ClickAsync());
        await Expect(Page.Locator("#download-outcome")).ToContainTextAsync(download.SuggestedFilename);
        return (download.SuggestedFilename, await download.PathAsync());
    }
}
