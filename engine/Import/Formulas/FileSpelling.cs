using System.Buffers;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formats;

namespace MethodologyEngine.Import.Formulas;

/// <summary>
/// What all the rows of a file show about each column's decimal mark and order of day and month, those that `where` leaves
/// out too. It settles what a column's own cells leave open, and is never a fault.
/// </summary>
internal sealed class FileSpelling(Action changed)
{
    private static readonly SearchValues<char> DigitsAndPoint = SearchValues.Create("0123456789.");
    private readonly List<(ConventionEvidence Marks, ConventionEvidence Orders)> columns = [];

    public Convention Marks(int position) => position >= 0 && position < columns.Count ? columns[position].Marks.Shown : default;

    public Convention Orders(int position) => position >= 0 && position < columns.Count ? columns[position].Orders.Shown : default;

    public void Observe(RowReader row, DateOrder? order)
    {
        for (var i = 0; i < row.Count; i++)
        {
            if (i == columns.Count)
            {
                columns.Add((new(changed), new(changed)));
            }

            if (FigureText.OfStored(row.StoredNumber(i)) is { IsNone: false } stored)
            {
                columns[i].Marks.Observe(stored, row.Line);
                continue;
            }

            var cell = row[i];
            if (ProvesNothing(cell, columns[i].Marks.Shown))
            {
                continue;
            }

            var figure = FigureText.Read(cell);
            columns[i].Marks.Observe(figure, row.Line);
            if (figure.IsNone && FigureText.Digit(cell[0]) >= 0)
            {
                columns[i].Orders.Observe(DateText.Read(cell, order, Era.Common), row.Line);
            }
        }
    }

    // One more decimal point proves nothing new.
    private static bool ProvesNothing(ReadOnlySpan<char> cell, Convention marksShown) =>
        cell.ContainsAnyExcept(DigitsAndPoint)
            ? cell is [_, _, _, _, '-', _, _, '-', ..] || !cell.ContainsAny(".,/-")
            : cell.Count('.') <= (marksShown is Convention.First or Convention.Both ? 1 : 0);
}
