using MethodologyEngine.Calculation;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;
using static Engine.Tests.Derived.SeriesRuns;

namespace Engine.Tests.Derived;

/// <summary>A second edition is in force from 31 January.</summary>
public class SeriesRevisionTests
{
    private const string Base = "base: { date: 2024-01-26, value: 100 }";

    [Fact]
    public void A_fixed_measure_had_the_earlier_editions_value_on_an_earlier_day()
    {
        const string Level = "previous * (1 + DaysAgo(1).exposure * Return(A))";

        var result = Run(Edition("50%"), Edition("100%"), from: null);

        // A rises by 20% on 31 January, at the exposure of the day before, and then halves.
        Assert.Equal("01-26=100 01-29=95 01-30=95 01-31=104.5 02-01=52.25 02-02=104.5", result.Shown());

        static string Edition(string exposure) => One(Level, $"{Base}, measures: {{ exposure: {exposure} }}");
    }

    [Fact]
    public void A_run_that_starts_after_an_index_is_renamed_has_the_series_on_it()
    {
        var result = Run(Edition("OLD", ""), Edition("NEW", "continues: OLD, "), from: "2024-02-01");

        Assert.Equal("02-01=100 02-02=200", result.Shown());

        static string Edition(string id, string more) =>
            One($"previous * (1 + Return({id}))", Base)
            + $"universes: {{ all: {{}} }}\nindices: {{ {id}: {{ {more}members: all, base: 1000 }} }}\n";
    }

    private static RunResult Run(string first, string second, string from)
    {
        using var folder = new TempFolder();
        folder.Write("1.yaml", "in_force: 2024-01-01\n" + first);
        folder.Write("2.yaml", "in_force: 2024-01-31\n" + second);
        var prices = A.Replace("date,index,level", "date,symbol,close", StringComparison.Ordinal);
        var market = Tables(("levels", A), ("securities", "symbol;A"), ("prices", WithShares(prices)));
        return Calculator.Run(Load(folder.Root), market, new RunSettings { From = from is null ? null : Day(from) });
    }

    private static string WithShares(string rows) =>
        string.Join(';', rows.Split(';').Select((row, i) => row + (i == 0 ? ",shares" : ",1")));
}
