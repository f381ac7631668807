using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>Compares a run's lists, weights, levels and warnings with what a scenario expects.</summary>
internal static class Expectations
{
    public const double DefaultTolerance = 1e-6;

    private const string None = "none";

    public static IReadOnlyList<Mismatch> Compare(
        ExpectDefinition expect,
        ScenarioRun run,
        IReadOnlyList<Problem> planWarnings,
        ScenarioDay? day
    )
    {
        expect.Members.ToList().ForEach(list => CompareList(list, "members", run.Members, run));
        expect.Reserves.ToList().ForEach(list => CompareList(list, "reserves", run.Reserves, run));
        expect.Out.ToList().ForEach(outcome => CompareVerdict(outcome, run));
        expect.Chosen.ToList().ForEach(outcome => CompareVerdict(outcome, run));
        expect.Reviews.ToList().ForEach(reviews => CompareReviews(reviews, run));
        expect.Weights.ToList().ForEach(weight => CompareWeight(weight, run));
        expect.Levels.ToList().ForEach(level => CompareLevel(level, run));
        RowExpectations.Compare(expect, run);
        day?.Compare(run);
        if (expect.Warnings is { } warnings)
        {
            CompareWarnings(warnings, [.. planWarnings, .. run.Result.Warnings.Union(day?.Warnings ?? [])], run);
        }

        if (expect.Skipped is { } skipped)
        {
            var (wanted, actual) = (
                Ranges.Show(Texts(skipped).Select(id => id.Text)),
                Ranges.Show(run.Result.Skipped.Select(index => index.Index).Distinct())
            );
            run.Expect(wanted == actual, skipped.Count > 0 ? skipped[0].At : expect.At, "the skipped indices", wanted, actual);
        }

        return [.. run.Mismatches.Distinct().OrderBy(mismatch => mismatch.At.Line)];
    }

