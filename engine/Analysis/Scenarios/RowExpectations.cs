using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>Compares a run's changes, adjustments, figures and alerts with the rows that a scenario expects.</summary>
internal static class RowExpectations
{
    private const int MostShown = 12;

    public static void Compare(ExpectDefinition expect, ScenarioRun run)
    {
        static string Announced(DateOnly? date) => date is null ? "" : $", announced on {date.Value.Iso()}";

        var asksWhenAnnounced =
            expect.Changes is { } changes && (changes.Exactly ?? []).Concat(changes.Includes).Any(change => change.Announced is not null);
        Compare(
            expect.Changes,
            "changes",
            run,
            run.Result.Changes.Select(row =>
                Row(
                    row,
                    row.Date,
                    row.Index,
                    $"{(row.IsAddition ? "add" : "remove")} {row.Symbol} by {row.Rule}{Announced(asksWhenAnnounced ? row.Announcement.Date : null)}"
                )
            ),
            change =>
                from side in new[]
                {
                    (IsAddition: true, Word: "add", Symbols: change.Add),
                    (IsAddition: false, Word: "remove", Symbols: change.Remove),
                }
                from symbol in run.Symbols(side.Symbols)
                select new Pattern<ChangeRow>(
                    $"{side.Word} {symbol}{(change.Rule is null ? "" : $" by {change.Rule}")}{Announced(change.Announced)}",
                    row =>
                        row.IsAddition == side.IsAddition
                        && row.Symbol == symbol
                        && (change.Announced is null || change.Announced == row.Announcement.Date)
                        && (change.Rule is null || Expectations.IsRule(change.Rule, row.Rule, row.Reason.Split(": ")[0]))
                )
        );

        Compare(
            expect.Adjustments,
            "adjustments",
            run,
            run.Result.Adjustments.Select(row => Row(row, row.Date, row.Index, $"{row.Symbol} {row.Cause}")),
            adjustment =>
                SymbolsOrAny(run, adjustment.Symbol)
                    .Select(symbol => new Pattern<AdjustmentRow>($"{symbol} {adjustment.Cause}", row =>
                        (symbol ?? row.Symbol) == row.Symbol
                        && row.Cause.Contains(adjustment.Cause?.Text ?? "", StringComparison.OrdinalIgnoreCase)
                    ))
        );

        CompareFigures(expect.Figures, "figures", run, run.Result.Figures);
        CompareFigures(expect.Divisors, "divisors", run, run.Result.Divisors);

        Compare(
            expect.Alerts,
            "alerts",
            run,
            run.Result.Alerts.Select(row => Row(row, row.Date, row.Index, $"{row.Group} at {Decimals.Percent(row.Weight)} by {row.Rule}")),
            alert =>
                [
                    new Pattern<AlertRow>($"{alert.Group}{(alert.Rule is null ? "" : $" by {alert.Rule}")}", row =>
                        (alert.Group?.Text ?? row.Group) == row.Group
                        && (alert.Rule is null || Expectations.IsRule(alert.Rule, row.Rule, row.Name))
                    ),
                ]
        );
    }

    private static void CompareFigures(ExpectedFigures? expected, string what, ScenarioRun run, IReadOnlyList<FigureRow> rows) =>
        Compare(
            expected,
            what,
            run,
            rows.Select(row => Row(row, row.Date, row.Index, $"{row.Symbol} {row.Figure} {Decimals.Text(row.Value)}")),
            figure =>
                SymbolsOrAny(run, figure.Symbol)
                    .Select(symbol => new Pattern<FigureRow>(
                        $"{symbol} {figure.Figure} {(figure.Value is { } value ? Decimals.Text(value) : "")}",
                        row =>
                            (symbol ?? row.Symbol) == row.Symbol
                            && (figure.Figure is null || Expectations.IsRule(figure.Figure, row.Rule, row.Figure))
                            && Expectations.IsNear(figure.Value ?? row.Value, row.Value, figure.Tolerance ?? Expectations.DefaultTolerance)
                    ))
        );

    private static IEnumerable<string?> SymbolsOrAny(ScenarioRun run, IReadOnlyList<Scalar> written) =>
        run.Symbols(written).Cast<string?>().DefaultIfEmpty();

