using MethodologyEngine.Demo.Cast;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Demo.Tables;

/// <summary>One security's price columns, from its first day. <paramref name="Returns"/> are free of corporate actions.</summary>
internal sealed record PriceHistory(double[] Close, double[] Volume, double[] Value, double[] Shares, double[] Yield, float[] Returns);

/// <summary>Draws one security's prices, moving price and shares with each of its corporate actions.</summary>
internal sealed class PriceWalk(Company company, Timeline timeline, List<CorporateAction> actions)
{
    private const double DaysInMonth = 21,
        DaysInYear = 255;
    private static readonly ActionKind[] Occasional =
    [
        ActionKind.Split,
        ActionKind.StockDividend,
        ActionKind.Rights,
        ActionKind.Placement,
        ActionKind.Cancellation,
        ActionKind.SpecialDividend,
        ActionKind.CapitalRepayment,
    ];

    private readonly Dice dice = company.Dice.Fork();
    private double price = Steps.Price(company.FirstPrice);
    private double shares = Steps.Whole(company.Size / Steps.Price(company.FirstPrice));
    private double yearlyDividend = company.Yield * company.FirstPrice;

    public PriceHistory Draw(double[] marketMoves, double[] industryMoves)
    {
        var end = company.DelistedDay ?? timeline.Days;
        while (!company.TradesOn(end - 1))
        {
            end--;
        }

        var days = end - company.FirstDay;
        var history = new PriceHistory(
            new double[days],
            new double[days],
            new double[days],
            new double[days],
            new double[days],
            new float[days]
        );
        var planned = Plan(end);
        var (beta, deviation) = (dice.Between(0.6, 1.3), dice.Between(0.008, 0.018));
        double stretch = 0,
            interest = 1;
        for (var i = 0; i < days; i++)
        {
            var day = company.FirstDay + i;
            if (!company.TradesOn(day))
            {
                history.Close[i] = history.Volume[i] = history.Value[i] = history.Shares[i] = history.Yield[i] = double.NaN;
                continue;
            }

            if (i > 0)
            {
                var dividend = planned[i] is { } action ? Apply(action) : 0;
                var own = (dice.Bell() * deviation) - (stretch * 0.0005);
                stretch += own;
                var close = Steps.Price((price - dividend) * (1 + (beta * marketMoves[day]) + industryMoves[day] + own));
                history.Returns[i] = (float)((close / price) - 1);
                price = close;
            }

            interest = i % 21 == 0 ? dice.Scatter(0.3) : interest;
            history.Close[i] = price;
            history.Shares[i] = shares;
            history.Volume[i] = 100 * Steps.Whole(1 + (shares * company.Turnover * interest * dice.Scatter(0.4) / DaysInMonth / 100));
            history.Value[i] = Steps.Whole(history.Volume[i] * price);
            history.Yield[i] = Steps.TenThousandths(yearlyDividend / price);
        }

        return history;
    }

    /// <summary>At most one action a day: two dividends a year, something rarer every few years, and the storyline's.</summary>
    private PlannedAction?[] Plan(int end)
    {
        var planned = new PlannedAction?[end - company.FirstDay];
        for (var i = 10 + dice.Below(120); i < planned.Length && company.Yield > 0; i += 128)
        {
            planned[i] = new(company.FirstDay + i, ActionKind.Dividend);
        }

        for (var i = 20 + dice.Below(8 * (int)DaysInYear); i < planned.Length; i += 20 + dice.Below(8 * (int)DaysInYear))
        {
            planned[i] = new(company.FirstDay + i, company.IsThai ? dice.Pick(Occasional) : ActionKind.Split);
        }

        foreach (var action in company.Actions)
        {
            planned[action.Day - company.FirstDay] = action;
        }

        return planned;
    }

    /// <summary>Records the action and restates the previous close for it. Returns the dividend, which restates nothing.</summary>
    private double Apply(PlannedAction planned)
    {
        var action = new CorporateAction(timeline[planned.Day], company.Position, planned.Kind);
        switch (planned.Kind)
        {
            case ActionKind.Split:
                action = action with
                {
                    Ratio =
                        price < 3 ? 0.2
                        : price > 250 ? 5
                        : 2,
                };
                Divide(action.Ratio);
                break;
            case ActionKind.StockDividend:
                action = action with { Ratio = 0.1 };
                Divide(1 + action.Ratio);
                break;
            case ActionKind.Rights:
                action = action with { Ratio = 0.25, Price = Steps.Price(price * 0.7) };
                price = (price + (action.Ratio * action.Price)) / (1 + action.Ratio);
                shares = Steps.Whole(shares * (1 + action.Ratio));
                break;
            case ActionKind.Placement or ActionKind.Cancellation:
                action = action with { Shares = Steps.Whole(shares * dice.Between(0.02, 0.08)) };
                shares += planned.Kind == ActionKind.Placement ? action.Shares : -action.Shares;
                break;
            case ActionKind.CapitalRepayment:
                action = action with { Amount = Steps.Price(price * 0.04) };
                price -= action.Amount;
                break;
            case ActionKind.SpecialDividend:
                action = action with { Amount = Steps.Price(price * 0.05) };
                break;
            case ActionKind.Dividend:
                action = action with { Amount = Steps.Price(price * company.Yield * dice.Scatter(0.15) / 2) };
                yearlyDividend = (yearlyDividend / 2) + action.Amount;
                break;
            case ActionKind.SpinOff:
                action = action with { Other = planned.Other!.Position, Ratio = 0.5, Price = Steps.Price(price / 4) };
                (planned.Other.FirstPrice, planned.Other.Size) = (action.Price, action.Price * action.Ratio * shares);
                price -= action.Ratio * action.Price;
                break;
            default:
                action = Absorb(action, planned.Other!);
                break;
        }

        actions.Add(action);
        return planned.Kind is ActionKind.Dividend or ActionKind.SpecialDividend ? action.Amount : 0;
    }

    /// <summary>A merger is paid for in new shares, a takeover in cash.</summary>
    private CorporateAction Absorb(CorporateAction action, Company target)
    {
        var absorbed = action with { Security = target.Position, Other = company.Position };
        if (action.Kind == ActionKind.Takeover)
        {
            return absorbed;
        }

        var ratio = Steps.TenThousandths(target.History!.Close[^1] / price);
        var issued = Steps.Whole(ratio * target.History.Shares[^1]);
        actions.Add(action with { Kind = ActionKind.Placement, Shares = issued });
        shares += issued;
        return absorbed;
    }

    private void Divide(double ratio) =>
        (price, shares, yearlyDividend) = (price / ratio, Steps.Whole(shares * ratio), yearlyDividend / ratio);
}
