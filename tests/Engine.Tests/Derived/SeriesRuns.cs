using System.Globalization;
using Engine.Tests.Calculation;
using MethodologyEngine.Calculation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Derived;

/// <summary>Short ways to calculate a series called S.</summary>
internal static class SeriesRuns
{
    public const string Heading = "name: Test\ncurrency: USD\nschedules: { month_end: { day: last trading day } }\n";

    /// <summary>Thursday 25 January to Friday 2 February 2024: A's returns are +10%, −10%, 0, +20%, −50% and +100%.</summary>
    public const string A =
        "date,index,level;2024-01-25,A,100;2024-01-26,A,110;2024-01-29,A,99;2024-01-30,A,99;2024-01-31,A,118.8;"
        + "2024-02-01,A,59.4;2024-02-02,A,118.8";

    public const string Monthly = "At(month_end).level * (50% + 50% * Level(A) / At(month_end).Level(A))";

    public static string One(string level, string more = "base: 100") => $"{Heading}series:\n  S: {{ level: '{level}', {more} }}\n";

    public static RunResult Run(string yaml, Market market = null, string from = null, string to = null, params string[] indices) =>
        Calculator.Run(
            Runs.Yaml(yaml),
            market ?? Tables(("levels", A)),
            new RunSettings
            {
                From = from is null ? null : Day(from),
                To = to is null ? null : Day(to),
                Indices = Ids(indices),
            }
        );

    public static LevelSeries Derived(this RunResult result, string id = "S") => result.Series(id, Variant.Derived);

    /// <summary>Such as "01-25=100 01-26=110".</summary>
    public static string Shown(this RunResult result, string id = "S") =>
        string.Join(
            ' ',
            result
                .Derived(id)
                .Dates.Zip(result.Derived(id).Rounded(), (date, level) =>
                    string.Create(CultureInfo.InvariantCulture, $"{date:MM-dd}={level}")
                )
        );

    public static double[] FiguresOf(this RunResult result, string measure) =>
        [.. result.Figures.Where(row => row.Figure == measure).Select(row => Math.Round(row.Value, 9))];

    /// <summary>The warnings, but for those of the jumps that <see cref="A"/> makes to keep the arithmetic easy.</summary>
    public static string Said(this RunResult result) =>
        string.Join(
            '\n',
            result
                .Warnings.Select(warning => warning.Message)
                .Where(message => !message.StartsWith("the published level of A in USD jumps", StringComparison.Ordinal))
        );
}
