namespace Engine.Benchmarks;

/// <summary>Two reviews of 3,000 members under each objective, against the same run with plain weights.</summary>
internal static class OptimiseBenchmark
{
    private const int Members = 3000;

    private const string Constraints = """
        { at_most: 20, of: PARENT }, { at_most: 2% }, { per: sector, within: 5%, of: PARENT },
                  { mean: Log(close), at_most: 95%, of: PARENT }, { turnover: 1%, relax: { by: 1%, to: 50% } }
        """;

    public static bool Run(string program, Yardstick yardstick)
    {
        var market = yardstick.MadeUpMarket(securities: 4000, years: 3);
        var plain = Seconds("plain weights", "weight: Weight(PARENT)");
        var nearest = Seconds("nearest_to", $"optimise: {{ nearest_to: Weight(PARENT), subject_to: [{Constraints}] }}");
        var calmest = Seconds(
            "least_variance",
            $"optimise: {{ least_variance: {{ days: 250, shrink: 20% }}, subject_to: [{Constraints}] }}"
        );
        return Yardstick.Report(("nearest_to / plain", nearest / plain, 4), ("least_variance / plain", calmest / plain, 8));

        double Seconds(string name, string weighting)
        {
            var file = yardstick.Methodology("optimise", Methodology(weighting));
            var run = Measurement.Best(
                3,
                program,
                "run",
                file,
                "--data",
                market,
                "--from",
                "2025-01-06",
                "--no-report",
                "--out",
                yardstick.Scratch("run")
            );
            Console.WriteLine($"{name, -16}{run.Seconds, 8:F2} s{run.PeakMegabytes, 7:F0} MB");
            return run.Seconds;
        }
    }

    private static string Methodology(string weighting) =>
        $$"""
            name: Optimised
            currency: THB
            schedules: { review: { day: first trading day, months: [Jan, Jul] } }
            indices:
              PARENT:
                base: 1000
                review: { filters: [{ keep: Days(251).Count() > 250 && Known(sector) }], ranking: close * shares * fx, select: {{Members}} }
              OPTIMISED:
                base: 1000
                review: { from: PARENT }
                weighting:
                  {{weighting}}
            """;
}
