namespace MethodologyEngine.Markets;

/// <summary>An unbroken run of trading days under one status.</summary>
/// <param name="Last"><see cref="StatusHistory.Open"/> while it lasts.</param>
internal sealed record Spell(string Status, DateOnly From, int First, int Last);

/// <summary>Each security's statuses in trading days, with spells that touch or overlap joined.</summary>
internal sealed class StatusHistory
{
    public const int Open = 1_000_000;
    private readonly Spell[][] spells;

    public StatusHistory(Market market)
    {
        spells = new Spell[market.Securities.Count][];
        Array.Fill(spells, []);
        foreach (var row in market.Statuses)
        {
            var spell = new Spell(
                row.Status,
                row.From,
                market.Calendar.OnOrAfter(row.From),
                row.To is { } to ? market.Calendar.OnOrBefore(to) : Open
            );
            var known = spells[row.Security];
            if (known is [.., var last] && last.Status == spell.Status && spell.First <= last.Last + 1)
            {
                known[^1] = last with { Last = Math.Max(last.Last, spell.Last) };
            }
            else if (spell.First <= spell.Last)
            {
                spells[row.Security] = [.. known, spell];
            }
        }
    }

    public Spell[] Of(int security) => spells[security];
}
