using MethodologyEngine.Analysis.Diff.Paper;
using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>The tables of `diff`. Their names and columns are fixed: add to them, and rename none.</summary>
internal static class DifferenceTables
{
    public static IReadOnlyList<ResultTable> All(Difference difference, IndexKeys keys, MoveWording moves)
    {
        var results = difference.Results;
        return
        [
            ResultTable
                .Of("rules", difference.Rules)
                .Text("place", r => r.Place)
                .Text("change", r => Word(r.Change))
                .Text("a", r => r.A)
                .Text("b", r => r.B)
                .Text("rule_a", r => r.ClauseA)
                .Text("rule_b", r => r.ClauseB)
                .Text("editions", r => r.Editions),
            ResultTable
                .Of("differences", Sorted(results.Roles, s => (s.Date, s.Index, s.Symbol)))
                .Date("date", s => s.Date)
                .Text("index", s => s.Index)
                .Text("symbol", s => s.Symbol)
                .Text("role_a", s => s.RoleA.Word())
                .Text("role_b", s => s.RoleB.Word())
                .Text("rule", s => Clause(s.Deciding) ?? "not recorded")
                .Text("reason", s => $"A: {s.A?.Reason}. B: {s.B?.Reason}.")
                .Text("rule_a", s => Clause(s.A))
                .Text("rule_b", s => Clause(s.B))
                .Text("moved_by", s => CauseOf(s) is { Rules: [_, ..] rules } ? string.Join("; ", rules.Select(rule => rule.Place)) : null)
                .Text("moved_how", s => CauseOf(s) is null ? null : moves.Of(s).ToString())
                .Flag("pro_forma", s => s.Date > results.To),
            ResultTable
                .Of("change_differences", Sorted(results.Changes, c => (c.Change.Date, c.Change.Index, c.Change.Symbol)))
                .Date("date", c => c.Change.Date)
                .Text("index", c => c.Change.Index)
                .Text("symbol", c => c.Change.Symbol)
                .Text("change", c => c.Change.IsAddition ? "add" : "remove")
                .Text("only_in", c => c.IsInA ? "a" : "b")
                .Text("rule", c => c.Change.Rule)
                .Text("reason", c => c.Change.Reason),
            ResultTable
                .Of("weight_differences", Sorted(results.Indices.SelectMany(index => index.Weights), w => (w.Date, w.Index, w.Symbol)))
                .Date("date", w => w.Date)
                .Text("index", w => w.Index)
                .Text("symbol", w => w.Symbol)
                .Number("weight_a", w => w.A)
                .Number("weight_b", w => w.B),
            Series([.. results.Indices.SelectMany(index => index.Series.Select(series => (index, series)))]),
            ResultTable
                .Of("causes", [.. (difference.Causes ?? []).Where(cause => cause.HasEffect || cause.Failure is not null)])
                .Text("place", c => c.Rule.Place)
                .Text("change", c => Word(c.Rule.Change))
                .Text("title", c => c.Rule.Title)
                .Text("editions", c => c.Rule.Editions)
                .Text("with", c => string.Join("; ", c.With.Select(rule => rule.Title)))
                .Text("indices", c => string.Join("; ", c.Indices))
                .Integer("roles", c => c.Roles)
                .Integer("other_roles", c => c.OtherRoles)
                .Integer("changes", c => c.Changes)
                .Number("level_share", c => c.LevelShare, _ => 6)
                .Text("failure", c => c.Failure),
        ];

        MoveCause? CauseOf(RoleDifference role) => difference.Moves.GetValueOrDefault(new(role.Date, keys.KeyOf(role.Index), role.Symbol));
    }

    public static string Word(RuleChange change) => change.ToString().ToLowerInvariant();

    /// <summary>The clause, or the name of a rule that cites none.</summary>
    public static string? Clause(Grounds? grounds) =>
        grounds?.Rule is not { } rule ? null
        : rule.Clause.Length > 0 ? rule.Clause
        : rule.Name;

    private static ResultTable<(IndexDifference Index, SeriesGap Gap)> Series(List<(IndexDifference Index, SeriesGap Gap)> rows) =>
        ResultTable
            .Of("level_differences", rows)
            .Text("index", r => r.Index.Index)
            .Text("variant", r => RunTables.Word(r.Gap.Variant))
            .Text("currency", r => r.Gap.Currency)
            .Flag("differs", r => r.Gap.Differs)
            .Number("last_a", r => r.Gap.A is [.., var last] ? last : null)
            .Number("last_b", r => r.Gap.B is [.., var last] ? last : null)
            .Number("largest_gap", r => r.Gap.Largest < 0 ? null : r.Gap.B[r.Gap.Largest] - r.Gap.A[r.Gap.Largest])
            .Date("largest_gap_date", r =>
                r.Gap.Largest < 0 || r.Gap.B[r.Gap.Largest] == r.Gap.A[r.Gap.Largest] ? null : r.Gap.Dates[r.Gap.Largest]
            )
            .Number("tracking_error", r => r.Gap.TrackingError)
            .Integer("days_on_one_side", r => r.Gap.DaysApart)
            .Number("turnover_a", r => r.Index.Turnover.A)
            .Number("turnover_b", r => r.Index.Turnover.B);

    private static List<T> Sorted<T>(IEnumerable<T> rows, Func<T, (DateOnly Date, IndexId Index, string Symbol)> key) =>
        [.. rows.OrderBy(row => key(row).Date).ThenBy(row => key(row).Index).ThenBy(row => key(row).Symbol, StringComparer.Ordinal)];
}
