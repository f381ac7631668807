using System.Diagnostics;
using Engine.Tests;
using Microsoft.Playwright;
using Xunit.Sdk;
using static Microsoft.Playwright.Assertions;

namespace Browser.Tests;

[CollectionDefinition(nameof(OneBrowser))]
public sealed class OneBrowser : ICollectionFixture<Chromium>;

/// <summary>
/// The studio as an author meets it: the built program, in a real browser, on three made-up stocks.
/// A test fails if the page throws or breaks its content policy.
/// </summary>
[Collection(nameof(OneBrowser))]
public abstract class StudioTest(Chromium chromium) : IAsyncLifetime, IDisposable
{
    protected const string Markup = "<img src=x onerror=alert(1)><b>Gamma</b>";

    protected const string Yaml = """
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

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);
    private readonly TempFolder userFolder = new();
    private readonly List<string> faults = [];
    private IBrowserContext browser;
    private Process studio;

    /// <summary>Where the program is started.</summary>
    private protected TempFolder Folder { get; } = new();

    protected IPage Page { get; set; }

    protected ILocator Members => Page.Locator("#members .security b");

    protected ILocator Status => Page.Locator("#status");

    protected ILocator Text => Page.Locator(".cm-content");

    protected ILocator Alerts => Page.Locator("#alerts");

    protected string OnDisk => File.ReadAllText(Folder.PathTo("dear.yaml"));

    protected string DraftFolder => userFolder.PathTo("drafts");

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (browser?.CloseAsync() ?? Task.CompletedTask);
        Assert.Equal("", string.Join('\n', faults));
    }

    public void Dispose()
    {
        Stop();
        Folder.Dispose();
        userFolder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>A closes at 30, B at 20 and C at 10, from 31 January to 2 February 2024.</summary>
    protected void WriteMarket()
    {
        Folder.Write("data/securities.csv", $"symbol,name\nA,บริษัท อัลฟา\nB,ПАО «Бета»\nC,{Markup}\n");
        string[] dates = ["2024-01-31", "2024-02-01", "2024-02-02"];
        Folder.Write(
            "data/prices.csv",
            "date,symbol,close,shares\n" + string.Concat(dates.Select(date => $"{date},A,30,100\n{date},B,20,100\n{date},C,10,100\n"))
        );
    }

    /// <summary>Changes a file in one step, for a page that is open: it looks at any moment, and could see the file half written.</summary>
    protected void WriteWhole(string relative, string text) =>
        File.Move(userFolder.Write("whole", text), Folder.PathTo(relative), overwrite: true);

    /// <summary>Waits until the only draft has this in its text.</summary>
    protected Task ExpectDraftAsync(string part) =>
        ExpectOnDiskAsync(() =>
        {
            var draft = Assert.Single(Directory.GetFiles(DraftFolder));
            Assert.Equal(".json", Path.GetExtension(draft));
            Assert.Contains(part, File.ReadAllText(draft), StringComparison.Ordinal);
        });

    protected Task ExpectNoDraftAsync() => ExpectOnDiskAsync(() => Assert.Empty(Directory.GetFiles(DraftFolder)));

    /// <summary>Waits until the list of recent work, which the next start offers, has this in it.</summary>
    protected Task ExpectRememberedAsync(string part) =>
        ExpectOnDiskAsync(() =>
            Assert.Contains(part, File.ReadAllText(userFolder.PathTo("MethodologyEngine/recent.json")), StringComparison.Ordinal)
        );

    /// <summary>Opens dear.yaml with this text, which must choose A and B.</summary>
    protected async Task OpenAsync(string yaml = Yaml)
    {
        Folder.Write("dear.yaml", yaml);
        WriteMarket();
        await OpenTabAsync(await StartOnAsync("dear.yaml"));
        await Expect(Members).ToHaveTextAsync(["A", "B"]);
    }

    protected Task<string> StartOnAsync(string methodology) => StartAsync(methodology, "--data", "data", "--from", "2024-02-01");

    /// <returns>The address that it prints.</returns>
    protected async Task<string> StartAsync(params string[] args)
    {
        Skip.If(chromium.Browser is null, "Chromium is not installed");
        var start = BuiltProgram.StartInfo(Folder.Root, ["studio", .. args, "--no-open"]);
        start.Environment["METHODOLOGY_DRAFTS"] = DraftFolder;
        start.Environment["XDG_DATA_HOME"] = start.Environment["XDG_CONFIG_HOME"] = userFolder.Root;
        studio = Process.Start(start);
        if (await studio.StandardOutput.ReadLineAsync() is not { } greeting)
        {
            var error = await studio.StandardError.ReadToEndAsync();
            Skip.If(error.Contains("needs Node.js", StringComparison.Ordinal), "the page was not built, as that needs Node.js");
            throw new InvalidOperationException(error);
        }

        return greeting.Split(' ')[^1];
    }

    protected void Stop()
    {
        studio?.Kill();
        studio?.WaitForExit();
        studio?.Dispose();
        studio = null;
    }

    /// <summary>It becomes <see cref="Page"/>.</summary>
    protected async Task<IPage> OpenTabAsync(string address)
    {
        if (browser is null)
        {
            SetDefaultExpectTimeout((float)Patience.TotalMilliseconds);
            browser = await chromium.Browser.NewContextAsync(
                new()
                {
                    ViewportSize = new() { Width = 1280, Height = 800 },
                }
            );
            browser.WebError += (_, error) => faults.Add(error.Error);

            // The browser logs each refusal and each request to a stopped server, which the page deals with.
            browser.Console += (_, message) =>
                faults.AddRange(
                    message.Type == "error" && !message.Text.StartsWith("Failed to load", StringComparison.Ordinal) ? [message.Text] : []
                );
        }

        Page = await browser.NewPageAsync();
        await Page.GotoAsync(address);
        return Page;
    }

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected ILocator Box(string parameter) => Page.GetByLabel(parameter, new() { Exact = true });

    protected async Task SetAsync(string parameter, string value)
    {
        await Box(parameter).FillAsync(value);
        await Box(parameter).PressAsync("Enter");
    }

    protected async Task PressAsync(params string[] keys)
    {
        foreach (var key in keys)
        {
            await Page.Keyboard.PressAsync(key);
        }
    }

    /// <summary>For what the page writes with no sign of when it is done. It checks again at each answer that the page gets.</summary>
    private async Task ExpectOnDiskAsync(Action check)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                check();
                return;
            }
            catch (Exception fault) when (fault is XunitException or IOException && waited.Elapsed < Patience)
            {
                await Page.WaitForResponseAsync("**/api/*");
            }
        }
    }
}
