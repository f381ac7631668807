using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Browser.Tests;

/// <summary>
/// Three made-up stocks of 100 shares each, reviewed on 1 February and 1 March 2024. A, B and C close at 30, 20 and 10,
/// then at 30, 12 and 20 from 29 February, and A at 33 on 4 March. So with a floor of 15, C takes B's seat in March.
/// </summary>
public abstract class TwoReviewsTest(Chromium chromium) : StudioTest(chromium)
{
    protected async Task OpenOnTwoReviewsAsync(string methodology = "dear.yaml")
    {
        Folder.Write("data/securities.csv", $"symbol,name,sector,country\nA,Alpha,Energy,TH\nB,Beta,Banks,TH\nC,{Markup},{Markup},TH\n");
        (string Date, int A, int B, int C)[] days =
        [
            ("2024-01-31", 30, 20, 10),
            ("2024-02-01", 30, 20, 10),
            ("2024-02-29", 30, 12, 20),
            ("2024-03-01", 30, 12, 20),
            ("2024-03-04", 33, 12, 20),
        ];
        var prices = days.Select(day => $"{day.Date},A,{day.A},100\n{day.Date},B,{day.B},100\n{day.Date},C,{day.C},100\n");
        Folder.Write("data/prices.csv", "date,symbol,close,shares\n" + string.Concat(prices));
        await OpenTabAsync(await StartOnAsync(methodology));
        await Expect(Members).ToHaveTextAsync(["A", "C"]);
    }

    protected ILocator Tab(string title) => Page.GetByRole(AriaRole.Tab, new() { Name = title });

    /// <summary>The cells of a table's column, counted from 1.</summary>
    protected ILocator Column(string within, int column) => Page.Locator($"{within} td:nth-child({column})");

    protected static Regex Starting(string text) => new("^" + Regex.Escape(text).Replace(@"\ ", " ", StringComparison.Ordinal));
}
