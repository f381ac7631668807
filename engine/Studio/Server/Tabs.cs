using MethodologyEngine.Markets;

namespace MethodologyEngine.Studio.Server;

/// <summary>What is remembered for one browser tab, so that its next answer comes quickly.</summary>
internal sealed class Tab(string id)
{
    private readonly Lock gate = new();
    private (MarketData Data, RunOptions Options, Calculations Calculations)? current;

    public string Id => id;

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

/// <summary>The tabs that asked last. Each holds two runs, so the others are forgotten, and calculate again when they next ask.</summary>
internal sealed class Tabs
{
    private const int Most = 4;
    private readonly Lock gate = new();
    private readonly List<Tab> latestFirst = [];

    public Tab Of(string id)
    {
        lock (gate)
        {
            var tab = latestFirst.Find(known => known.Id == id) ?? new Tab(id);
            latestFirst.Remove(tab);
            latestFirst.Insert(0, tab);
            if (latestFirst.Count > Most)
            {
                latestFirst.RemoveAt(Most);
            }

            return tab;
        }
    }

    public void Stop()
    {
        lock (gate)
        {
            latestFirst.ForEach(tab => tab.Stop());
        }
    }
}
