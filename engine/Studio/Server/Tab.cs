using MethodologyEngine.Markets;

namespace MethodologyEngine.Studio.Server;

/// <summary>What is remembered for one browser tab, so that its next answer comes quickly.</summary>
internal sealed class Tab
{
    private readonly Lock gate = new();
    private (MarketData Data, RunOptions Options, Calculations Calculations)? current;

    /// <summary>The made-up market that its last sound text named. Completion offers that market's values.</summary>
    public Market? MadeUpMarket { get; set; }

    /// <summary>Other data or options stop what the tab was calculating.</summary>
    public Calculations CalculationsOn(MarketData data, RunOptions options)
    {
        lock (gate)
        {
            if (current?.Data != data || current?.Options != options)
            {
                Stop();
                current = (data, options, new Calculations(data, options));
            }

            return current.Value.Calculations;
        }
    }

    public void Stop()
    {
        lock (gate)
        {
            current?.Calculations.Stop();
        }
    }
}
