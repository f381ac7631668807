using MethodologyEngine.Model;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Publication.Notices;

/// <summary>A line of a notice, as a record keeps it.</summary>
/// <param name="Change">add, remove, member or reserve; empty, like the symbol, for a notice that names no security.</param>
/// <param name="Status">final or provisional; withdrawn for a line of an earlier notice that no longer holds.</param>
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
    private const string Withdrawn = "withdrawn";

    /// <summary>The record's entry that keeps it. A restatement can send a second notice on one day.</summary>
    public int Entry { get; init; }

    public bool IsWithdrawn => Status == Withdrawn;

    /// <summary>Whether a member joins or leaves.</summary>
    public bool IsMove => Symbol != "" && Change != WordFor(LineKind.Reserve);

    /// <summary>For a move.</summary>
    public string InWords => $"the {(Change == WordFor(LineKind.Remove) ? "deletion" : "addition")} of {Symbol}";

    public static List<NoticeRow> Of(ListChange change, DateOnly announced)
    {
        var status =
            change.IsWithdrawn ? Withdrawn
            : change.IsProvisional ? "provisional"
            : "final";
        var blank = new NoticeRow(announced, change.Effective, change.Index, "", "", "", status, "", "");
        var lines = change.Lines.Select(line =>
            blank with
            {
                Change = WordFor(line.Kind),
                Symbol = line.Symbol,
                Name = line.Name,
                Rule = line.Rule,
                Reason = line.Reason,
            }
        );
        var cancelled = change.Cancelled.Select(row => row with { Announced = announced, Status = Withdrawn, Rule = "", Reason = "" });
        return change.IsWithdrawn ? [.. cancelled.DefaultIfEmpty(blank)] : [.. lines.DefaultIfEmpty(blank), .. cancelled];
    }

    public static string WordFor(LineKind kind) =>
        kind switch
        {
            LineKind.Add => "add",
            LineKind.Remove => "remove",
            LineKind.Member => "member",
            _ => "reserve",
        };

    public static ResultTable<NoticeRow> Table(IReadOnlyList<NoticeRow> rows) =>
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
