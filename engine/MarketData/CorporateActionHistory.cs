using System.Runtime.InteropServices;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Markets;

/// <summary>What happened to a security's shares and price on one day. Amounts are for one share after any split.</summary>
internal sealed class ShareMove(int day)
{
    public int Day { get; } = day;

    public double SplitRatio { get; set; } = 1;

    public double SpinOff { get; set; }

    public double Repayment { get; set; }

    /// <summary>New shares for one old, when the rights are worth taking up.</summary>
    public double RightsRatio { get; set; }

    /// <summary>The money raised for each old share.</summary>
    public double RightsMoney { get; set; }

    public double Dividend { get; set; }

    public double SpecialDividend { get; set; }

    /// <summary>Placement or Cancellation, when one is on record.</summary>
    public ActionKind? Issue { get; set; }

    public double SharesAfter { get; set; }

    /// <summary>The previous close as this day's actions leave it, dividends aside.</summary>
    public double Adjust(double previous) => ((previous / SplitRatio) - SpinOff - Repayment + RightsMoney) / (1 + RightsRatio);
}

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
        foreach (var action in view.Market.Actions)
        {
            if (action.Kind is not (ActionKind.Merger or ActionKind.Takeover))
            {
                (actions[action.Security] ??= []).Add(action);
            }
        }
    }

    public bool HasShares => reported is not null;

    /// <summary>In order of day.</summary>
    public ShareMove[] Moves(int security) => (histories[security] ??= Open(security)).Moves;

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
    public int DayOf(CorporateAction action)
    {
        var day = view.Calendar.OnOrAfter(action.Date);
        while (day >= 0 && day <= view.Calendar.LastDay && !view.HasTraded(action.Security, day))
        {
            day++;
        }

        return day;
    }

    private ShareHistory Open(int security)
    {
        var first = view.FirstPriced[security];
        if (first == int.MaxValue)
        {
            return new ShareHistory([], double.NaN);
        }

        var figures = reported?.Of(security) ?? [double.NaN];
        var byDay = new Dictionary<int, List<CorporateAction>>();
        var days = DaysOfChange(figures, first);
        foreach (var action in actions[security] ?? [])
        {
            // On the first priced day there is no earlier close to adjust.
            if (DayOf(action) is var day && day > first)
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(byDay, day, out _) ??= []).Add(action);
                days.Add(day);
            }
        }

        days.Sort();
        var moves = new List<ShareMove>();
        var count = figures[0];
        foreach (var day in days.Distinct())
        {
            var move = new ShareMove(day) { SharesAfter = count };
            foreach (var action in (byDay.GetValueOrDefault(day) ?? []).OrderBy(a => a.Kind))
            {
                Apply(action, move, view.Closes.Carried(security, day - 1));
            }

            var figure = DailyColumn.Carried(figures, first, day);
            if (!figure.Equals(DailyColumn.Carried(figures, first, day - 1)))
            {
                move.SharesAfter = figure;
            }

            count = move.SharesAfter;
            moves.Add(move);
        }

        return new ShareHistory([.. moves], figures[0]);
    }

    private static List<int> DaysOfChange(double[] figures, int first)
    {
        var days = new List<int>();
        var bits = MemoryMarshal.Cast<double, long>(figures.AsSpan());
        for (int position = 0, step; (step = bits[position..].IndexOfAnyExcept(bits[position])) > 0; )
        {
            position += step;
            days.Add(first + position);
        }

        return days;
    }

    private void Apply(CorporateAction action, ShareMove move, double previousClose)
    {
        switch (action.Kind)
        {
            case ActionKind.Split or ActionKind.StockDividend:
                var ratio = action.Kind == ActionKind.Split ? action.Ratio : 1 + action.Ratio;
                move.SplitRatio *= ratio;
                move.SharesAfter *= ratio;
                break;
            case ActionKind.SpinOff:
                move.SpinOff += action.Ratio * action.Price;
                break;
            case ActionKind.CapitalRepayment:
                move.Repayment += action.Amount;
                break;
            case ActionKind.Rights when Decimals.Compare(action.Price, previousClose / move.SplitRatio) < 0:
                move.SharesAfter *= (1 + move.RightsRatio + action.Ratio) / (1 + move.RightsRatio);
                move.RightsRatio += action.Ratio;
                move.RightsMoney += action.Ratio * action.Price;
                break;
            case ActionKind.Placement or ActionKind.Cancellation:
                move.SharesAfter += action.Kind == ActionKind.Placement ? action.Shares : -action.Shares;
                move.Issue = action.Kind;
                break;
            case ActionKind.Dividend:
                move.Dividend += action.Amount;
                break;
            case ActionKind.SpecialDividend:
                move.SpecialDividend += action.Amount;
                break;
            default:
                break;
        }

        var fault =
            move.SharesAfter <= 0 ? "cancels every share"
            : move.SpinOff + move.Repayment + move.Dividend + move.SpecialDividend >= previousClose / move.SplitRatio
                ? $"hands out no less than the previous close, {Decimals.Text(previousClose / move.SplitRatio)},"
            : null;
        if (fault is not null && !IsSupersededByPrices(action, move))
        {
            throw new ProblemException(
                action.At,
                $"this action {fault} of {view.Symbol(action.Security, move.Day)} on {action.Date.Iso()}",
                "check its figures and their units"
            );
        }
    }

    private bool IsSupersededByPrices(CorporateAction action, ShareMove move) =>
        move.SharesAfter <= 0 && reported!.Carried(action.Security, move.Day) != reported.Carried(action.Security, move.Day - 1);

    private sealed record ShareHistory(ShareMove[] Moves, double FirstShares);
}
