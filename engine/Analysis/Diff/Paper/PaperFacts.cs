using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Diff.Paper;

/// <summary>A security that is a member on one side only.</summary>
/// <param name="Weight">On that side. NaN when it is not known.</param>
internal sealed record Mover(IndexDifference Index, DateOnly Date, string Symbol, bool Joins, double Weight, MoveStory Story);

/// <summary>A comparison, arranged for its reader: what matters most comes first.</summary>
internal sealed class PaperFacts(Difference difference, DiffSides sides, DiffRequest request)
{
    /// <summary>Where more indices than this differ, those of families are left to the appendix.</summary>
    private const int MostIndices = 12;

    public Difference Difference => difference;

    public ResultDifference Results => difference.Results;

    public Market? Market => sides.Market;

    public MoveWording Moves => field ??= new(difference, sides.Keys, NameOf);

    public string Name => new[] { sides.B, sides.A }.OfType<CalculatedSide>().FirstOrDefault()?.Methodology.Name ?? sides.B.Manifest.Name;

    public PageTable Sides => PageTable.OfPairs([("Current", Side(sides.A, request.A)), ("Proposed", Side(sides.B, request.B))]);

    /// <summary>The indices that differ, from the one in which most members change, and then most weight.</summary>
    public IReadOnlyList<IndexDifference> Principal =>
        field ??= [
            .. Results
                .Indices.Where(index => index.Differs)
                .Except(Minor)
                .OrderBy(index => index.Index.IsOfFamily)
                .ThenByDescending(index => index.Latest?.Joiners.Concat(index.Latest.Leavers).Count() ?? 0)
                .ThenByDescending(index => index.Latest?.SwitchTurnover is > 0 and var turnover ? Math.Round(turnover, 6) : 0),
        ];

    /// <summary>The indices of families, when they would repeat their parents' story at length.</summary>
    public IReadOnlyList<IndexDifference> Minor =>
        field ??=
            Results.Indices.Where(index => index.Differs).ToList() is { Count: > MostIndices } all
            && !all.TrueForAll(index => index.Index.IsOfFamily)
                ? all.FindAll(index => index.Index.IsOfFamily)
                : [];

    /// <summary>Of the principal indices, at each one's latest review: joiners first, and the heaviest first.</summary>
    public IReadOnlyList<Mover> Latest => field ??= [.. Principal.SelectMany(LatestOf)];

    /// <summary>Of the principal indices, at their other reviews.</summary>
    public IReadOnlyList<Mover> Earlier =>
        field ??= [
            .. Principal.SelectMany(index =>
                index
                    .Roles.Where(role => role.IsMemberOnASide && role.Date != index.Latest?.Date)
                    .OrderByDescending(role => role.Date)
                    .ThenBy(role => role.RoleB != Role.Member)
                    .Select(role => new Mover(index, role.Date, role.Symbol, role.RoleB == Role.Member, double.NaN, Moves.Of(role)))
            ),
        ];

    /// <summary>From the one that moves most securities at the latest reviews.</summary>
    public IReadOnlyList<Amendment> Amendments =>
        field ??= [
            .. difference
                .Amendments.OrderByDescending(amendment => MovedBy(amendment, Latest))
                .ThenByDescending(amendment => MovedBy(amendment, Earlier))
                .ThenByDescending(amendment =>
                    amendment.Pairs.Any(pair => pair is { Id: not null, Key: "indices" or "series", IsWhole: true })
                )
                .ThenByDescending(amendment => EffectsOf(amendment).Any(effect => effect.HasEffect)),
        ];

    public static int MovedBy(Amendment amendment, IEnumerable<Mover> movers) =>
        movers.Count(mover => mover.Story.Amendments.Contains(amendment));

    public IEnumerable<RuleEffect> EffectsOf(Amendment amendment) =>
        (difference.Causes ?? []).Where(cause => amendment.Rules.Contains(cause.Rule));

    /// <summary>By symbol, the position in the market of each security that bears it on a day.</summary>
    public Dictionary<string, int> SecuritiesOn(DateOnly date) =>
        (Market?.Securities ?? [])
            .Index()
            .OrderBy(item => item.Item.Listed > date || item.Item.Delisted <= date)
            .DistinctBy(item => item.Item.SymbolOn(date))
            .ToDictionary(item => item.Item.SymbolOn(date), item => item.Index);

