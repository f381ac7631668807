using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Reporting.Factsheets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

/// <param name="IsFirstList">No list came before this review, so nobody counts as joining.</param>
/// <param name="Changes">From this review until the next, oldest first. For an index without reviews, all of the period.</param>
internal sealed record Moves(
    string Index,
    DateOnly Date,
    bool IsFirstList,
    IReadOnlyList<Move> Joiners,
    IReadOnlyList<Move> Leavers,
    IReadOnlyList<Change> Changes
);

/// <param name="Weight">A joiner's, at the review.</param>
internal sealed record Move(string Symbol, string? Name, int? Rank, double? Weight, string Reason, Rule? Rule);

internal sealed record Change(DateOnly Date, string Symbol, bool Joins, string Clause, string Reason);

internal sealed record SectorQuestion : IndexQuestion
{
    /// <summary>One of the answer's columns. Without it, the first.</summary>
    public string? By { get; init; }
}

/// <param name="By">Null when the data has nothing to group the members by.</param>
/// <param name="Groups">Heaviest first, at the review's weights. Those that only the saved file or the benchmark holds count too.</param>
internal sealed record Sectors(string Index, DateOnly Date, string? By, IReadOnlyList<string> Columns, IReadOnlyList<Sector> Groups);

/// <param name="Name">Null for the members that have no value in the column.</param>
/// <param name="SavedWeight">Null unless the text is edited, and the saved file has this review too.</param>
/// <param name="BenchmarkWeight">Null unless the benchmark is an index of the run, with weights of the same date.</param>
internal sealed record Sector(string? Name, int Members, double Weight, double? SavedWeight, double? BenchmarkWeight);

/// <summary>Who came and went, and what the members add up to.</summary>
internal static class MemberRoutes
{
    private static readonly string[] UsualColumns = ["sector", "industry", "icb", "country", "currency", "market"];

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost("moves", MovesAsync).WithSummary("The joiners and leavers of a review, and the changes until the next.");
        api.MapPost("sectors", SectorsAsync).WithSummary("The weights of a review by sector, country or the like.");
    }

    private static async Task<Moves> MovesAsync(IndexQuestion question, Workbench workbench)
    {
        var shown = ReviewInView.Of((await workbench.About(question).RunAsync()).Edited.Run, question);
        var (result, review) = (shown.Run.Result, shown.Review);
        var isFirstList = review is not null && !review.Verdicts.Any(verdict => verdict.WasMember);
        var moves = (isFirstList ? [] : review?.Verdicts ?? [])
            .Where(verdict => verdict.WasMember != (verdict.Role == Role.Member))
            .OrderBy(verdict => verdict.Rank == 0 ? int.MaxValue : verdict.Rank)
            .ToLookup(verdict => verdict.Role == Role.Member, verdict => MoveOf(verdict, shown));
        var next = result.Traces.Where(trace => trace.Index == shown.Index && trace.Date > shown.Date).Min(trace => (DateOnly?)trace.Date);
        var changes = result
            .Changes.Where(change =>
                change.Index == shown.Index && (review is null || (change.Date >= review.Date && !(change.Date >= next)))
            )
            .Select(change => new Change(change.Date, change.Symbol, change.IsAddition, change.Rule, change.Reason));
        return new(shown.Index.ToString(), shown.Date, isFirstList, [.. moves[true]], [.. moves[false]], [.. changes]);
    }

    private static Move MoveOf(Verdict verdict, ReviewInView shown) =>
        new(
            shown.SymbolOf(verdict.Security),
            shown.Run.Market.Securities[verdict.Security].Name,
            verdict.Rank > 0 ? verdict.Rank : null,
            shown.Weights.TryGetValue(verdict.Security, out var weight) ? weight : null,
            ReviewBlocks.Reason(shown.Review!, verdict).Text,
            Rule.Of(verdict.Rule)
        );

    private static async Task<Sectors> SectorsAsync(SectorQuestion question, Workbench workbench)
    {
        var (edited, saved) = await workbench.About(question).RunAsync();
        var shown = ReviewInView.Of(edited.Run, question);
        var texts = edited
            .Run.Methodology.Plan.Fields.Where(field => field.Definition.Type == Model.Definitions.FieldType.Text)
            .Select(field => field.Name);
        var columns = UsualColumns
            .Union(texts.Except(["symbol", "name"]))
            .Where(column => shown.Weights.Keys.Any(security => shown.Facts.Text(column, security) is not null))
            .ToList();
        if (question.By is { } asked && !columns.Contains(asked))
        {
            throw new ProblemException(null, $"no member has a value in a column of text called '{asked}'", Spelling.Hint(asked, columns));
        }

        var by = question.By ?? columns.FirstOrDefault();
        var before = saved is null || saved == edited ? null : ReviewInView.Find(saved.Run, shown.Index, shown.Date);
        var benchmark = question.Benchmark is null
            ? null
            : ReviewInView.Find(edited.Run, Model.IndexId.Parse(question.Benchmark), shown.Date);
        return new(shown.Index.ToString(), shown.Date, by, columns, by is null ? [] : GroupsOf(by, shown, before, benchmark));
    }

    private static List<Sector> GroupsOf(string column, ReviewInView shown, ReviewInView? saved, ReviewInView? benchmark)
    {
        var (ours, before, theirs) = (Grouped(shown)!, Grouped(saved), Grouped(benchmark));
        return
        [
            .. new[] { ours, before, theirs }
                .SelectMany(groups => groups?.Select(group => group.Key) ?? [])
                .Distinct()
                .Select(name => new Sector(name, ours[name].Count(), ours[name].Sum(), before?[name].Sum(), theirs?[name].Sum()))
                .OrderByDescending(group => group.Weight),
        ];

        ILookup<string?, double>? Grouped(ReviewInView? index) =>
            index is { Weights.Count: > 0 }
                ? index.Weights.ToLookup(member => index.Facts.Text(column, member.Key), member => member.Value)
                : null;
    }
}