    public static bool Says(Problem problem, Scalar words) =>
        $"{problem.Message} {problem.Hint}".Contains(words.Text, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the text is the rule's name, its clauses, or one of them.</summary>
    public static bool IsRule(Scalar written, string clauses, string name) =>
        clauses == written.Text
        || clauses.Split(',', StringSplitOptions.TrimEntries).Contains(written.Text)
        || name.Equals(written.Text, StringComparison.OrdinalIgnoreCase);

    public static bool IsNear(double expected, double actual, double tolerance) =>
        Decimals.Compare(Math.Abs(Decimals.Add(actual, -expected)), tolerance) <= 0 && !double.IsNaN(actual);

    private static IReadOnlyList<Scalar> Texts(IReadOnlyList<Scalar> written) => written is [{ Text: None }] ? [] : written;

    private static void CompareList(ExpectedList list, string role, Func<IndexId, DateOnly, IEnumerable<string>> listOn, ScenarioRun run)
    {
        if (run.Place(list) is not var (index, day))
        {
            return;
        }

        var actual = listOn(index, day).ToHashSet();
        var (what, shown) = ($"the {role} of {index} on {day.Iso()}", Ranges.Show(actual));
        string Differences(IEnumerable<string> missing, IEnumerable<string> extra)
        {
            (string Label, IEnumerable<string> Symbols)[] kinds = [("missing", missing), ("not expected", extra)];
            var parts = kinds.Where(kind => kind.Symbols.Any()).Select(kind => $"{kind.Label}: {Ranges.Show(kind.Symbols)}");
            return $"{shown} ({string.Join("; ", parts)})";
        }

        if (list.Exactly is not null && run.Symbols(Texts(list.Exactly)) is var exactly)
        {
            run.Expect(
                actual.SetEquals(exactly),
                list.At,
                what,
                Ranges.Show(exactly),
                Differences(exactly.Except(actual), actual.Except(exactly))
            );
        }

        var (includes, excludes) = (run.Symbols(list.Includes), run.Symbols(list.Excludes));
        run.Expect(actual.IsSupersetOf(includes), list.At, what, $"with {Ranges.Show(includes)}", Differences(includes.Except(actual), []));
        run.Expect(
            !actual.Overlaps(excludes),
            list.At,
            what,
            $"without {Ranges.Show(excludes)}",
            Differences([], actual.Intersect(excludes))
        );
        run.Expect((list.Count ?? actual.Count) == actual.Count, list.At, what, $"{list.Count} of them", $"{actual.Count}: {shown}");
    }

    private static void CompareVerdict(ExpectedVerdict expected, ScenarioRun run)
    {
        if (run.Place(expected) is not var (index, day))
        {
            return;
        }

        var isChosen = expected is ExpectedChosen;
        var trace = run.Result.Traces.Where(each => each.Index == index && each.Date <= day).MaxBy(each => each.Date);
        foreach (var symbol in run.Symbols(expected.Symbol))
        {
            var verdict = trace
                ?.Verdicts.Where(each => run.Market.Securities[each.Security].SymbolOn(trace.Date) == symbol)
                .Cast<Verdict?>()
                .FirstOrDefault();
            var actual = trace is null
                ? "there was no review up to that day"
                : verdict switch
                {
                    null => "the review did not look at it",
                    { Role: Role.Member, Rule: { } rule } when isChosen => $"chosen by {rule}",
                    { Role: Role.Member } => "it is a member",
                    { Rule: { } rule } => $"out by {rule}",
                    _ => "out by no rule",
                };
            var holds =
                verdict is { Rule: { } decided, Role: var role }
                && (role == Role.Member) == isChosen
                && IsRule(expected.Rule, decided.Clause, decided.Name);
            run.Expect(
                holds,
                expected.At,
                $"{symbol} at the review of {index} on {(trace?.Date ?? day).Iso()}",
                $"{(isChosen ? "chosen" : "out")} by {expected.Rule}",
                actual
            );
        }
    }

    private static void CompareReviews(ExpectedReviews expected, ScenarioRun run)
    {
        static string Show(IEnumerable<DateOnly> dates) => string.Join(", ", dates.Select(Dates.Iso).DefaultIfEmpty(None));

        if (run.Index(expected.Index, expected.At) is { } index)
        {
            var traces = run
                .Result.Traces.Where(trace => trace.Index == index && trace.Date >= run.Result.From)
                .OrderBy(trace => trace.Date)
                .ToList();
            var (dates, cutoffs) = (Show(traces.Select(trace => trace.Date)), Show(traces.Select(trace => trace.Cutoff)));
            run.Expect(dates == Show(expected.Dates.Order()), expected.At, $"the reviews of {index}", Show(expected.Dates), dates);
            run.Expect(
                expected.Cutoffs is null || cutoffs == Show(expected.Cutoffs.Order()),
                expected.At,
                $"the cut-offs of {index}",
                Show(expected.Cutoffs ?? []),
                cutoffs
            );
            if (expected.Announced is { } days)
            {
                var (wanted, actual) = (
                    Show(days.Order()),
                    Show(traces.Select(trace => trace.Announcement.Date).OfType<DateOnly>().Order())
                );
                run.Expect(wanted == actual, expected.At, $"the announcements of {index}", wanted, actual);
            }
        }
    }

    private static void CompareWeight(ExpectedWeight expected, ScenarioRun run)
    {
        if (run.Place(expected) is not var (index, day))
        {
            return;
        }

        var rows = run
            .Result.Weights.Where(row => row.Date == day && row.Index == index)
            .ToLookup(row => row.Symbol, row => (WeightRow?)row);
        var seats = run.LatestReview(index, day).ToLookup(row => row.Symbol);
        foreach (var symbol in run.Symbols(expected.Symbol))
        {
            // A review alone has no close of its own day, so its row stands in.
            var (row, seat) = (rows[symbol].FirstOrDefault(), seats[symbol].FirstOrDefault());
            var alone = run.IsReviewAlone ? seat : null;
            (string Name, double? Wanted, double? Actual)[] figures =
            [
                ("weight", expected.Weight, alone?.Weight ?? row?.Weight),
                ("review weight", expected.ReviewWeight, seat?.Weight),
                ("factor", expected.Factor, alone?.Factor ?? row?.Factor),
                ("capping factor", expected.Capping, alone?.Capping ?? row?.Capping),
                ("shares", expected.Shares, row?.Shares),
                ("close", expected.Close, row?.Close),
            ];
            foreach (var (name, wanted, actual) in figures.Where(figure => figure.Wanted is not null))
            {
                var holds = actual is not null && IsNear(wanted!.Value, actual.Value, expected.Tolerance ?? DefaultTolerance);
                run.Expect(
                    holds,
                    expected.At,
                    $"the {name} of {symbol} in {index} on {day.Iso()}",
                    Decimals.Text(wanted!.Value),
                    actual is null ? "it is no member" : Decimals.Text(actual.Value)
                );
            }
        }
    }

    private static void CompareLevel(ExpectedLevel expected, ScenarioRun run)
    {
        if (run.Place(expected) is not var (index, day))
        {
            return;
        }

        var currency = expected.Currency ?? run.Result.Indices.FirstOrDefault(summary => summary.Id == index)?.Currency;
        var variant = expected.Variant == Variant.Price && run.IsSeries(index) ? Variant.Derived : expected.Variant;
        var series = run.Result.Levels.FirstOrDefault(each => each.Index == index && each.Variant == variant && each.Currency == currency);
        var position = series is null ? -1 : Array.IndexOf(series.Dates, day);
        var kind = variant == Variant.Derived ? "level" : $"{RunTables.Word(variant)} level";
        var what = $"the {kind} of {index}{(expected.Currency is null ? "" : $" in {currency}")} on {day.Iso()}";
        if (!Decimals.TryParse(expected.Level.Text, out var wanted) || position < 0)
        {
            run.Expect(
                position < 0 && expected.Level.Text == None,
                expected.At,
                what,
                expected.Level.Text,
                position < 0 ? None : Decimals.Text(series!.Level(position))
            );
            return;
        }

        var (level, exact) = (series!.Level(position), series.Exact[position]);
        var holds = expected.Tolerance is { } tolerance ? IsNear(wanted, exact, tolerance) : Decimals.Compare(wanted, level) == 0;
        var within = expected.Tolerance is { } allowed ? $", within {Decimals.Text(allowed)}" : "";
        run.Expect(
            holds,
            expected.At,
            what,
            expected.Level.Text + within,
            Decimals.Text(level) + (Decimals.Compare(level, exact) == 0 ? "" : $" (unrounded, {Decimals.Text(Decimals.Round(exact, 9))})")
        );
    }

    private static void CompareWarnings(ExpectedWarnings expected, IReadOnlyList<Problem> own, ScenarioRun run)
    {
        static string Show(IEnumerable<Problem> warnings) =>
            string.Join("; ", warnings.Select(warning => warning.Message).DefaultIfEmpty(None));

        List<Problem> all = [.. own, .. run.Market.Warnings];
        var exactly = expected.Exactly is null ? null : Texts(expected.Exactly);
        foreach (var words in expected.Contains.Concat(exactly ?? []))
        {
            run.Expect(all.Exists(warning => Says(warning, words)), words.At, "the warnings", $"one with '{words}'", Show(all));
        }

        foreach (var words in expected.Lacks)
        {
            run.Expect(
                !all.Exists(warning => Says(warning, words)),
                words.At,
                "the warnings",
                $"none with '{words}'",
                Show(all.Where(warning => Says(warning, words)))
            );
        }

        var others = own.Where(warning => exactly is not null && !exactly.Any(words => Says(warning, words))).ToList();
        run.Expect(others.Count == 0, expected.At, "the warnings", exactly is [] ? None : "no others", Show(others));
    }
}