    /// <summary>Its weights are the proposed, and its benchmark's the current. Null without a column to group by.</summary>
    public WeightsByGroup? SectorsOf(LatestLists lists)
    {
        var known = SecuritiesOn(lists.Date);
        return Market is null || double.IsNaN(lists.SwitchTurnover) || !lists.A.Keys.Concat(lists.B.Keys).All(known.ContainsKey)
            ? null
            : WeightsByGroup.Of(Rows(lists.B), Rows(lists.A), new SecurityFacts(Market, lists.Date));

        List<WeightRow> Rows(IReadOnlyDictionary<string, double> weights) =>
            [.. weights.Select(member => default(WeightRow) with { Security = known[member.Key], Weight = member.Value })];
    }

    private string NameOf(string id) =>
        SentenceWriter.NameOf(
            id,
            new[] { sides.B, sides.A }
                .OfType<CalculatedSide>()
                .SelectMany(side => side.Methodology.Source.Editions[^1].Measures)
                .FirstOrDefault(measure => measure.Id == id)
                ?.Value
        );

    private IEnumerable<Mover> LatestOf(IndexDifference index)
    {
        if (index.Latest is not { } lists)
        {
            return [];
        }

        return lists
            .Joiners.Select(symbol => Of(symbol, joins: true, lists.B[symbol]))
            .Concat(lists.Leavers.Select(symbol => Of(symbol, joins: false, lists.A[symbol])))
            .OrderBy(mover => !mover.Joins)
            .ThenByDescending(mover => mover.Weight)
            .ThenBy(mover => mover.Symbol, StringComparer.Ordinal);

        Mover Of(string symbol, bool joins, double weight)
        {
            var role = index.Roles.FirstOrDefault(role => role.Date == lists.Date && role.Symbol == symbol)
                ?? new(lists.Date, index.Index, index.IndexA, symbol, joins ? Role.Out : Role.Member, joins ? Role.Member : Role.Out);
            var story = Moves.Of(role);

            // Where the sides are reviewed on different days, the lists at a close were chosen at the last of those.
            var chosen = lists.IsReview
                ? null
                : index.Roles.LastOrDefault(earlier =>
                    earlier.Symbol == symbol
                    && earlier.IsMemberOnASide
                    && (earlier.RoleB == Role.Member) == joins
                    && !index.Roles.Any(later => later.Date > earlier.Date)
                );
            if (story.How.Length == 0 && chosen is not null)
            {
                var then = Moves.Of(chosen);
                story = story with { How = $"As at the review of {Shown.Date(chosen.Date)}. {then.How}".TrimEnd(), Figures = then.Figures };
            }

            return new(index, lists.Date, symbol, joins, weight, story);
        }
    }

    private static string FileName(DiffInput input) => Path.GetFileName(Path.TrimEndingDirectorySeparator(input.Reference));

    private Cell Side(DiffSide side, DiffInput input)
    {
        var isAmbiguous = difference.NameA == difference.NameB && request.A.Reference != request.B.Reference;
        var isShortened = Path.IsPathRooted(input.Reference) && FileName(request.A) != FileName(request.B);
        var file = isAmbiguous ? $", in {(isShortened ? FileName(input) : input.Reference)}" : "";
        return new(side.Name + file) { Note = side is CalculatedSide calculated ? DatesOf(calculated.Methodology) : null };
    }

    private static string? DatesOf(LoadedMethodology methodology)
    {
        var editions = methodology.Source.Editions.Select(edition => edition.InForce).OfType<DateOnly>().ToList();
        var values = methodology.RuleChanges.Except(editions).ToList();
        var inForce = $"{(editions.Count > 1 ? "Editions in" : "In")} force from {Prose.Listed(editions.Select(Shown.Date))}";
        var changes = $"change on {Prose.Listed(values.Select(Shown.Date))}";
        return (editions.Count, values.Count) switch
        {
            (0, 0) => null,
            (0, _) => $"Parameters {changes}",
            (_, 0) => inForce,
            _ => $"{inForce}; parameters {changes}",
        };
    }
}
