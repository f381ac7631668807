using AngleSharp.Html.Parser;

namespace Engine.Tests.Pages;

public sealed class FactsheetEditionTests : IDisposable
{
    private const string Note = "The rules shown here hold from 6 Mar 2024. Earlier days followed earlier editions";

    private readonly FactsheetMarket market = new();

    public FactsheetEditionTests()
    {
        market.Closes("2024-03-04,10", "2024-03-05,11", "2024-03-06,12", "2024-03-07,13");
        market.Folder.Write(
            "editions/1.yaml",
            FactsheetMarket.Head
                + """
                in_force: 2020-01-01
                parameters: { fee: 3.5% }
                indices:
                  ONE: { members: first, base: 100 }
                series:
                  NET: { level: previous * (1 + Return(ONE) - fee * days / 365), base: 100 }
                """
        );
        market.Folder.Write(
            "editions/2.yaml",
            """
            extends: 1.yaml
            in_force: 2024-03-06
            parameters: { fee: 5% }
            series:
              NEW: { level: previous * (1 + Return(ONE)), base: { date: 2024-03-04, value: 100 } }
            """
        );
    }

    public void Dispose() => market.Dispose();

    [Theory]
    [InlineData("NET ONE")]
    [InlineData("NET ONE", "--client")]
    [InlineData("", "--to", "2024-03-05")]
    [InlineData("", "--from", "2024-03-06")]
    public void Rules_are_dated_where_earlier_days_followed_another_edition(string dated, params string[] options)
    {
        var folder = market.Folder;
        Cli.Run(["run", folder.PathTo("editions"), "--data", folder.PathTo("data"), "--out", folder.PathTo("out"), .. options]).Exits(0);

        var sheets = new HtmlParser().ParseDocument(File.ReadAllText(folder.PathTo("out/report.html"))).Sheets();

        var noted = sheets.Where(sheet => sheet.TextContent.Contains(Note, StringComparison.Ordinal)).Select(sheet => sheet.Text("h2"));
        Assert.Equal(dated, string.Join(' ', noted.Order(StringComparer.Ordinal)));
        Assert.DoesNotContain(sheets, sheet => dated == "" && sheet.TextContent.Contains("earlier editions", StringComparison.Ordinal));
    }
}
