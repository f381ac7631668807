using MethodologyEngine.Import.Tables;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>Looks for the rows of some cells, in pieces that have been read before.</summary>
internal sealed class SeekingBatch(PlainColumns columns, SymbolDirectory directory, IReadOnlyList<PriceCell> cells)
    : PlainBatch(columns, directory)
{
    /// <summary>By cell, the first of its rows since this was set.</summary>
    public Location?[] Found { get; set; } = [];

    protected override void Take(ReadOnlySpan<int> securities, ReadOnlySpan<int> days)
    {
        for (var i = 0; i < cells.Count; i++)
        {
            var (security, day) = cells[i];
            for (var row = days.IndexOf(day); row >= 0 && row < days.Length && Found[i] is null; row++)
            {
                if (days[row] == day && securities[row] >= 0 && (security < 0 || securities[row] == security))
                {
                    Found[i] = Piece!.At(Contents.Lines + row);
                }
            }
        }
    }

    protected override (int First, int Count) DaysOf(int security) => (0, Columns.Dates.Length);
}
