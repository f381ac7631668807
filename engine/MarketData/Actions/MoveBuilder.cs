using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Markets.Actions;

/// <summary>Turns one security's actions, changes of currency and share counts into moves, in the order in which they apply.</summary>
internal sealed class MoveBuilder(MarketView view, int security)
{
    private readonly int firstDay = view.FirstPriced[security];
    private readonly List<ShareMove> moves = [];
    private readonly List<ShareAction> shareActions = [];

    /// <param name="actions">In order of date and kind.</param>
    /// <param name="figures">Gives its `shares` column without gaps, once it is known what the actions do to a count.</param>
    public (ShareMove[] Moves, ShareCounts Counts) Build(List<CorporateAction> actions, Func<List<ShareAction>, double[]> figures)
    {
        var currencyChanges = new Queue<CurrencyChange>(view.Currencies.ChangesOf(security));
        var sources = new Dictionary<ShareMove, DateOnly>();
        foreach (var ofDate in actions.GroupBy(action => action.Date))
        {
            var exDay = view.Calendar.OnOrAfter(ofDate.Key);
            while (currencyChanges.TryPeek(out var change) && change.Day <= exDay)
            {
                AddCurrencyChange(currencyChanges.Dequeue());
            }

            sources[AddActions(ofDate, exDay)] = ofDate.Key;
        }

        foreach (var change in currencyChanges)
        {
            AddCurrencyChange(change);
        }

        var counts = new ShareCounts(figures(shareActions), firstDay, shareActions, view.Calendar);

        // On the first priced day there is no earlier close to adjust.
        moves.RemoveAll(move => move.Day <= firstDay);
        SetDividendYields();
        return (WithCounts(counts, sources), counts);
    }

    private ShareMove AddMove(int day, int exDay)
    {
        var move = new ShareMove(day, exDay)
        {
            PriceBefore = moves is [.., var earlier] && earlier.Day == day ? PriceAfter(earlier) : view.Closes.Carried(security, day - 1),
        };
        moves.Add(move);
        return move;
    }

    private static double PriceAfter(ShareMove move) => move.Adjust(move.PriceBefore) - move.DividendsPerShareAfter;

    private void AddCurrencyChange(CurrencyChange change)
    {
        var move = AddMove(change.FirstTrade, change.Day);
        move.NewCurrency = change.To;
        move.Conversion = view.Actions.Amounts.RateAtOpening(change.From, change.To, move.Day);
        if (double.IsNaN(move.Conversion))
        {
            move.MissingRate =
                $"{view.Symbol(security, move.Day)} changes from {change.From} to {change.To} on {view.Calendar[change.Day].Iso()}, "
                + "and the fx table has no rate between them by then";
        }
    }

    private ShareMove AddActions(IEnumerable<CorporateAction> ofDate, int exDay)
    {
        var move = AddMove(view.Trades.FirstFrom(security, exDay), exDay);
        foreach (var action in ofDate.OrderBy(action => action.Kind))
        {
            Apply(action, move);
            var price = move.PriceBefore / move.SplitRatio;
            if (move.SpinOff + move.Repayment + move.Dividend + move.SpecialDividend >= price)
            {
                if (CanBeJudged(move))
                {
                    throw Impossible(action, $"hands out no less than the previous close, {Decimals.Text(price)},", move.Day);
                }

                (move.SpinOff, move.Repayment, move.Dividend, move.SpecialDividend, move.SpunOff) = (0, 0, 0, 0, []);
            }
        }

        return move;
    }

    /// <summary>Later, the price and the count that it will meet are not known. A preview leaves out what the latest cannot bear.</summary>
    private bool CanBeJudged(ShareMove move) => move.Day <= view.Calendar.LastDay + 1;

