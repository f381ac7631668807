using Engine.Tests;
using Microsoft.Playwright;

namespace Browser.Tests;

/// <summary>The report of the built-in market, on a desk, on a phone and on paper.</summary>
public sealed class ReportLayoutTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    /// <summary>A4 without its margins, in CSS pixels.</summary>
    private const int Paper = 703;

    private const string CutOff = """
        () => [document.documentElement, ...document.querySelectorAll('.table')]
            .filter(box => box.scrollWidth > box.clientWidth + 1)
            .map(box => box.innerText.slice(0, 80))
        """;

    private const string UnspokenFolds = """
        () => [...document.querySelectorAll('details:not([open]) > summary')]
            .filter(title => !title.checkVisibility() || !getComputedStyle(title, '::after').content.includes('not printed'))
            .map(title => title.textContent)
        """;

    private readonly TempFolder folder = new();

    [SkippableTheory]
    [InlineData]
    [InlineData("--client")]
    public async Task No_table_is_cut_off_and_print_names_what_is_folded(params string[] options)
    {
        Skip.If(chromium.Browser is null, "There is no Chromium.");
        var page = await ReportOf(["run", "set", "--from", "2024-06-03", .. options], exitCode: 0);
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        Assert.NotEqual(0, await page.Locator("details:not([open])").CountAsync());
        Assert.Empty(await page.EvaluateAsync<string[]>(UnspokenFolds));

        await page.EvaluateAsync("() => document.querySelectorAll('details').forEach(fold => fold.open = true)");
        foreach (var (media, width) in new[] { (Media.Print, Paper), (Media.Screen, 390), (Media.Screen, 1280) })
        {
            await page.EmulateMediaAsync(new() { Media = media });
            await page.SetViewportSizeAsync(width, 900);
            Assert.Empty((await page.EvaluateAsync<string[]>(CutOff)).Select(text => $"At {width} pixels: {text}"));
        }

        await page.CloseAsync();
    }

    [SkippableFact]
    public async Task On_a_phone_the_rule_that_moves_a_name_has_the_whole_width()
    {
        Skip.If(chromium.Browser is null, "There is no Chromium.");
        var page = await ReportOf(
            ["diff", "set/2018-11", "set/2025-01", "--index", "SET50", "--from", "2025-12-01", "--out", "out"],
            exitCode: 1
        );

        await page.SetViewportSizeAsync(390, 900);

        Assert.InRange((await page.Locator("#members td:last-child").First.BoundingBoxAsync()).Width, 340, 390);
        Assert.Empty(await page.EvaluateAsync<string[]>(CutOff));
        await page.CloseAsync();
    }

    public void Dispose() => folder.Dispose();

    private async Task<IPage> ReportOf(string[] arguments, int exitCode)
    {
        using var program = BuiltProgram.Start(folder.Root, arguments);
        var said = await Task.WhenAll(program.StandardOutput.ReadToEndAsync(), program.StandardError.ReadToEndAsync());
        await program.WaitForExitAsync();
        Assert.True(program.ExitCode == exitCode, said[1]);

        var page = await chromium.Browser.NewPageAsync();
        await page.GotoAsync(new Uri(folder.PathTo("out/report.html")).AbsoluteUri);
        return page;
    }
}
