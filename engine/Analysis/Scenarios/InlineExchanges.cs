using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>The holidays of a scenario's exchanges. It takes their securities' prices away on those days.</summary>
internal sealed class InlineExchanges
{
    public InlineExchanges(IReadOnlyList<MarketDefinition> layers, List<InlineSecurity> securities, List<DateOnly> days)
    {
        var entries = layers.SelectMany(layer => layer.ExchangeHolidays).ToList();
        if (entries.Count == 0)
        {
            return;
        }

        var holidays = entries
            .SelectMany(entry => entry.Value.SelectMany(Ranges.Days), (entry, date) => (entry.Id, date))
            .ToLookup(holiday => holiday.Id, holiday => holiday.date, Exchanges.NameComparer);
        foreach (var security in securities)
        {
            foreach (var day in holidays[ExchangeOf(security)].Select(date => days.BinarySearch(date)).Where(day => day >= 0))
            {
                security.Idle[day] = true;
            }
        }

        // Each exchange has a row, so that one with no securities is known, and no other's holidays are taken for the whole market's.
        var places = entries
            .Select(entry => (Name: entry.Id, entry.Key.At))
            .Concat(securities.Select(one => (Name: ExchangeOf(one), one.At)));
        foreach (var (name, at) in places.Where(place => place.Name.Length > 0).DistinctBy(place => place.Name, Exchanges.NameComparer))
        {
            foreach (var date in holidays[name].Append(days[0]).Distinct())
            {
                var open = holidays[name].Contains(date) ? "false" : "true";
                CalendarRows.Add(
                    new InlineRow(
                        new Dictionary<string, string>
                        {
                            ["date"] = date.Iso(),
                            [Exchanges.Column] = name,
                            ["open"] = open,
                        },
                        at
                    )
                );
            }
        }
    }

    public List<InlineRow> CalendarRows { get; } = [];

    private static string ExchangeOf(InlineSecurity security) => security.Attributes.GetValueOrDefault(Exchanges.Column, "");
}