    private void Apply(CorporateAction action, ShareMove move)
    {
        switch (action.Kind)
        {
            case ActionKind.Split or ActionKind.StockDividend:
                var ratio = action.Kind == ActionKind.Split ? action.Ratio : 1 + action.Ratio;
                move.SplitRatio *= ratio;
                shareActions.Add(new ShareAction(action, move.Day, ratio));
                break;
            case ActionKind.SpinOff:
                var value = action.Ratio * MoneyOf(action, move);
                move.SpinOff += value;
                move.SpunOff = [.. move.SpunOff, (action.Other, action.Ratio, value)];
                break;
            case ActionKind.CapitalRepayment:
                move.Repayment += MoneyOf(action, move);
                break;
            case ActionKind.Rights:
                ApplyRights(action, move);
                break;
            case ActionKind.Placement or ActionKind.Cancellation:
                move.Issue = action.Kind;
                shareActions.Add(
                    new ShareAction(action, move.Day, added: action.Kind == ActionKind.Placement ? action.Shares : -action.Shares)
                );
                break;
            case ActionKind.Dividend:
                move.Dividend += MoneyOf(action, move);
                break;
            case ActionKind.SpecialDividend:
                move.SpecialDividend += MoneyOf(action, move);
                break;
            default:
                break;
        }
    }

    private void ApplyRights(CorporateAction action, ShareMove move)
    {
        var (price, previousClose) = (MoneyOf(action, move), move.PriceBefore / move.SplitRatio);
        var isKnown = !double.IsNaN(price) && !double.IsNaN(previousClose);
        if (isKnown && Decimals.Compare(price, previousClose) >= 0)
        {
            return;
        }

        shareActions.Add(new ShareAction(action, move.Day, (1 + move.RightsRatio + action.Ratio) / (1 + move.RightsRatio)));
        move.RightsRatio += action.Ratio;
        move.RightsMoney += action.Ratio * price;
    }

    private double MoneyOf(CorporateAction action, ShareMove move)
    {
        var money = view.Actions.Amounts.Of(action, move.Day);
        if (double.IsNaN(money))
        {
            move.MissingRate ??= view.Actions.Amounts.MissingRate(action, move.Day);
        }

        return money;
    }

    private void SetDividendYields()
    {
        for (var i = 0; i < moves.Count; i++)
        {
            var reinvestedAt = IsLastOfDay(i) ? view.Closes.Carried(security, moves[i].Day) : PriceAfter(moves[i]);
            moves[i].DividendYield = moves[i].DividendsPerShareAfter / reinvestedAt;
        }
    }

    private bool IsLastOfDay(int position) => position + 1 == moves.Count || moves[position + 1].Day != moves[position].Day;

    /// <summary>Adds a move for each other change of the count, and gives every move the count that it leaves.</summary>
    /// <param name="sources">The date of each move's actions.</param>
    private ShareMove[] WithCounts(ShareCounts counts, Dictionary<ShareMove, DateOnly> sources)
    {
        var daysWithMoves = moves.Select(move => move.Day).ToHashSet();
        var otherDays = counts
            .Changes.Select(change => change.Day)
            .Where(day => !daysWithMoves.Contains(day) && !counts.OnlyAnticipatesOn(day));
        var ofCounts = otherDays.Select(day => new ShareMove(day, day) { PriceBefore = view.Closes.Carried(security, day - 1) });
        ShareMove[] all = [.. moves.Concat(ofCounts).OrderBy(move => move.Day)];
        var count = counts.On(firstDay);
        for (var i = 0; i < all.Length; i++)
        {
            if (sources.TryGetValue(all[i], out var date))
            {
                count = shareActions.Where(action => action.Source.Date == date).Aggregate(count, (before, action) => action.Apply(before));
            }

            var isLastOfDay = i + 1 == all.Length || all[i + 1].Day != all[i].Day;
            all[i].SharesAfter = count = isLastOfDay || count <= 0 ? counts.On(all[i].Day) : count;
            if (count <= 0 && !CanBeJudged(all[i]))
            {
                all[i].SharesAfter = count = i > 0 ? all[i - 1].SharesAfter : counts.On(firstDay);
            }
            else if (
                count <= 0
                && shareActions.FindLast(action => action.Day == all[i].Day && action.Source.Kind == ActionKind.Cancellation)
                    is { } cancellation
            )
            {
                throw Impossible(cancellation.Source, "cancels every share", all[i].Day);
            }
        }

        return all;
    }

    private ProblemException Impossible(CorporateAction action, string fault, int day) =>
        new(action.At, $"this action {fault} of {view.Symbol(security, day)} on {action.Date.Iso()}", "check its figures and their units");
}
