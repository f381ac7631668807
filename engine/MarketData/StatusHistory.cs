namespace MethodologyEngine.Markets;

/// <summary>An unbroken run of trading days under one status.</summary>
/// <param name="Last"><see cref="StatusHistory.Open"/> while it lasts.</param>
internal sealed record StatusPeriod(string Status, DateOnly From, int First, int Last);

/// <summary>Each security's statuses in trading days, with periods that touch or overlap joined.</summary>
internal sealed class StatusHistory
{
    public const int Open = 1_000_000;
    private readonly StatusPeriod[][] periods;

    public StatusHistory(Market market)
    {
        periods = new StatusPeriod[market.Securities.Count][];
        Array.Fill(periods, []);
        foreach (var row in market.Statuses)
        {
            var period = new StatusPeriod(
                row.Status,
                row.From,
                market.Calendar.OnOrAfter(row.From),
                row.To is { } to ? market.Calendar.OnOrBefore(to) : Open
            );
            var known = periods[row.Security];
            if (known is [.., var last] && last.Status == period.Status && period.First <= last.Last + 1)
            {
                known[^1] = last with { Last = Math.Max(last.Last, period.Last) };
            }
            else if (period.First <= period.Last)
            {
                periods[row.Security] = [.. known, period];
            }
        }
    }

    public StatusPeriod[] Of(int security) => periods[security];

    public bool IsSuspended(int security, int day)
    {
        foreach (var period in periods[security])
        {
            if (period.First <= day && day <= period.Last && period.Status == "suspended")
            {
                return true;
            }
        }

        return false;
    }
}
