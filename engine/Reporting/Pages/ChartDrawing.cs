using System.Globalization;
using MethodologyEngine.Model.Pages;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace MethodologyEngine.Reporting.Pages;

/// <summary>Lays a chart out with OxyPlot. Names are in the legend beside it, so the drawing holds only dates and numbers.</summary>
internal static class ChartDrawing
{
    private const int Width = 680,
        Buckets = 220;

    // As .line1 to .line6 in page.css.
    private static readonly OxyColor[] Colours = Array.ConvertAll(
        ["#14508c", "#1f9d8b", "#c9711a", "#8a4fb0", "#b8384f", "#5f7d1e"],
        OxyColor.Parse
    );
    private static readonly OxyColor BenchmarkColour = OxyColor.Parse("#8892a0"),
        GridColour = OxyColor.Parse("#e3e7ec");

    public static string Svg(Chart chart)
    {
        var model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            PlotAreaBorderThickness = new(0),
            Padding = new(0),
            PlotMargins = new(52, 10, 14, 30),
        };
        model.Axes.Add(
            new MonthAxis
            {
                Position = AxisPosition.Bottom,
                MinimumPadding = 0,
                MaximumPadding = 0,
                MinimumRange = 1,
                TicklineColor = BenchmarkColour,
                MajorTickSize = 4,
            }
        );
        model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Left,
                TickStyle = TickStyle.None,
                IntervalLength = chart.IsPercent ? 24 : 30,
                MajorGridlineStyle = LineStyle.Solid,
                MajorGridlineColor = GridColour,
                MinimumRange = 0.01,
                MinimumPadding = 0.04,
                MaximumPadding = chart.IsPercent ? 0 : 0.04,
                LabelFormatter = value =>
                    chart.IsPercent ? Shown.Amount(value * 100) + "%"
                    : Math.Abs(value) >= 1e6 ? Shown.Amount(value)
                    : value.ToString("#,0.###", CultureInfo.InvariantCulture),
            }
        );
        for (var i = chart.Lines.Count - 1; i >= 0; i--)
        {
            var colour = chart.Lines[i].IsBenchmark ? BenchmarkColour : Colours[i % Colours.Length];
            var series =
                chart.IsPercent && i == 0
                    ? new AreaSeries { Fill = OxyColor.FromAColor(36, colour), Color2 = OxyColors.Transparent }
                    : new LineSeries();
            (series.Color, series.StrokeThickness, series.MinimumSegmentLength) = (colour, i == 0 && !chart.IsPercent ? 1.8 : 1.1, 0);
            series.Points.AddRange(Thin(chart.Lines[i]));
            model.Series.Add(series);
        }

        var height = chart.IsPercent ? 130 : 270;
        var canvas = new SvgCanvas(Width, height);
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(canvas, new OxyRect(0, 0, Width, height));
        return model.GetLastPlotException() is { } fault
            ? throw new InvalidOperationException("A chart could not be drawn.", fault)
            : canvas.ToString();
    }

    /// <summary>The ends, and the lowest and highest point of each stretch of days, so that no peak or trough is lost.</summary>
    internal static List<DataPoint> Thin(ChartLine line)
    {
        var (values, points) = (line.Values, new List<DataPoint>());
        var stride = (values.Length + Buckets - 1) / Buckets;
        for (var start = 0; start < values.Length; start += stride)
        {
            var (low, high, end) = (start, start, Math.Min(start + stride, values.Length));
            for (var i = start; i < end; i++)
            {
                (low, high) = (values[i] < values[low] ? i : low, values[i] > values[high] ? i : high);
            }

            for (var i = start; i < end; i++)
            {
                if (i == low || i == high || i == 0 || i == values.Length - 1)
                {
                    points.Add(new(line.Dates[i].DayNumber, values[i]));
                }
            }
        }

        return points;
    }

    /// <summary>An axis of day numbers, with a few ticks on the first days of months or years.</summary>
    private sealed class MonthAxis : LinearAxis
    {
        private const int MostTicks = 6;
        private static readonly int[] MonthSteps = [1, 2, 3, 6, 12, 24, 60, 120, 600];

        private double Days => ActualMaximum - ActualMinimum;

        private int MonthStep => MonthSteps.FirstOrDefault(months => Days / (30.5 * months) <= MostTicks, MonthSteps[^1]);

        private bool ShowsDays => Days < 75;

        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            var (ticks, first, months) = (new List<double>(), (int)Math.Ceiling(ActualMinimum), MonthStep);
            for (var day = first; day <= ActualMaximum; day++)
            {
                var date = DateOnly.FromDayNumber(day);
                if (
                    ShowsDays
                        ? (day - first) % (int)Math.Ceiling(Days / MostTicks) == 0
                        : date.Day == 1 && Model.Dates.MonthNumber(date) % months == 0
                )
                {
                    ticks.Add(day);
                }
            }

            (majorLabelValues, majorTickValues, minorTickValues) = (ticks, ticks, []);
        }

        protected override string FormatValueOverride(double x) =>
            DateOnly
                .FromDayNumber((int)x)
                .ToString(
                    ShowsDays ? "d MMM"
                        : MonthStep < 12 ? "MMM \\’yy"
                        : "yyyy",
                    CultureInfo.InvariantCulture
                );
    }
}
