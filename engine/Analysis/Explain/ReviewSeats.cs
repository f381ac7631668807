using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>A member or reserve that a review named, or a member that it dropped.</summary>
/// <param name="Change">"joins", "leaves", or empty.</param>
/// <param name="Grounds">Only for a change.</param>
internal sealed record ReviewSeat(string Symbol, string? Name, Role Role, int? Rank, double? Weight, string Change, Grounds? Grounds);

/// <summary>The list that a review made, with its joiners and leavers.</summary>
internal static class ReviewSeats
{
    private const string Joins = "joins";
    private const string Leaves = "leaves";

    public static List<ReviewSeat> Of(TraceReader reader, ReviewTrace review)
    {
        var weights = reader.Result.Reviews.Where(row => row.Date == review.Date && row.Index == review.Index).ToLookup(row => row.Symbol);

        // On a first list, nobody joins from anywhere.
        var hadMembers = !review.Verdicts.AreOfFirstList;
        return
        [
            .. review
                .Verdicts.OnEitherList()
                .Select(Seat)
                .OrderBy(seat => (seat.Role == Role.Out, seat.Role, seat.Rank ?? int.MaxValue, -seat.Weight))
                .ThenBy(seat => seat.Symbol, StringComparer.Ordinal),
        ];

        ReviewSeat Seat(Verdict verdict)
        {
            var security = reader.Market.Securities[verdict.Security];
            var symbol = security.SymbolOn(review.Date);
            var change = (verdict.WasMember, IsMember: verdict.Role == Role.Member) switch
            {
                (false, true) when hadMembers => Joins,
                (true, false) => Leaves,
                _ => "",
            };
            return new ReviewSeat(
                symbol,
                security.Name,
                verdict.Role,
                verdict.Rank > 0 ? verdict.Rank : null,
                weights[symbol].FirstOrDefault()?.Weight,
                change,
                change == "" ? null : reader.Why(review, verdict.Security)
            );
        }
    }

    public static IEnumerable<Block> Changes(IReadOnlyList<ReviewSeat> seats) =>
        from side in new[] { (Title: "Joiners", Change: Joins), (Title: "Leavers", Change: Leaves) }
        let moved = seats.Where(seat => seat.Change == side.Change).ToList()
        where moved.Count > 0
        let table = Named(moved).Column("Clause", seat => seat.Grounds!.Rule?.Clause).Column("Why", seat => seat.Grounds!.Reason)
        select new PageSection(side.Title, [table.Build()]);

    public static IEnumerable<Block> Lists(IReadOnlyList<ReviewSeat> seats) =>
        from list in seats.Where(seat => seat.Role != Role.Out).GroupBy(seat => seat.Role)
        let table = Named(list).Number("Rank", seat => seat.Rank is { } rank ? Shown.Number(rank) : "")
        select new PageSection(list.Key == Role.Member ? "Members" : "Reserves", [table.Build()]);

    public static ResultTable Table(IReadOnlyList<ReviewSeat> seats) =>
        ResultTable
            .Of("list", seats)
            .Text("symbol", seat => seat.Symbol)
            .Text("name", seat => seat.Name)
            .Text("role", seat => seat.Role.Word())
            .Integer("rank", seat => seat.Rank)
            .Number("weight", seat => seat.Weight)
            .Text("change", seat => seat.Change)
            .Text("rule", seat => seat.Grounds?.Rule?.Clause)
            .Text("reason", seat => seat.Grounds?.Reason);

    private static PageTableBuilder<ReviewSeat> Named(IEnumerable<ReviewSeat> seats) =>
        PageTable
            .Of(seats)
            .Key("Symbol", seat => seat.Symbol)
            .Column("Company", seat => seat.Name)
            .Number("Weight", seat => seat.Weight is { } weight ? Shown.Percent(weight, 2) : "");
}
