using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>One security's rules, months, rank and weight, as blocks of a page.</summary>
internal static class MembershipBlocks
{
    public static IEnumerable<Block> Of(Membership membership)
    {
        if (membership.Rules.Count > 0)
        {
            yield return PageTable
                .Of(membership.Rules)
                .Column("Clause", rule => rule.Check.Rule.Clause)
                .Column("Rule", rule => Named(rule.Check))
                .Key("Outcome", Outcome)
                .Column("Figures", rule => Figures(rule.Check, rule.Margin))
                .Build();
        }

        var tables = membership
            .Rules.Select(rule => rule.Check)
            .Concat(membership.Weight?.Figures ?? [])
            .SelectMany(check =>
                check
                    .Workings.Tables.Where(table => table.Rows.Any(row => row.Workings.Figures.Count > 0))
                    .Select(table => (check.Rule, Table: table))
            );
        foreach (var (rule, table) in tables.DistinctBy(item => item.Table.Title))
        {
            yield return new PageSection($"Behind {rule}", [new Paragraph(English.Capital(table.Title), IsAside: true), Periods(table)]);
        }

        if (membership.RankPosition is { } position)
        {
            yield return new PageSection("Rank", [PageTable.OfPairs(Rank(position))]);
        }

        if (membership.RankPosition?.Placing is { Checks: [_, ..] conditions })
        {
            var table = PageTable
                .Of(conditions)
                .Column("Clause", check => check.Rule.Clause)
                .Column("Rule", Named)
                .Key("Outcome", check => PlacingWords.Outcome(check))
                .Column("Figures", check => Figures(check, Margins.Of(check)));
            yield return new PageSection("Selection", [table.Build()]);
        }

        if (membership.WeightHistory is { } history)
        {
            yield return history.ToSection();
        }

        if (Weight(membership).ToList() is [_, ..] weight)
        {
            yield return new PageSection("Weight", [PageTable.OfPairs(weight)]);
        }
    }

    public static string Word(CheckOutcome outcome) =>
        outcome switch
        {
            CheckOutcome.Passed => "passed",
            CheckOutcome.Failed => "failed",
            CheckOutcome.NoData => "no data",
            CheckOutcome.NotApplicable => "does not apply",
            _ => "measured",
        };

    private static Cell Named(RuleCheck check) =>
        new(check.Rule.Name) { Note = check.Expression == check.Rule.Name ? null : check.Expression };

    private static Cell Outcome(RuleFinding rule) =>
        rule.Check.Outcome switch
        {
            CheckOutcome.Failed => rule.Decides ? "FAILED" : "would fail",
            CheckOutcome.NoData when rule.Decides => "NO DATA",
            var outcome => Word(outcome),
        };

    // The comparisons, and then each figure that they do not show already.
    public static Cell Figures(RuleCheck check, Margin? margin)
    {
        var own = check.Workings.Comparisons.Where(comparison => comparison.IsOwn).ToList();
        var others = string.Join(
            "; ",
            check
                .Workings.Figures.Where(figure =>
                    !own.Exists(comparison => comparison.Left.Name == figure.Name || comparison.Right.Name == figure.Name)
                    && !check.Workings.Tables.Any(table => table.Title == figure.Name)
                )
                .Select(figure => figure.ToString())
                .Distinct()
        );
        var compared = string.Join("; ", own.Select(comparison => comparison == margin?.Comparison ? margin.Words : comparison.ToString()));
        return compared.Length == 0 ? others : new Cell(compared) { Note = others.Length == 0 ? null : others };
    }

