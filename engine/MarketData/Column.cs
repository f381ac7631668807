using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Markets;

/// <summary>One column of securities, facts or financials. The methodology decides its type, so it is read on demand.</summary>
internal abstract class Column
{
    /// <summary>
    /// A value for each row: the number, 1 or 0, the <see cref="DateOnly.DayNumber"/>, or the <see cref="TextCodes"/> code.
    /// NaN is an empty cell. Safe to call from several threads.
    /// </summary>
    /// <exception cref="ProblemException">A cell is not of that type.</exception>
    public abstract double[] Values(FieldType type);
}
