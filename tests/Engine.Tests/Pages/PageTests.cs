using System.Globalization;
using AngleSharp.Html.Parser;
using MethodologyEngine.Files;

namespace Engine.Tests.Pages;

public class PageTests
{
    private const string Markup = "<img src=x onerror=\"f()\"> & </svg></style> {{ 1 }} ก Я";
    private static readonly DateOnly Start = new(2024, 1, 1);

    [Fact]
    public void Markup_stays_text_in_every_kind_of_block()
    {
        var table = PageTable.Of([1]).Key(Markup, _ => new Cell(Markup) { Note = Markup, Link = Markup }).Column(Markup, _ => Cell.Of([new(Markup, IsCode: true)])).Bars(Markup, _ => 1, _ => Markup).Build();
        Block[] blocks = [new Paragraph(Markup), new Tiles([new(Markup, Markup, Markup)]), new Fold(Markup, [table]), new Chart(Markup, [Line(Markup, [1, 2])])];

        var html = HtmlPage.Render(new Page(Markup, [new PageSection(Markup, blocks) { Id = Markup }]) { Subtitle = Markup });

        var page = new HtmlParser().ParseDocument(html);
        Assert.Empty(page.QuerySelectorAll("img, script, [onerror]"));
        Assert.All(
            ["title", "h1", "h2", "nav a", "main p", "dt", "summary", "th", "td a", "td small", "td code", ".bar + span", "figcaption span"],
            selector => Assert.Equal(Markup, page.QuerySelector(selector).TextContent));
        Assert.Equal(Markup, page.QuerySelector("[role=img]").GetAttribute("aria-label"));
    }

    [Fact]
    public void Markup_stays_text_in_markdown()
    {
        var table = PageTable.Of([1]).Column("A|B", _ => "<b>*x*</b> free_float _y_\nz").Column("Code", _ => Cell.Of([new("If "), new("a || `b`", IsCode: true)])).Build();

        Assert.Equal(
            """
            # \[T\](u)

            1\. No list

            | A\|B | Code |
            |---|---|
            | \<b\>\*x\*\</b\> free_float \_y\_ z | If `` a \|\| `b` `` |

            """,
            MarkdownPage.Render(new Page("[T](u)", [new Paragraph("1. No list"), table])));
    }

    [Fact]
    public void A_page_is_the_same_under_any_culture()
    {
        static string Render() => HtmlPage.Render(new Page("T", [new Chart("C", [Line("L", [1000.5, 1200.25, 900])]), PageTable.Of([-0.1234]).Bars("R", r => r, Shown.Change).Build()]));
        var (before, expected) = (CultureInfo.CurrentCulture, Render());
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator, odd.NumberFormat.NegativeSign) = (",", ".", "~");
        try
        {
            CultureInfo.CurrentCulture = odd;
            Assert.Equal(expected, Render());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_long_line_is_thinned_and_keeps_its_ends_and_its_extremes()
    {
        var values = Enumerable.Range(0, 5000).Select(day => day switch { 1234 => 500.0, 4321 => 5, _ => 100 + (day % 7) }).ToArray();

        var points = ChartDrawing.Thin(Line("L", values));

        Assert.InRange(points.Count, 200, 450);
        Assert.Superset(new HashSet<int> { 0, 1234, 4321, 4999 }, points.Select(point => (int)point.X - Start.DayNumber).ToHashSet());
    }

    [Theory]
    [InlineData(2, "1 Jan")]
    [InlineData(120, "Mar ’24")]
    [InlineData(7000, "2040")]
    public void A_flat_line_of_any_length_gets_an_axis_of_dates(int days, string label) =>
        Assert.Contains($">{label}<", ChartDrawing.Svg(new Chart("C", [Line("L", new double[days])]) { IsPercent = true }), StringComparison.Ordinal);

    [Fact]
    public void Figures_round_half_away_from_zero_and_an_unknown_is_a_dash()
    {
        Assert.Equal("1,000.13", Shown.Number(1000.125, 2));
        Assert.Equal(["+12.4%", "−12.4%", "0.0%", "–"], new[] { 0.1235, -0.1235, -0.0001, double.NaN }.Select(Shown.Change));
        Assert.Equal(["1 bn", "12.3 m", "100", "0.35"], new[] { 1e9, 12_345_678, 100, 0.35 }.Select(Shown.Amount));
    }

    private static ChartLine Line(string name, double[] values) => new(name, [.. values.Select((_, day) => Start.AddDays(day))], values);
}
