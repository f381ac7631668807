using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Expressions.Words;

/// <summary>Where a security stands in the review that is running.</summary>
internal static class SelectionWords
{
    public const string Rank = "rank";
    public const string PreviousRank = "previous_rank";
    public const string Seats = "seats";
    public const string Coverage = "coverage";
    public const string CoverageWith = "coverage_with";
    public const string CoverageWithout = "coverage_without";
    public const string AtCoverage = "AtCoverage";
    private const string Topic = "Selection";

    public static Word[] All() =>
        [
            Of(Rank, StandingFigure.Rank, "In `select`: its rank at this review. With `within`, in its own group."),
            Of(
                PreviousRank,
                StandingFigure.PreviousRank,
                "In a review: its rank at the index's review before; unknown when it was not ranked then."
            ),
            Of("ranked", StandingFigure.Ranked, "In `select`: how many are ranked. With `within`, in its own group."),
            Of(
                "ranking_figure",
                StandingFigure.RankingFigure,
                "In `select`: the figure that it is ranked by. With `per`, the sum of its lines."
            ),
            Of(Seats, StandingFigure.Seats, "In a tier: how many members the `count` or `share` asks for."),
            Of(Coverage, StandingFigure.Coverage, "In `select`: the share of the total that it and all the better ranks cover."),
            Of(CoverageWithout, StandingFigure.CoverageWithout, "In `marginal`: the share that the members taken so far cover."),
            Of(CoverageWith, StandingFigure.CoverageWith, "In `marginal`: the share that they would cover with it."),
            new(
                Receiver.Security,
                Topic,
                "AtRank(n)",
                "In `select`: the security at that rank, or the last if there are fewer, as in AtRank(1000).coverage.",
                call =>
                    call.Whole(0, 1, int.MaxValue) is { } rank
                        ? Reference(call, rank, (standings, security) => standings.AtRank(rank, security))
                        : null
            ),
            new(
                Receiver.Security,
                Topic,
                AtCoverage + "(share)",
                "In `select`: the first security whose coverage reaches that share, as in AtCoverage(85%).ranking_figure.",
                BindAtCoverage
            ),
            new(
                Receiver.Security,
                Topic,
                "RankedAtLeast(size)",
                "In `select`: how many have a ranking figure of that size or more, as in count: RankedAtLeast(2e9). "
                    + "With `per` they are companies, and with `within` those of its own group.",
                BindRankedAtLeast
            ),
        ];

    private static Word Of(string name, StandingFigure figure, string help)
    {
        var isShare = figure is StandingFigure.Coverage or StandingFigure.CoverageWith or StandingFigure.CoverageWithout;
        var type = isShare ? FieldType.Fraction : FieldType.Number;
        return new(Receiver.Security, Topic, name, help, Bind);

        SecurityNode Bind(Call call)
        {
            var at = call.At;
            return SecurityWords.DailyNode(call, type, name, (context, asOf) => Read(at, context, asOf), Needs.Of(NeedKind.Standing, name));
        }

        RuleValue Read(Location at, EvaluationContext context, SecurityAsOf asOf) =>
            context.Inputs?.Standings is not { } standings ? RuleValue.Unknown(name)
            : asOf.Day == standings.Day ? ((RuleValue)standings.FigureOf(figure, asOf.Security)).NamedIfUnknown(name)
            : context.Fail(
                at,
                $"reads '{name}' on another day than the cut-off",
                "Rank(figure, group) and Coverage(figure, group) work on any day"
            );
    }

    private static ArgumentNode? BindRankedAtLeast(Call call)
    {
        var (name, at) = (call.Name, call.At);
        return call.Value(0, FieldType.Number) is { } size
            ? new(FieldType.Number, name, call.Slot, size, Count, Needs.Of(NeedKind.Standing, name))
            : null;

        RuleValue Count(EvaluationContext context, SecurityAsOf asOf, double least) =>
            context.Inputs?.Standings is not { } standings ? RuleValue.Unknown(name)
            : asOf.Day == standings.Day ? standings.CountAtLeast(least, asOf.Security)
            : context.Fail(at, $"reads '{name}' on another day than the cut-off", "Across(group).Count(...) works on any day");
    }

    private static Term? BindAtCoverage(Call call) =>
        call.Constant(0, FieldType.Number)?.Number switch
        {
            null => null,
            double share and > 0 and <= 1 => Reference(call, share, (standings, security) => standings.AtCoverage(share, security)),
            _ => call.Fail($"'{call.Name}' needs a share above 0 and at most 100%", $"write it like {AtCoverage}(85%)"),
        };

    private static SecurityReference Reference(Call call, double argument, Func<IStandings, int, int> find) =>
        new(
            $"{call.Name} {Decimals.Text(argument)}",
            call.Slot,
            (context, asOf) => asOf.For(context.Inputs?.Standings is { } standings ? find(standings, asOf.Security) : -1),
            needs: Needs.Of(NeedKind.Standing, call.Name)
        );
}
