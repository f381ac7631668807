using System.Globalization;
using System.Net;
using System.Text;
using OxyPlot;

namespace MethodologyEngine.Reporting.Pages;

/// <summary>
/// Takes OxyPlot's drawing as SVG that scales with the page and is lettered by the stylesheet. OxyPlot's own exporter fixes
/// sizes and fonts, and gives every chart of a page the same ids.
/// </summary>
internal sealed class SvgCanvas(int width, int height) : RenderContextBase
{
    private readonly StringBuilder shapes = new();
    private int clips;

    public override int ClipCount => clips;

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    )
    {
        if (stroke.IsVisible() && thickness > 0)
        {
            shapes.Append(
                CultureInfo.InvariantCulture,
                $"<polyline fill=\"none\" stroke=\"{Hex(stroke)}\" stroke-width=\"{thickness:0.#}\""
            );
            AppendPoints(points);
        }
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    )
    {
        if (fill.IsVisible())
        {
            shapes.Append(CultureInfo.InvariantCulture, $"<polygon fill=\"{Hex(fill)}\" fill-opacity=\"{fill.A / 255.0:0.##}\"");
            AppendPoints(points);
        }
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize
    )
    {
        var anchor = horizontalAlignment switch
        {
            HorizontalAlignment.Left => "start",
            HorizontalAlignment.Right => "end",
            _ => "middle",
        };
        var drop = verticalAlignment switch
        {
            VerticalAlignment.Top => "0.9em",
            VerticalAlignment.Middle => "0.35em",
            _ => "0",
        };
        shapes.Append(
            CultureInfo.InvariantCulture,
            $"<text x=\"{p.X:0.#}\" y=\"{p.Y:0.#}\" dy=\"{drop}\" text-anchor=\"{anchor}\">{WebUtility.HtmlEncode(text)}</text>"
        );
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(0.6 * fontSize * text.Length, fontSize);

    // The axes always span the data, so there is nothing to cut off.
    public override void PushClip(OxyRect clippingRectangle) => clips++;

    public override void PopClip() => clips--;

    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"<svg viewBox=\"0 0 {width} {height}\" stroke-linejoin=\"round\">{shapes}</svg>");

    private static string Hex(OxyColor colour) => $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";

    private void AppendPoints(IList<ScreenPoint> points)
    {
        shapes.Append(" points=\"");
        foreach (var point in points)
        {
            shapes
                .Append(Math.Round(point.X, 1).ToString(CultureInfo.InvariantCulture))
                .Append(',')
                .Append(Math.Round(point.Y, 1).ToString(CultureInfo.InvariantCulture))
                .Append(' ');
        }

        shapes.Append("\"/>");
    }
}
