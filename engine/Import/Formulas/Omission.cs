namespace MethodologyEngine.Import.Formulas;

/// <summary>Why `where` leaves a row of prices out.</summary>
internal enum Omission : byte
{
    /// <summary>It is kept.</summary>
    None,

    /// <summary>Only for its date, symbol or figures, so it is a day of the same series as the rows that are kept.</summary>
    OfDay,

    /// <summary>For some other column, such as a series or a board, so it may be of other shares under the same symbol.</summary>
    OfKind,
}
