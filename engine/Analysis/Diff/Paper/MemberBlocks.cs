using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Diff.Paper;

/// <summary>Who joins and who leaves each index, and the changed rule that moves each.</summary>
internal static class MemberBlocks
{
    private const int MostRows = 60,
        MostWeights = 5,
        MostSymbols = 20;

    public static IEnumerable<Block> Latest(PaperFacts facts)
    {
        if (facts.Latest.Count > 0)
        {
            yield return new Paragraph(
                "A joiner is a member under the proposed rules and not under the current ones, and a leaver is the reverse. "
                    + "Each has its weight on the side that holds it."
                    + (
                        facts.Difference.Moves.Count > 0
                            ? " The rule named is the change that moves it, which need not be a test that it fails."
                            : ""
                    ),
                IsAside: true
            );
        }

        foreach (var index in facts.Principal)
        {
            var movers = facts.Latest.Where(mover => mover.Index == index).ToList();
            if (index.Latest is { } lists && (movers.Count > 0 || lists.SwitchTurnover >= FigureBlocks.LeastTurnover))
            {
                yield return new PageSection($"{index.Index}, {When(lists)}", [.. OfIndex(lists, movers, facts)]);
            }
        }
    }

    /// <summary>Securities that share their story share a row.</summary>
    public static IEnumerable<Block> Brief(PaperFacts facts)
    {
        var showsAll = facts.Latest.Count + facts.Earlier.Count <= MostRows;
        foreach (var movers in facts.Latest.Concat(showsAll ? facts.Earlier : []).GroupBy(mover => mover.Index))
        {
            yield return new PageSection(movers.Key.Index.ToString(), [Grouped(movers, withHow: showsAll)]);
        }

        var changes = facts.Principal.SelectMany(index => index.Changes).ToList();
        if (changes.Count is > 0 and <= MostSymbols)
        {
            yield return new PageSection("Between reviews", [Changes(changes)]);
        }

        var reserves = facts.Results.Roles.Count(role => !role.IsMemberOnASide);
        string?[] rest =
        [
            showsAll || facts.Earlier.Count == 0 ? null : $"{Shown.Count(facts.Earlier.Count, "move")} at earlier reviews",
            changes.Count > MostSymbols ? $"{Shown.Count(changes.Count, "change")} between reviews" : null,
            reserves > 0 ? $"{Shown.Count(reserves, "difference")} in reserves" : null,
        ];
        if (rest.OfType<string>().ToList() is [_, ..] more)
        {
            yield return new Paragraph($"--out and --json also give {Prose.Listed(more)}.", IsAside: true);
        }
    }

    public static PageTable Grouped(IEnumerable<Mover> movers, bool withHow) =>
        PageTable
            .Of(
                movers.GroupBy(mover =>
                    (mover.Date, mover.Joins, mover.Story.Rule, How: withHow || mover.Story.Rule.Length == 0 ? mover.Story.How : "")
                )
            )
            .Key("Date", same => Shown.Date(same.Key.Date))
            .Key("Move", same => same.Key.Joins ? "joins" : "leaves")
            .Column("Symbols", same => Prose.Listed(same.Select(mover => mover.Symbol), MostSymbols))
            .Column("Changed rule", same => same.Key.Rule)
            .Column("How", same => same.Key.How)
            .Build();

    public static PageTable Changes(IEnumerable<ChangeDifference> changes) =>
        PageTable
            .Of(changes)
            .Key("Index", change => change.Change.Index.ToString())
            .Key("Date", change => Shown.Date(change.Change.Date))
            .Key("Symbol", change => change.Change.Symbol)
            .Column("Move", change =>
                $"{(change.Change.IsAddition ? "joins" : "leaves")} under the {(change.IsInA ? "current" : "proposed")} rules only"
            )
            .Column("Clause", change => change.Change.Rule)
            .Column("Reason", change => change.Change.Reason)
            .Build();

    public static string When(LatestLists lists) =>
        $"at the {(lists.IsProForma ? "pro forma review" : lists.IsReview ? "review" : "close")} of {Shown.Date(lists.Date)}";

    private static IEnumerable<Block> OfIndex(LatestLists lists, List<Mover> movers, PaperFacts facts)
    {
        var securities = facts.SecuritiesOn(lists.Date);
        var sides = movers.GroupBy(mover => mover.Joins).ToList();
        if (movers.Count > 0)
        {
            var shown = sides.SelectMany(side => side.Take(MostRows)).ToList();
            var details = new DetailNotes(facts.Latest);
            foreach (var note in details.For(shown))
            {
                yield return note;
            }

            var table = PageTable
                .Of(shown)
                .Column("Company", mover => Company(mover.Symbol))
                .Key("Move", mover => mover.Joins ? "joins" : "leaves")
                .Number("Weight", mover => Shown.Percent(mover.Weight, 2))
                .Column(facts.Difference.Moves.Count > 0 ? "Changed rule" : "Why", mover => Why(mover.Story, details, facts))
                .Build();
            yield return table with
            {
                EndsInProse = shown.Exists(mover => mover.Story.ToString().Length > 0),
            };
        }

        if (sides.SelectMany(side => side.Skip(MostRows)).ToList() is [_, ..] rest)
        {
            yield return new Fold($"{Shown.Number(rest.Count)} more, of less weight", [Grouped(rest, withHow: true)]);
        }

        if (movers.Count == 0)
        {
            yield return new Paragraph("The members are the same. These weights change most.");
            yield return PageTable
                .Of(
                    lists
                        .A.Keys.OrderByDescending(symbol => Math.Round(Math.Abs(Gap(symbol)), 9))
                        .ThenBy(symbol => symbol, StringComparer.Ordinal)
                        .Take(MostWeights)
                )
                .Column("Member", Company)
                .Number("Current", symbol => Shown.Percent(lists.A[symbol], 2))
                .Number("Proposed", symbol => Shown.Percent(lists.B[symbol], 2))
                .Bars("Change", Gap, Shown.Points)
                .Build();
        }

        double Gap(string symbol) => lists.B[symbol] - lists.A[symbol];

        Cell Company(string symbol) =>
            securities.TryGetValue(symbol, out var security)
            && facts.Market!.Securities[security].Name is { Length: > 0 } name
            && name != symbol
                ? $"{name} ({symbol})"
                : symbol;
    }

    private static Cell Why(MoveStory story, DetailNotes details, PaperFacts facts)
    {
        var how = string.Join(' ', new[] { story.How, story.Figures }.Where(text => text?.Length > 0));
        return story.Rule.Length == 0
            ? how
            : new Cell(details.Marked(story))
            {
                Note = how.Length == 0 ? null : how,
                Link = story.Amendments is [var first, ..] ? AmendmentBlocks.Anchor(first, facts) : null,
            };
    }
}