    private static ActualRow<T> Row<T>(T row, DateOnly date, IndexId index, string text) =>
        new(row, date, index, Join(date.Iso(), index.ToString(), text));

    private static string Join(params string?[] parts) =>
        string.Join(
            ' ',
            parts.SelectMany(part => (part ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries)).DefaultIfEmpty("any row")
        );

    private static string Show(IEnumerable<string> rows) =>
        rows.ToList() is var all && all.Count > MostShown
            ? $"{string.Join("; ", all.Take(MostShown))}; and {all.Count - MostShown} more"
            : string.Join("; ", all.DefaultIfEmpty("none"));

    private static void Compare<TExpected, TRow>(
        ExpectedRows<TExpected>? expected,
        string what,
        ScenarioRun run,
        IEnumerable<ActualRow<TRow>> rows,
        Func<TExpected, IEnumerable<Pattern<TRow>>> patternsOf
    )
        where TExpected : ExpectedOnDay
    {
        if (expected is null)
        {
            return;
        }

        List<(Location At, Pattern<ActualRow<TRow>> Pattern)> Patterns(IReadOnlyList<TExpected> items) =>
            [
                .. from item in items
                let index = item.Index is null ? null : run.Index(item.Index, item.At)
                where (item.Index is null || index is not null) && (item.Date is null || run.Day(item) is not null)
                from pattern in patternsOf(item)
                select (
                    item.At,
                    new Pattern<ActualRow<TRow>>(Join(item.Date?.Iso(), item.Index?.Text, pattern.Text), row =>
                        (item.Date ?? row.Date) == row.Date && (index ?? row.Index) == row.Index && pattern.Fits(row.Row)
                    )
                ),
            ];

        var actual = rows.ToList();
        var shown = Show(actual.Select(row => row.Text));
        foreach (var (at, pattern) in Patterns(expected.Includes))
        {
            // Of a series' daily rows, those of the day in question say most.
            var ofDay = actual.FindAll(row => pattern.Text.StartsWith(row.Date.Iso(), StringComparison.Ordinal));
            var rowsShown = actual.Count > MostShown && ofDay.Count > 0 ? Show(ofDay.Select(row => row.Text)) : shown;
            run.Expect(actual.Exists(pattern.Fits), at, $"the {what}", $"with {pattern.Text}", rowsShown);
        }

        foreach (var (at, pattern) in Patterns(expected.Excludes))
        {
            run.Expect(
                !actual.Exists(pattern.Fits),
                at,
                $"the {what}",
                $"without {pattern.Text}",
                Show(actual.FindAll(pattern.Fits).Select(row => row.Text))
            );
        }

        if (expected.Exactly is not null)
        {
            var patterns = Patterns(expected.Exactly).ConvertAll(each => each.Pattern);
            var owners = Pair(patterns, actual);
            var missing = patterns.Where((_, i) => !owners.Contains(i)).Select(pattern => pattern.Text).ToList();
            var extra = actual.Where((_, i) => owners[i] < 0).Select(row => row.Text).ToList();
            run.Expect(
                missing.Count + extra.Count == 0,
                expected.At,
                $"the {what}",
                Show(patterns.Select(pattern => pattern.Text)),
                $"{shown} (missing: {Show(missing)} | not expected: {Show(extra)})"
            );
        }
    }

    // Gives each row the pattern that stands for it, or -1. A loose pattern gives its row up when a stricter one needs it.
    private static int[] Pair<T>(List<Pattern<T>> patterns, List<T> rows)
    {
        var owners = Enumerable.Repeat(-1, rows.Count).ToArray();
        for (var i = 0; i < patterns.Count; i++)
        {
            Place(i, []);
        }

        return owners;

        bool Place(int pattern, HashSet<int> tried)
        {
            foreach (
                var row in Enumerable.Range(0, rows.Count).Where(row => patterns[pattern].Fits(rows[row])).OrderBy(row => owners[row] >= 0)
            )
            {
                if (tried.Add(row) && (owners[row] < 0 || Place(owners[row], tried)))
                {
                    owners[row] = pattern;
                    return true;
                }
            }

            return false;
        }
    }

    private sealed record Pattern<T>(string Text, Predicate<T> Fits);

    private sealed record ActualRow<T>(T Row, DateOnly Date, IndexId Index, string Text);
}
