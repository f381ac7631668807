using System.Globalization;
using MethodologyEngine.Model;

namespace MethodologyEngine.Publication.Inputs.Layout;

/// <summary>The numbers are stored in records, so they never change.</summary>
internal enum CellKind : byte
{
    Empty = 0,
    Number = 1,
    Text = 2,
    Date = 3,
    Boolean = 4,
}

/// <summary>One value of a kept table. The default is an empty one.</summary>
/// <param name="Figure">The number, the day number, or 1 or 0.</param>
internal readonly record struct Cell(CellKind Kind, double Figure, string? Text)
{
    public bool IsEmpty => Kind == CellKind.Empty;

    public bool IsTrue => Figure == 1;

    /// <summary>NaN when it is empty.</summary>
    public double Number => IsEmpty ? double.NaN : Figure;

    public double? OptionalNumber => IsEmpty ? null : Figure;

    public DateOnly? Date => IsEmpty ? null : DateOnly.FromDayNumber((int)Figure);

    /// <summary>As a user would write it, with every digit that tells it from another. Null when it is empty.</summary>
    public string? Shown =>
        Kind switch
        {
            CellKind.Number => Figure.ToString("R", CultureInfo.InvariantCulture),
            CellKind.Date => Date!.Value.Iso(),
            CellKind.Boolean => IsTrue ? "true" : "false",
            _ => Text,
        };

    public static implicit operator Cell(double? number) => Of(CellKind.Number, number ?? double.NaN);

    public static implicit operator Cell(string? text) => text is null ? default : new(CellKind.Text, 0, text);

    public static implicit operator Cell(DateOnly? date) => Of(CellKind.Date, date?.DayNumber ?? double.NaN);

    public static implicit operator Cell(bool value) => Of(CellKind.Boolean, value ? 1 : 0);

    public static Cell Of(CellKind kind, double figure) => double.IsNaN(figure) ? default : new(kind, figure, null);

    public static int Compare(Cell one, Cell other) =>
        one.Kind != other.Kind ? one.Kind - other.Kind
        : one.Kind == CellKind.Text ? string.CompareOrdinal(one.Text, other.Text)
        : one.Figure.CompareTo(other.Figure);

    /// <summary>Whether both are numbers, and apart by no more than a fraction of this one.</summary>
    public bool IsNear(Cell other, double fraction) =>
        Kind == CellKind.Number && other.Kind == Kind && Math.Abs(Figure - other.Figure) <= fraction * Math.Abs(Figure);
}
