using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Hands each close's weights to a store, as a result would have them. It holds one day's rows at most.</summary>
internal sealed class DailyWeights
{
    private readonly IWeightStore store;
    private readonly IndexChoice choice;
    private readonly ShownDays shown;
    private readonly List<WeightRow> rows = [];
    private readonly RowSorter sorter;

    public DailyWeights(IWeightStore store, IndexChoice choice, ShownDays shown)
    {
        (this.store, this.choice, this.shown) = (store, choice, shown);
        sorter = new RowSorter(row => new(rows[row].Date, rows[row].Index, rows[row].Symbol));

        // It may have the days of an attempt that met a gap.
        store.Clear();
    }

    public void Record(CalculatedIndex calculated, TradingDay today)
    {
        if (shown.IsShown(calculated.Id, today.Date) && choice.IsAsked(calculated.Id))
        {
            foreach (var holding in calculated.Portfolio.Holdings)
            {
                rows.Add(DayRecorder.WeightOf(holding, calculated, today.Date, today.View.Market));
            }
        }
    }

    /// <summary>Call it when every index has closed.</summary>
    public void EndDay()
    {
        foreach (var position in sorter.Sort(rows.Count))
        {
            store.Add(rows[position]);
        }

        rows.Clear();
    }
}
