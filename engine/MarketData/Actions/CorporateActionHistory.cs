using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Markets.Actions;

/// <summary>Each security's actions on the days when they apply, and the share counts that follow.</summary>
internal sealed class CorporateActionHistory
{
    private readonly MarketView view;
    private readonly DailyColumn? reported;
    private readonly List<CorporateAction>?[] actions;
    private readonly ShareHistory?[] histories;

    public CorporateActionHistory(MarketView view)
    {
        this.view = view;
        reported = view.Daily("shares", DailyKind.Level);
        histories = new ShareHistory[view.Count];
        actions = new List<CorporateAction>[view.Count];
        foreach (var action in view.Market.Actions.Where(action => action.WaitsForTrade))
        {
            (actions[action.Security] ??= []).Add(action);
        }

        Amounts = new ActionAmounts(view);
    }

    public ActionAmounts Amounts { get; }

    public bool HasShares => reported is not null || view.Market.StatedShares.Count > 0;

    /// <summary>In order of day.</summary>
    public ShareMove[] Moves(int security) => (histories[security] ??= Open(security)).Moves;

    /// <summary>For a security that has a price and an action.</summary>
    public ShareCounts CountsOf(int security) => (histories[security] ??= Open(security)).Counts!;

    /// <summary>The count in force on a day. An action beyond the prices does not count, as no price reflects it.</summary>
    public double Shares(int security, int day)
    {
        var history = histories[security] ??= Open(security);
        return day < view.FirstPriced[security] ? double.NaN
            : history.Moves.Length > 0 && FirstAfter(security, Math.Min(day, view.Calendar.LastDay)) is > 0 and var next
                ? history.Moves[next - 1].SharesAfter
            : history.FirstShares;
    }

    /// <summary>The count on each day from <paramref name="first"/>, which is a priced day.</summary>
    public void Fill(int security, int first, Span<double> counts)
    {
        counts.Fill(Shares(security, first));
        var moves = Between(security, first, first + counts.Length - 1);
        for (var i = 0; i < moves.Length; i++)
        {
            counts[(moves[i].Day - first)..(i + 1 < moves.Length ? moves[i + 1].Day - first : counts.Length)].Fill(moves[i].SharesAfter);
        }
    }

    /// <summary>The position in <see cref="Moves"/> of the first move after a day.</summary>
    public int FirstAfter(int security, int day)
    {
        var moves = Moves(security);
        int low = 0,
            high = moves.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = moves[middle].Day <= day ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    public ReadOnlySpan<ShareMove> Between(int security, int after, int through) =>
        through <= after ? [] : Moves(security).AsSpan(FirstAfter(security, after)..FirstAfter(security, through));

    public double SplitsBetween(int security, int after, int through)
    {
        var ratio = 1.0;
        foreach (var move in Between(security, after, through))
        {
            ratio *= move.SplitRatio;
        }

        return ratio;
    }

    /// <summary>The first day from its date on which the security trades; beyond the prices, the date itself.</summary>
    public int DayOf(CorporateAction action) => view.Trades.FirstFrom(action.Security, view.Calendar.OnOrAfter(action.Date));

    private ShareHistory Open(int security)
    {
        var first = view.FirstPriced[security];
        if (first == int.MaxValue)
        {
            return new ShareHistory([], double.NaN, null);
        }

        var stated = view.Market.StatedShares.GetValueOrDefault(security);
        if (actions[security] is null && view.Currencies.ChangesOf(security).Length == 0)
        {
            // With nothing to reconcile, the column is the count.
            var figures = FiguresGiven([]);
            var ofCounts = ShareCounts
                .ChangesIn(figures, first)
                .ConvertAll(change => new ShareMove(change.Day, change.Day)
                {
                    PriceBefore = view.Closes.Carried(security, change.Day - 1),
                    SharesAfter = change.To,
                });
            return new ShareHistory([.. ofCounts], figures[0], null);
        }

        var (moves, counts) = new MoveBuilder(view, security).Build(actions[security] ?? [], FiguresGiven);
        return new ShareHistory(moves, counts.On(first), counts);

        double[] FiguresGiven(List<ShareAction> shareActions) =>
            stated?.Figures(first, shareActions, view.Calendar) ?? reported?.Of(security) ?? [double.NaN];
    }

    private sealed record ShareHistory(ShareMove[] Moves, double FirstShares, ShareCounts? Counts);
}
