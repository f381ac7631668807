using MethodologyEngine.Import.Cells;

namespace MethodologyEngine.Import.Layout;

/// <summary>Headers of lists of securities that stand for a standard column only when no other header does.</summary>
internal static class ListHeaders
{
    // The better one first. Each column keeps the name of its own header too.
    private static readonly (string Column, string Header)[] StandIns =
    [
        ("name", "Security"),
        ("sector", "GICS Sector"),
        ("sector", "GICS Sector Name"),
        ("industry", "GICS Industry"),
        ("industry", "GICS Industry Name"),
        ("industry", "GICS Industry Group"),
        ("industry", "GICS Sub-Industry"),
        ("industry", "GICS Sub-Industry Name"),
    ];

    /// <summary>The standard column that each cell of a header names, seen beside the others.</summary>
    public static NameMatch?[] Match(Sheet sheet, string[] header)
    {
        var matches = Array.ConvertAll(header, cell => ColumnNames.Match(sheet.Table, cell));
        foreach (var (column, text) in sheet.Table == DataTables.Securities ? StandIns : [])
        {
            var at = Array.FindIndex(header, cell => Words.Comparer.Equals(cell, text));
            if (at >= 0 && sheet.Source.Column(text) is null && !Array.Exists(matches, match => match?.Name == column) && IsFree(at))
            {
                matches[at] = new NameMatch(column, FigureUnit.Ones, Rank: 1);
            }
        }

        return matches;

        // "Security" is the symbol, unless a better header is.
        bool IsFree(int at) =>
            matches[at] is not { } own || Array.Exists(matches, other => other?.Name == own.Name && other.Rank < own.Rank);
    }
}