    // A pair of columns for each comparison, and one for each other figure that is true or false.
    private static PageTable Periods(WorkingsTable table)
    {
        var columns = PageTable.Of(table.Rows).Key("Period", row => row.Label);
        var comparisons = table.Rows.SelectMany(row => row.Workings.Comparisons).Select(Key).Distinct().ToList();
        foreach (var key in comparisons)
        {
            columns.Number(key.Left, row => Find(row)?.Left.Shown).Number($"needs {key.Relation}", row => Find(row)?.Right.Shown);

            Comparison? Find(WorkingsRow row) => row.Workings.Comparisons.FirstOrDefault(comparison => Key(comparison) == key);
        }

        // A figure that is not read from the period is the same in every row.
        var figures = table
            .Rows.SelectMany(row => row.Workings.Figures)
            .Where(figure => comparisons.Count == 0 || figure is { Type: FieldType.Boolean, IsKnown: true, IsReadFromItem: true });
        foreach (var name in figures.Select(figure => figure.Name).Distinct())
        {
            columns.Number(name, row => row.Workings.Figures.FirstOrDefault(figure => figure.Name == name)?.Shown);
        }

        return columns
            .Number("Result", row => row.Result switch
                {
                    "true" => "yes",
                    "false" => "no",
                    var other => other,
                })
            .Build();

        static (string Left, string Relation, string Right) Key(Comparison comparison) =>
            (comparison.Left.Name, comparison.Relation, comparison.Right.Name);
    }

    private static IEnumerable<(string, Cell)> Rank(RankPosition position)
    {
        yield return (
            "Rank",
            $"{Shown.Number(position.Rank)} of {Shown.Number(position.Ranked)} by {position.By}, which is {Figure(position.Score)}"
                + (position.Per is null ? "" : $", the sum of all the lines of its {position.Per}")
        );
        if (position.Seats is { } seats)
        {
            yield return ("Seats", $"{Shown.Number(seats)}, and {Shown.Count(position.Reserves, "reserve")}");
        }

        foreach (var (label, text) in position.Placing is { } placing ? PlacingWords.Facts(placing) : [])
        {
            yield return (label, text);
        }

        if (position.Buffer is var (rule, enter, stay))
        {
            yield return (
                "Buffer",
                $"{rule}: ranks to {Shown.Number(enter)} enter, then sitting members to {Shown.Number(stay)}. "
                    + $"It {(position.WasMember ? "was" : "was not")} a sitting member."
            );
        }

        if (position.TieBreak is { } tie)
        {
            yield return ("Tie-break", tie);
        }
    }

    private static IEnumerable<(string, Cell)> Weight(Membership membership)
    {
        // A weight that was set in steps has its own table, of the latest rebalance.
        var atReview = membership.WeightHistory is null ? membership.Weight : null;
        if (atReview is not null)
        {
            yield return ("By price and shares", $"{Shown.Percent(atReview.Plain, 4)}, on the closes of {atReview.PricedOn.Iso()}");
        }

        foreach (var figure in membership.Weight?.Figures ?? [])
        {
            yield return (
                atReview is null ? $"{figure.Rule}, at the review" : figure.Rule.ToString(),
                new Cell(figure.Expression) { Note = Figures(figure, null).Text is { Length: > 0 } figures ? figures : null }
            );
        }

        if (atReview is { } steps)
        {
            yield return ("With the factor", $"{Shown.Percent(steps.Uncapped, 4)}, at a factor of {Figure(steps.Factor)}");
            var caps = steps.Caps.Count == 0 ? "no cap binds" : $"binding in the index: {string.Join("; ", steps.Caps)}";
            yield return ("With the caps", $"{Shown.Percent(steps.Weight, 4)}, at a capping factor of {Figure(steps.Capping)} ({caps})");
        }

        if (membership.Holding is { } held)
        {
            yield return (
                $"At the close of {held.Date.Iso()}",
                $"{Shown.Percent(held.Weight, 4)}, from close {Figure(held.Close)} × shares {Figure(held.Shares)} "
                    + $"× factor {Figure(held.Factor)} × capping {Figure(held.Capping)}"
            );
        }
    }

    private static string Figure(double value) =>
        Math.Abs(value) >= 100_000 ? Shown.Number(value) : Shown.Number(value, 7).TrimEnd('0').TrimEnd('.');
}
