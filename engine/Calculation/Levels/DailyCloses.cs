using System.Runtime.CompilerServices;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>
/// Every security's close on a day, side by side. The market keeps each security's closes apart, which is slow to read
/// for an index that holds most of them, so some days at a time are transposed.
/// </summary>
internal sealed class DailyCloses(MarketView view)
{
    private const int DaysInBlock = 64;
    private readonly double[][] days = new double[DaysInBlock][];
    private int first = -DaysInBlock;

    /// <summary>Null when too few are wanted for it to pay.</summary>
    public double[]? On(int day, int wanted)
    {
        if (day >= first + DaysInBlock && wanted > view.Count / 4)
        {
            Transpose(day);
        }

        return day >= first && day < first + DaysInBlock ? days[day - first] : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transpose(int day)
    {
        first = day;
        for (var i = 0; i < days.Length; i++)
        {
            days[i] ??= new double[view.Count];
        }

        for (var security = 0; security < view.Count; security++)
        {
            var (closes, firstPriced) = (view.Closes.Of(security), view.FirstPriced[security]);
            for (var i = 0; i < days.Length; i++)
            {
                days[i][security] = DailyColumn.Carried(closes, firstPriced, day + i);
            }
        }
    }
}
