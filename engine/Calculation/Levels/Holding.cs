using System.Runtime.CompilerServices;
using MethodologyEngine.Markets;
using MethodologyEngine.Markets.Actions;

namespace MethodologyEngine.Calculation.Levels;

internal enum ShareKind
{
    /// <summary>The company's count on each day.</summary>
    InForce,

    /// <summary>A count that only splits move.</summary>
    Fixed,

    /// <summary>A count that stands for a target weight. It grows as an action lowers the price, so the weight stays.</summary>
    Target,

    /// <summary>A count that nothing moves, as in a price-weighted index. A split then moves the divisor.</summary>
    Constant,
}

/// <summary>One member, as an index holds it.</summary>
internal sealed class Holding
{
    private readonly double[] closes;
    private readonly int firstDay;
    private readonly ShareMove[] moves;
    private int nextMove;

    /// <param name="priceDay">The day of the close at which it joins. Only later actions apply to it.</param>
    public Holding(MarketView view, int security, int priceDay)
    {
        Security = security;
        (closes, firstDay) = (view.Closes.Of(security), view.FirstPriced[security]);
        (moves, nextMove) = (view.Actions.Moves(security), view.Actions.FirstAfter(security, priceDay));
        NextMoveDay = DayOf(nextMove);
    }

    public int Security { get; }

    public ShareKind Kind { get; set; }

    public double Shares { get; set; }

    public double Factor { get; set; } = 1;

    public double Capping { get; set; } = 1;

    /// <summary>The capping factor that it would have if no cap acted.</summary>
    public double UncappedFactor { get; set; } = 1;

    /// <summary>The figure that its target weight was in proportion to.</summary>
    public double TargetFigure { get; set; }

    /// <summary>In its own currency: the last that the index used, adjusted for actions since.</summary>
    public double Price { get; set; }

    /// <summary>What rounding took from a price rule's result, so that the rule chains unrounded.</summary>
    public double PriceRemainder { get; set; }

    public double PreviousPrice { get; set; }

    /// <summary>Null when it is priced in the index's currency.</summary>
    public RateSeries? Rates { get; set; }

    public double Rate { get; set; }

    public bool IsLocked { get; set; }

    /// <summary>The price that a lock names, if not the previous one.</summary>
    public double? LockedAt { get; set; }

    /// <summary>The first day on which a price rule may apply.</summary>
    public int PriceRulesFrom { get; set; }

    /// <summary>The last day on which a price rule gave its price.</summary>
    public int PricedByRuleOn { get; set; } = -1;

    /// <summary>The next day on which it has no close, as last looked up.</summary>
    public int NextGapDay { get; set; } = -1;

    /// <summary>Before the day's changes, for turnover.</summary>
    public double ValueBeforeTrading { get; set; }

    /// <summary>After the day's changes and actions, for attribution.</summary>
    public double ValueAtOpening { get; set; }

    /// <summary>The shares that count in the index.</summary>
    public double Held
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Shares * Factor * Capping;
    }

    public double Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Price * Rate * Held;
    }

    /// <summary>Whether it has just joined, and the day's trading goes on.</summary>
    public bool IsEntering { get; set; }

    public int NextMoveDay { get; private set; }

    public static int[] SecuritiesOf(List<Holding> holdings)
    {
        var securities = new int[holdings.Count];
        for (var i = 0; i < securities.Length; i++)
        {
            securities[i] = holdings[i].Security;
        }

        return securities;
    }

    /// <summary>Holds so many times as much. A count that is the company's own stays, and the capping factor moves.</summary>
    public void ScaleCount(double times)
    {
        if (Kind == ShareKind.Target)
        {
            Shares *= times;
        }
        else
        {
            Capping *= times;
            UncappedFactor *= times;
        }
    }

    public Holding Copy() => (Holding)MemberwiseClone();

    /// <summary>Leaves its moves undone, as they are while it does not trade.</summary>
    public void HoldBackMoves() => NextMoveDay = int.MaxValue;

    public ShareMove TakeMove()
    {
        NextMoveDay = DayOf(nextMove + 1);
        return moves[nextMove++];
    }

    /// <summary>
    /// A price of some day for one share as they are now held, across splits and changes of currency since or still to come.
    /// </summary>
    public double InOwnUnits(double price, int day)
    {
        for (var i = nextMove; i < moves.Length && moves[i].ExDay <= day; i++)
        {
            price *= moves[i].SplitRatio / moves[i].Conversion;
        }

        for (var i = nextMove - 1; i >= 0 && moves[i].ExDay > day; i--)
        {
            price *= moves[i].Conversion / moves[i].SplitRatio;
        }

        return price;
    }

    /// <summary>
    /// What one share as now held comes to at an exit price of some day, with all that it is due by then and has not had.
    /// </summary>
    public double ProceedsAt(double price, int day)
    {
        var due = moves.Skip(nextMove).TakeWhile(move => move.ExDay <= day).ToList();
        return due.Count == 0 ? InOwnUnits(price, day) : Enumerable.Reverse(due).Aggregate(price, (later, move) => move.Restore(later));
    }

    /// <summary>The security's moves, whether or not the holding has taken them. They lie next to its next one.</summary>
    public ReadOnlySpan<ShareMove> MovesBetween(int after, int through) =>
        through <= after ? [] : moves.AsSpan(FirstMoveAfter(after)..FirstMoveAfter(through));

    public double CloseOn(int day) => DailyColumn.Carried(closes, firstDay, day);

    private int FirstMoveAfter(int day)
    {
        var move = nextMove;
        while (move > 0 && moves[move - 1].Day > day)
        {
            move--;
        }

        while (move < moves.Length && moves[move].Day <= day)
        {
            move++;
        }

        return move;
    }

    private int DayOf(int move) => move < moves.Length ? moves[move].Day : int.MaxValue;
}
