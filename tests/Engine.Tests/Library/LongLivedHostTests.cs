using System.Runtime.CompilerServices;
using MethodologyEngine;

namespace Engine.Tests.Library;

public class LongLivedHostTests
{
    [Fact]
    public void Nothing_of_a_methodology_is_kept_once_the_host_drops_it_though_the_market_lives_on()
    {
        using var small = new SmallIndex();
        var market = MarketData.FromFolder(small.Data);

        var parts = RunAndDrop(market);

        // The code of its functions is unloaded over several collections.
        for (var i = 0; i < 20 && parts.Values.Any(part => part.IsAlive); i++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        Assert.Empty(parts.Where(part => part.Value.IsAlive).Select(part => part.Key));
        GC.KeepAlive(market);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Dictionary<string, WeakReference> RunAndDrop(MarketData market)
    {
        var text = Guid.NewGuid().ToString("N") + "x";
        var methodology = Methodology.Parse(
            $$"""
            name: Passing through
            currency: THB
            parameters: { unwanted: {{text}} }
            schedules: { review: { day: first trading day } }
            functions:
              PassingThrough: { takes: { x: number }, code: return x * 2; }
            indices:
              X: { base: 100, review: { filters: 'symbol != unwanted && PassingThrough(Days(1).Sum(d => d.close)) > 0' } }
            """,
            new LoadOptions { AllowScripts = true }
        );

        // Its functions must outlive a collection while the host still holds it.
        GC.Collect();
        GC.WaitForPendingFinalizers();
        Assert.Equal(3, methodology.Run(market).Reviews.Count(seat => seat.Date.Month == 2));

        var plan = methodology.Loaded.Plan;
        var functions = AppDomain
            .CurrentDomain.GetAssemblies()
            .Single(code => code.IsCollectible && code.GetTypes().Any(type => type.GetMethod("PassingThrough") is not null));
        return new()
        {
            ["its plan"] = new(plan),
            ["its text"] = new(plan.Editions[0].Parameters["unwanted"]),
            ["its functions"] = new(functions, trackResurrection: true),
        };
    }
}
