using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Markets;

/// <summary>
/// One column of securities, facts or financials. The methodology decides its type, so it is read on demand.
/// Safe to use from several threads.
/// </summary>
internal abstract class Column
{
    /// <summary>For each row the number, 1 or 0, or the <see cref="DateOnly.DayNumber"/>. NaN is an empty cell.</summary>
    /// <param name="type">Any but text.</param>
    /// <exception cref="ProblemException">A cell is not of that type.</exception>
    public abstract double[] Values(FieldType type);

    /// <summary>Each row as text. Null is an empty cell.</summary>
    public abstract string?[] Texts();

    /// <summary>For a column of securities, each security that has a cell, and the date as of which its file gives that.</summary>
    public virtual IEnumerable<(int Security, DateOnly? Date)> SnapshotDates() => [];

    /// <summary>A warning for a run that reads this column, if its file seems to mean something else by it.</summary>
    public virtual Problem? Doubt() => null;
}
