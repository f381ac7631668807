using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Diff.Paper;

/// <summary>The two sides, and the whole comparison in a few sentences.</summary>
internal static class SummaryBlocks
{
    private const int MostNamed = 4;

    public static IEnumerable<Block> Of(PaperFacts facts)
    {
        var difference = facts.Difference;
        string?[][] paragraphs =
        [
            [Rules(difference), Outcome(facts), .. OneSided(facts.Results)],
            [Members(facts), Cause(facts)],
            [Figures(facts)],
            [.. difference.NotCompared],
            [.. difference.Notes],
            [.. UnequalPeriods.OfRuns(facts.Results)],
        ];
        return
        [
            facts.Sides,
            .. paragraphs
                .Select(sentences => string.Join(' ', sentences.OfType<string>()))
                .Where(text => text.Length > 0)
                .Select(text => new Paragraph(text)),
            .. Caveats
                .Of(difference.StandIns, difference.Skipped, difference.Stopped)
                .Select(caveat => new Paragraph(caveat, IsAside: true)),
        ];
    }

    private static string? Rules(Difference difference) =>
        difference.Inputs.Count > 0 ? null
        : difference.Amendments.Count > 0 ? $"{Shown.Count(difference.Amendments.Count, "rule differs", "rules differ")}."
        : difference.Editorial.Count > 0 ? "The rules are the same. Only their names, numbers, notes or places differ."
        : "The rules are the same.";

    private static string Outcome(PaperFacts facts)
    {
        var indices = facts.Results.Indices;
        if (!facts.Results.Differs)
        {
            var count = Shown.Count(indices.Count, "index", "indices");
            var compared = $"{Shown.Count(indices.Count, "index was", "indices were")} compared.";
            return !facts.Difference.IsWhole ? $"Not everything could be compared. What could be is the same, for {count}."
                : facts.Results.ProForma.Count > 0
                    ? $"No result differs up to {Shown.Date(facts.Results.To)}, nor at the coming review. {compared}"
                : $"The results are the same, for {count}.";
        }

        var families = facts.Minor.Select(index => index.Index.Declaration).Distinct().ToList();
        var names = facts.Principal.Select(index => index.Index.ToString());
        return facts.Principal.Count == 0
            ? "The results differ only in which indices are calculated."
            : $"The results differ for {Prose.Listed(names, 9)}"
                + (families.Count == 0 ? "." : $", and within {Shown.Count(families.Count, "family", "families")} of indices.");
    }

    private static IEnumerable<string> OneSided(ResultDifference results)
    {
        if (results.OnlyInB.Count > 0)
        {
            yield return $"Only the proposed side has {Prose.Listed(results.OnlyInB, 12)}.";
        }

        if (results.OnlyInA.Count > 0)
        {
            yield return $"Only the current side has {Prose.Listed(results.OnlyInA, 12)}.";
        }

        foreach (var index in results.Indices.Where(index => index.Index != index.IndexA).DistinctBy(index => index.Index.Declaration))
        {
            yield return $"{index.IndexA.Declaration} becomes {index.Index.Declaration}.";
        }
    }

    private static string? Members(PaperFacts facts)
    {
        if (facts.Latest.Count == 0)
        {
            return facts.Earlier.Count > 0 ? "The latest review chooses the same members on both sides, but earlier ones do not."
                : facts.Principal.Any(index => index.Latest is not null) ? "No security would join or leave."
                : null;
        }

        var byIndex = facts.Latest.GroupBy(mover => mover.Index).ToList();
        var counts = byIndex
            .Take(MostNamed)
            .Select(movers =>
                (movers.Count(mover => mover.Joins), movers.Count(mover => !mover.Joins)) switch
                {
                    (var joiners, 0) => $"{movers.Key.Index} would gain {Shown.Count(joiners, "member")}",
                    (0, var leavers) => $"{movers.Key.Index} would lose {Shown.Count(leavers, "member")}",
                    var (joiners, leavers) when joiners == leavers => $"{movers.Key.Index} would replace {Shown.Count(joiners, "member")}",
                    var (joiners, leavers) =>
                        $"{movers.Key.Index} would gain {Shown.Count(joiners, "member")} and lose {Shown.Number(leavers)}",
                }
            );
        var when = byIndex
            .Take(MostNamed)
            .Select(movers => (movers.Key.Latest!.Date, movers.Key.Latest.IsReview))
            .Distinct()
            .ToList() switch
        {
            [(var date, true)] => $"At the {(date > facts.Results.To ? "pro forma " : "")}review of {Shown.Date(date)}",
            [(var date, false)] => $"On {Shown.Date(date)}",
            _ => "On the latest lists",
        };
        var rest = byIndex.Skip(MostNamed).Select(movers => movers.Key.Index.ToString()).ToList();
        return $"{when}, {string.Join("; ", counts)}."
            + (rest.Count == 0 ? "" : $" Members also change in {Prose.Listed(rest, MostNamed)}.");
    }

    private static string? Cause(PaperFacts facts)
    {
        var difference = facts.Difference;
        var causes = difference.Causes ?? [];
        if (
            causes.Where(cause => cause.HasEffect).ToList() is [var only]
            && difference.Unexplained == 0
            && !(Math.Abs(only.LevelShare - 1) > 1e-6)
            && causes.All(cause => cause.Failure is null)
        )
        {
            return $"The one cause is the change to {facts.Moves.Label(only.Rule)}.";
        }

        if (
            facts.Amendments.Where(amendment => PaperFacts.MovedBy(amendment, facts.Latest) > 0).ToList() is [var sole]
            && PaperFacts.MovedBy(sole, facts.Latest) == facts.Latest.Count
        )
        {
            return $"That follows from the change to “{sole.Title}”.";
        }

        var leading = facts
            .Amendments.Select(amendment => (amendment.Title, Moved: PaperFacts.MovedBy(amendment, facts.Latest)))
            .Where(item => item.Moved > 0)
            .Take(3)
            .Select((item, i) => $"“{item.Title}” {(i == 0 ? "has a part " : "")}in {Shown.Number(item.Moved)}")
            .ToList();
        return leading.Count == 0
            ? null
            : $"Of the {Shown.Count(facts.Latest.Count, "move")} in or out, the change to {Prose.Listed(leading)}.";
    }

    private static string? Figures(PaperFacts facts)
    {
        if (facts.Principal is not [var index, ..])
        {
            return null;
        }

        var turnover = index.Latest?.SwitchTurnover is >= FigureBlocks.LeastTurnover and var share
            ? $"The switch would turn over {Shown.Percent(share)} of {index.Index}. "
            : "";
        if (index.Leading is not { Differs: true, Dates.Length: > 2 } gap)
        {
            return turnover.Length == 0 ? null : turnover.TrimEnd();
        }

        var kind = FigureBlocks.Kind(gap) is { } words ? $" ({words})" : "";
        return $"{turnover}Over the period, {(turnover.Length == 0 ? index.Index.ToString() : "it")} would have returned "
            + $"{Shown.Change(Performance.Return(gap.B))} in place of {Shown.Change(Performance.Return(gap.A))}{kind}, "
            + $"with a volatility of {Shown.Percent(Performance.Volatility(gap.B))} "
            + $"in place of {Shown.Percent(Performance.Volatility(gap.A))}.";
    }
}
