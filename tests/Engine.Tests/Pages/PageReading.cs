using AngleSharp.Dom;

namespace Engine.Tests.Pages;

/// <summary>Reads a page as its reader does: by headings and rows.</summary>
internal static class PageReading
{
    public static List<IElement> Sheets(this IDocument page) => [.. page.QuerySelectorAll("section[id^=index-]")];

    /// <summary>That of an index without a name of its own.</summary>
    public static IElement Sheet(this IDocument page, string id) => page.Sheets().Single(sheet => sheet.Text("h2") == id);

    public static string Text(this IParentNode part, string selector) => part.QuerySelector(selector).TextContent;

    public static string Tile(this IElement sheet, string label) =>
        sheet.QuerySelectorAll(".tiles div").Single(tile => tile.Text("dt") == label).QuerySelector("dd").FirstChild.TextContent;

    /// <summary>Cells are joined by bars, and a cell's note is in brackets.</summary>
    public static List<string> Rows(this IParentNode part, string heading) =>
        [
            .. part.QuerySelectorAll("h2, h3, h4")
                .First(title => title.TextContent.StartsWith(heading, StringComparison.Ordinal))
                .ParentElement.QuerySelectorAll("tbody tr")
                .Select(row => string.Join(" | ", row.Children.Select(TextOf))),
        ];

    private static string TextOf(IElement cell) =>
        string.Concat(
            cell.ChildNodes.Select(node => node is IElement { LocalName: "small" } ? $" ({node.TextContent})" : node.TextContent)
        );
}
