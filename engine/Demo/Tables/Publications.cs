using MethodologyEngine.Demo.Cast;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Demo.Tables;

/// <summary>The lists and levels that made-up index committees publish.</summary>
internal static class Publications
{
    private const string BroadIndex = "BROAD";

    public static List<PublishedList> Lists(List<Company> companies, Timeline timeline)
    {
        var american = companies.FindAll(company => company.Market == "US");
        List<PublishedList> lists = [List(0, "DJIA", american[..30], []), List(timeline.At(0.6), "DJIA", american[2..], [])];

        var russian = companies.FindAll(company => company.IsRussian);
        var candidates = russian;
        for (var date = timeline.First.AddDays(15); date <= timeline.Last; date = date.AddMonths(3))
        {
            // Only members and those on the waiting list may be picked.
            var day = timeline.Calendar.OnOrAfter(date);
            var members = LargestFirst(candidates, day)[..15];
            var waiting = LargestFirst(russian.Except(members), day)[..5];
            candidates = [.. members, .. waiting];
            lists.Add(List(day, "RTSSTD", members, waiting));

            // Its weights are set on prices of the month before, which the first quarter lacks.
            if (date > timeline.First.AddMonths(1))
            {
                lists.Add(List(day, "IMOEX", LargestFirst(russian, day)[..^2], []));
            }
        }

        return [.. lists.OrderBy(list => list.Date).ThenBy(list => list.Index)];

        PublishedList List(int day, string index, List<Company> members, List<Company> reserves) =>
            new(
                timeline[day],
                new IndexId(index),
                [
                    .. members
                        .Concat(reserves)
                        .Select(company => new PublishedSeat(company.Position, reserves.Contains(company)))
                        .OrderBy(seat => seat.Security),
                ]
            );
    }

    /// <summary>The price return of all Thai-style securities by market value: a benchmark for any methodology.</summary>
    public static List<PublishedLevel> Levels(List<Company> companies, Timeline timeline)
    {
        var (values, gains) = (new double[timeline.Days], new double[timeline.Days]);
        foreach (var company in companies.FindAll(company => company.IsThai))
        {
            var history = company.History!;
            for (var i = 1; i < history.Close.Length; i++)
            {
                var value = history.Close[i - 1] * history.Shares[i - 1];
                if (!double.IsNaN(value))
                {
                    values[company.FirstDay + i] += value;
                    gains[company.FirstDay + i] += value * history.Returns[i];
                }
            }
        }

        var levels = new List<PublishedLevel>();
        var level = 1000.0;
        for (var day = 0; day < timeline.Days; day++)
        {
            level *= day == 0 ? 1 : 1 + (gains[day] / values[day]);
            levels.Add(new(timeline[day], new IndexId(BroadIndex), Variant.Price, "THB", Steps.Hundredths(level)));
        }

        return levels;
    }

    private static List<Company> LargestFirst(IEnumerable<Company> companies, int day) =>
        [
            .. companies.OrderByDescending(company =>
            {
                var traded = Array.FindLastIndex(company.History!.Close, Math.Max(day - 12, 0), close => !double.IsNaN(close));
                return company.History.Close[traded] * company.History.Shares[traded];
            }),
        ];
}
