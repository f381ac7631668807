using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Analysis.Wording;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Reporting.Factsheets;

/// <summary>An index's reviews and the changes between them, read from the run's traces.</summary>
internal sealed class ReviewBlocks(CompletedRun run, IndexPerformance index)
{
    private const int MostReviews = 100,
        MostInDetail = 8,
        MostMoves = 60,
        MostChanges = 40,
        Shortlist = 6;

    public IEnumerable<Block> Sections()
    {
        var reviews = run.Result.Traces.Where(trace => index.Owns(trace.Index, trace.Date)).OrderByDescending(trace => trace.Date).ToList();
        if (run.Presentation.IsForClient)
        {
            if (reviews.Count > 0)
            {
                yield return new PageSection("Latest reviews", [InBrief(reviews.Take(MostInDetail), withFunnel: false)]);
            }

            yield break;
        }

        if (reviews.Count > 0)
        {
            List<Block> blocks =
            [
                .. reviews.Take(MostInDetail).Select((review, age) => new Fold(Title(review), Detail(review), IsOpen: age == 0)),
            ];
            if (reviews.Count > MostInDetail)
            {
                blocks.Add(
                    new Fold($"{Shown.Count(reviews.Count - MostInDetail, "earlier review")}, in brief", Earlier(reviews[MostInDetail..]))
                );
            }

            yield return new PageSection("Reviews", blocks);
        }

        var rebalances = run.Result.Rebalances.Where(row => index.Owns(row.Index, row.Date)).OrderByDescending(row => row.Date).ToList();
        if (rebalances.Count > 0)
        {
            var all = rebalances.Count > MostChanges ? $"The latest {Shown.Number(MostChanges)} of" : "All";
            var more = new Fold($"{all} {Shown.Number(rebalances.Count)}", [Rebalances(rebalances.Take(MostChanges))]);
            var latest = Rebalances(rebalances.Take(Shortlist));
            yield return new PageSection("Breaches and steps that set weights", rebalances.Count <= Shortlist ? [latest] : [latest, more]);
        }

        var changes = run
            .Result.Changes.Where(change => index.Owns(change.Index, change.Date))
            .OrderByDescending(change => change.Date)
            .ToList();
        if (changes.Count > 0)
        {
            var more =
                changes.Count > MostChanges
                    ? $"The latest {Shown.Number(MostChanges)} of {Shown.Number(changes.Count)}; changes.csv has all"
                    : $"All {Shown.Number(changes.Count)} changes";
            yield return new PageSection(
                reviews.Count > 0 ? "Changes between reviews" : "Changes",
                changes.Count <= Shortlist
                    ? [Changes(changes)]
                    : [Changes(changes.Take(Shortlist)), new Fold(more, [Changes(changes.Take(MostChanges))])]
            );
        }
    }

    private static PageTable Rebalances(IEnumerable<RebalanceRow> rebalances) =>
        PageTable
            .Of(rebalances)
            .Key("Date", row => Shown.Date(row.Date))
            .Column("Clause", row => row.Rule.Clause)
            .Column("Rule", row => row.Rule.Name)
            .Column("Reason", row => row.Reason)
            .Build();

    private static PageTable Changes(IEnumerable<ChangeRow> changes) =>
        PageTable
            .Of(changes)
            .Key("Date", change => Shown.Date(change.Date))
            .Key("Symbol", change => change.Symbol)
            .Column("Change", change => change.IsAddition ? "joins" : "leaves")
            .Column("Clause", change => change.Rule)
            .Column("Reason", change => change.Reason)
            .Build();

    private static bool Joins(Verdict verdict) => verdict is { Role: Role.Member, WasMember: false };

    private static bool Leaves(Verdict verdict) => verdict is { Role: not Role.Member, WasMember: true };

    private static bool IsFirstList(ReviewTrace review) => review.Verdicts.AreOfFirstList;

    private static int Members(ReviewTrace review) => review.Verdicts.With(Role.Member).Count;

    private static string Counted(ReviewTrace review, Func<Verdict, bool> moves) =>
        Shown.Number(review.Verdicts.OnEitherList().Count(moves));

    private string When(ReviewTrace review) => Shown.Date(review.Date) + (review.Date < index.From ? ", before the period" : "");

    private string Title(ReviewTrace review) =>
        $"{When(review)}: {Shown.Count(Members(review), "member")}, "
        + (IsFirstList(review) ? "the first list" : $"{Counted(review, Joins)} joined, {Counted(review, Leaves)} left");

