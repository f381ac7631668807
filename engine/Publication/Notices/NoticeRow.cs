using MethodologyEngine.Model;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Publication.Notices;

/// <summary>A line of a notice, as a record keeps it.</summary>
/// <param name="Change">add, remove, member or reserve; empty, like the symbol, for a notice that names no security.</param>
/// <param name="Status">final, provisional or withdrawn.</param>
internal sealed record NoticeRow(
    DateOnly Announced,
    DateOnly Effective,
    IndexId Index,
    string Change,
    string Symbol,
    string Name,
    string Status,
    string Rule,
    string Reason
)
{
    public const string Withdrawn = "withdrawn";

    public static List<NoticeRow> Of(ListChange change, DateOnly announced)
    {
        var status =
            change.IsWithdrawn ? Withdrawn
            : change.IsProvisional ? "provisional"
            : "final";
        var blank = new NoticeRow(announced, change.Effective, change.Index, "", "", "", status, "", "");
        return
        [
            .. change
                .Lines.Select(line =>
                    blank with
                    {
                        Change = WordFor(line.Kind),
                        Symbol = line.Symbol,
                        Name = line.Name,
                        Rule = line.Rule,
                        Reason = line.Reason,
                    }
                )
                .DefaultIfEmpty(blank),
        ];
    }

    public static string WordFor(LineKind kind) =>
        kind switch
        {
            LineKind.Add => "add",
            LineKind.Remove => "remove",
            LineKind.Member => "member",
            _ => "reserve",
        };

    public static ResultTable Table(IReadOnlyList<NoticeRow> rows) =>
        ResultTable
            .Of("notices", rows)
            .Date("announced", row => row.Announced)
            .Date("effective", row => row.Effective)
            .Text("index", row => row.Index)
            .Text("change", row => row.Change)
            .Text("symbol", row => row.Symbol)
            .Text("name", row => row.Name)
            .Text("status", row => row.Status)
            .Text("rule", row => row.Rule)
            .Text("reason", row => row.Reason);
}
