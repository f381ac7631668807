using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Reporting.Folders;

namespace MethodologyEngine.Reporting.Pages;

/// <summary>Writes a page as one HTML file with no script and nothing to fetch. The templates encode every text.</summary>
internal static class HtmlPage
{
    private static readonly Lazy<(IFluidTemplate Frame, IFluidTemplate Block)> Templates = new(() =>
    {
        var parser = new FluidParser();
        return (parser.Parse(Resource("frame.liquid")), parser.Parse(Resource("block.liquid")));
    });

    private static readonly TemplateOptions Options = new TemplateOptionsBuilder()
        .WithCultureInfo(CultureInfo.InvariantCulture)
        .WithMaxSteps(0)
        .Build();

    // Thai and Russian stay readable in the source, and small.
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    public static OutputFile Report(Page page) => OutputFile.Text("report.html", writer => writer.Write(Render(page)));

    public static string Render(Page page) =>
        Templates.Value.Frame.Render(
            new TemplateContext(Options)
                .SetValue("page", page)
                .SetValue("version", Manifest.Version)
                .SetValue("style", Resource("page.css"))
                .SetValue("inner", Render(page.Blocks)),
            Encoder
        );

    /// <summary>Blocks without the frame, for a page that brings its own.</summary>
    public static string Render(IEnumerable<Block> blocks, int headingLevel = 2) =>
        string.Concat(
            blocks.Select(block =>
            {
                var inner = block switch
                {
                    Container container => Render(
                        container.Children,
                        container is PageSection ? Math.Min(headingLevel + 1, 6) : headingLevel
                    ),
                    Chart chart => ChartDrawing.Svg(chart),
                    _ => "",
                };
                var context = new TemplateContext(Options)
                    .SetValue("block", block)
                    .SetValue("level", headingLevel)
                    .SetValue("inner", inner);
                if (block is PageTable table && TableFit.ClassOf(table) is { } fit)
                {
                    context.SetValue("fit", fit).SetValue("labels", TableFit.Labels(table) ?? "");
                }

                return Templates.Value.Block.Render(context, Encoder);
            })
        );

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream($"pages/{name}")!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