    private PageTable InBrief(IEnumerable<ReviewTrace> reviews, bool withFunnel) =>
        PageTable
            .Of(reviews)
            .Column("Date", review => When(review))
            .Column("Funnel", review =>
                !withFunnel || review.IsGiven || review.Follows.Count > 0
                    ? ""
                    : string.Join(" → ", Funnel.Of(review).Select(stage => Shown.Number(stage.Left)).Distinct())
            )
            .Number("Members", review => Shown.Number(Members(review)))
            .Number("Joined", review => IsFirstList(review) ? Shown.Unknown : Counted(review, Joins))
            .Number("Left", review => IsFirstList(review) ? Shown.Unknown : Counted(review, Leaves))
            .Build();

    private Block[] Earlier(List<ReviewTrace> reviews) =>
        [
            InBrief(reviews.Take(MostReviews), withFunnel: true),
            new Paragraph(
                "reviews.csv has every list of the period, and the explain command gives the reasons of any review.",
                IsAside: true
            ),
        ];

    public static string Relaxed(RelaxationTrace relaxation) =>
        $"{relaxation.Rule}: {Shown.Number(relaxation.Passed[0])} passed where {Shown.Number(relaxation.Needed)} are needed. "
        + $"With {string.Join(", ", relaxation.Settings.Select(setting => $"{setting.Parameter} at {setting.Value}"))}, "
        + $"{Shown.Number(relaxation.Passed[^1])} did.";

    private List<Block> Detail(ReviewTrace review)
    {
        List<Block> source =
            review.IsGiven ? [new Paragraph("The list is the one in the members table.")]
            : review.Follows.Count > 0 ? [new Paragraph($"The members are those of {string.Join(" and ", review.Follows)}.")]
            :
            [
                FunnelTable(review),
                .. review
                    .Relaxations.Where(relaxation => relaxation.Step > 0)
                    .Select(relaxation => new Paragraph(Relaxed(relaxation), IsAside: true)),
            ];
        if (review.BindingCaps.Count > 0)
        {
            source.Add(new Paragraph($"Caps that moved weights: {string.Join("; ", review.BindingCaps)}.", IsAside: true));
        }

        var funnel = new PageSection(
            review.IsGiven || review.Follows.Count > 0 ? "The list" : $"Funnel, on the data of {Shown.Date(review.DataDate)}",
            source
        );
        return IsFirstList(review) ? [funnel] : [new SideBySide([funnel, new PageSection("Joiners and leavers", Moves(review))])];
    }

    private static PageTable FunnelTable(ReviewTrace review) =>
        PageTable
            .Of(Funnel.Of(review))
            .Column("Clause", stage => stage.Clause)
            .Column("Step", stage => new Cell(stage.Name)
            {
                Note = stage.WithoutData > 0 ? $"{Shown.Number(stage.WithoutData)} without data" : null,
            })
            .Number("Out", stage => stage.Out > 0 ? Shown.Number(stage.Out) : "")
            .Bars("Left", stage => stage.Left, left => Shown.Number(left))
            .Build();

    private List<Block> Moves(ReviewTrace review)
    {
        var facts = new SecurityFacts(run.Market, review.Date);
        var moves = review
            .Verdicts.OnEitherList()
            .Where(verdict => Joins(verdict) || Leaves(verdict))
            .OrderBy(Leaves)
            .ThenBy(verdict => verdict.Rank == 0 ? int.MaxValue : verdict.Rank)
            .ToList();
        var shown = moves.Where(Joins).Take(MostMoves / 2).Concat(moves.Where(Leaves).Take(MostMoves / 2)).ToList();
        var table = PageTable
            .Of(shown)
            .Key("Security", verdict => new Cell(facts.Symbol(verdict.Security)) { Note = facts.Name(verdict.Security) })
            .Column("Change", verdict => Joins(verdict) ? "joins" : "leaves")
            .Column("Reason", verdict => Reason(review, verdict));
        return moves.Count == 0 ? [new Paragraph("None.")]
            : shown.Count == moves.Count ? [table.Build()]
            :
            [
                table.Build(),
                new Paragraph($"And {Shown.Number(moves.Count - shown.Count)} more; reviews.csv has every list.", IsAside: true),
            ];
    }

    public static Cell Reason(ReviewTrace review, Verdict verdict) =>
        new(VerdictWords.Reason(review, verdict)) { Note = verdict.Ground == Ground.Given ? null : verdict.Rule?.ToString() };
}
