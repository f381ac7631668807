using MethodologyEngine.Publication.Inputs.Layout;

namespace MethodologyEngine.Publication.Inputs.Splicing;

/// <summary>Splices the statuses. What counts is on which published days one was in force, however its spells are written.</summary>
internal static class StatusSplice
{
    private const string InForce = "in force";

    public static IEnumerable<Row> Of(Seam seam)
    {
        var (table, byKeys) = (InputTable.Statuses, Row.ByKeys(InputTable.Statuses.Keys.Length));
        var (kept, now) = (seam.Kept[table].ToLookup(row => row, byKeys), seam.Now[table].ToLookup(row => row, byKeys));
        return seam.Kept[table]
            .Union(seam.Now[table], byKeys)
            .SelectMany(key =>
                !seam.WasPriced(key.Security) ? now[key]
                : !seam.Now.HasSecurity(key.Security) ? kept[key]
                : Differ(seam, key, [.. kept[key]], [.. now[key]]) ? Joined(kept[key], now[key], seam.Through)
                : now[key]
            );
    }

    public static bool Covers(IEnumerable<Row> spells, DateOnly date) => spells.Any(spell => spell.Date <= date && !(End(spell) < date));

    private static DateOnly? End(Row spell) => spell[InputTable.Statuses, "to"].Date;

    private static Row Until(Row spell, DateOnly? end) => spell.With(InputTable.Statuses, "to", end);

    /// <summary>Notes a correction for each run of days that differ.</summary>
    private static bool Differ(Seam seam, Row key, List<Row> kept, List<Row> now)
    {
        // Before the prices, every date counts: a rule may ask how long a status has lasted.
        var changes = kept.Concat(now)
            .SelectMany(spell => new[] { spell.Date, End(spell) < seam.Through ? End(spell)!.Value.AddDays(1) : spell.Date })
            .Where(date => date <= seam.Through)
            .Select(date => date < seam.Days[0] ? date : seam.DayOnOrAfter(date))
            .Where(date => date <= seam.Through)
            .Distinct()
            .Order()
            .Select(date => (Date: date, Used: Covers(kept, date), Now: Covers(now, date)))
            .ToList();
        var steps = changes.Where((step, i) => i == 0 || (step.Used, step.Now) != (changes[i - 1].Used, changes[i - 1].Now)).ToList();
        foreach (var (i, (date, wasInForce, isInForce)) in steps.Index().Where(step => step.Item.Used != step.Item.Now))
        {
            var next = i + 1 < steps.Count ? steps[i + 1].Date : seam.FirstUnpublishedDay;
            var symbol = seam.Symbol(key.Security, date);
            seam.Corrections.Add(
                new Correction(
                    date,
                    InputTable.Statuses.Kind,
                    symbol,
                    key[InputTable.Statuses, "status"].Text!,
                    wasInForce ? InForce : null,
                    isInForce ? InForce : null
                )
                {
                    CountsFrom = Covers(now, next) == isInForce ? next : null,
                }
            );
        }

        return steps.Exists(step => step.Used != step.Now);
    }

    private static List<Row> Joined(IEnumerable<Row> kept, IEnumerable<Row> now, DateOnly through)
    {
        var next = through.AddDays(1);
        var before = kept.Where(spell => spell.Date <= through)
            .Select(spell => End(spell) <= through ? spell : Until(spell, through))
            .ToList();
        var after = now.Where(spell => !(End(spell) <= through))
            .Select(spell => spell.Date > through ? spell : spell with { Date = next })
            .ToList();

        // A spell that goes on stays one row, rather than gaining one each evening.
        if (before.FindIndex(spell => End(spell) == through) is >= 0 and var lasting && after is [var first, ..] && first.Date == next)
        {
            before[lasting] = Until(before[lasting], End(first));
            after.RemoveAt(0);
        }

        return [.. before, .. after];
    }
}
