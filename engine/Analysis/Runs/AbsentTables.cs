using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Analysis.Runs;

/// <summary>Says which tests read a table that the data lacks, and so may pass for that reason alone.</summary>
internal static class AbsentTables
{
    /// <param name="lists">The indices whose filters ran.</param>
    public static List<string> Of(IEnumerable<IndexPlan> lists, Market market)
    {
        var filters = lists.SelectMany(index => (index.Source ?? index.Review?.Candidates)?.Filters ?? []).ToList();
        (string Table, int Rows)[] tables = [("statuses", market.Statuses.Count), ("actions", market.Actions.Count)];
        return
        [
            .. from table in tables
            where table.Rows == 0
            let rules = filters.Where(filter => Reads(filter, table.Table)).Select(filter => filter.Rule.ToString()).Distinct().ToList()
            where rules.Count > 0
            select $"The data has no {table.Table}. These tests take it that no security has any, and may pass for that reason alone: "
                + $"{string.Join("; ", rules)}.",
        ];
    }

    private static bool Reads(Filter filter, string table) => Needs.Of([filter.When, filter.Keep]).Named(NeedKind.Table).Contains(table);
}
