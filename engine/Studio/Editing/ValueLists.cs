using MethodologyEngine.Language.Reading;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Studio.Editing;

/// <summary>What the keys take whose values are names or phrases.</summary>
internal static class ValueLists
{
    public static NameKind[] NamesFor(string key) =>
        key switch
        {
            "from" or "members" or "lines_from" or "out_of" => [NameKind.Universes, NameKind.Indices],
            "publish" or "days_of" => [NameKind.Indices, NameKind.Series],
            "in" or "consults" or "move_to" or "level_of" or "of" => [NameKind.Indices],
            "fact" => [NameKind.Fields],
            "schedule" or "rebalance" => [NameKind.Schedules],
            "parameter" or "open" or "close" => [NameKind.Parameters],
            _ => [],
        };

    public static IEnumerable<string> PhrasesFor(string key) =>
        key switch
        {
            "day" =>
            [
                "after the close of the third Friday",
                "after the close of the last trading day",
                "first trading day",
                "last trading day",
                "second last trading day",
                "third Friday",
                "Monday after the third Friday",
                "15th",
                "first trading day after the 15th",
                "2 trading days after the third Friday",
                "every Monday",
                "every trading day",
                "each published list",
            ],
            "cutoff" =>
            [
                "1 trading day before",
                "3 trading days before",
                "14 days before",
                "28 days before the scheduled day",
                "last trading day 1 month before",
                "last trading day 2 months before",
                "second Friday",
                "Wednesday before the second Friday",
                "last trading day of December",
            ],
            "announce" => ["5 trading days before", "14 days before", "second Friday", "2 trading days after the cut-off"],
            "notice" => ["1 trading day", "2 trading days", "5 trading days", "14 days"],
            "calendar" => ["XNYS", "XNAS", "XLON", "XETR", "XPAR", "XTKS", "XHKG", "XNSE", "XBKK", NamedCalendar.AnyExchange],
            "as_of" => ["effective date", "1 trading day before", "3 trading days before"],
            "after" or "lasts" => ["3 trading days", "14 days", "1 month", "12 months"],
            "over" => ["3 trading days", "5 trading days"],
            "members" => [IndexDefinition.Given],
            "status" => StatusNames.Standard,
            "extends" => BuiltIns.Names.Where(name => BuiltIns.Editions(name).Count == 1),
            _ => [],
        };
}
