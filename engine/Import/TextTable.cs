using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import;

/// <summary>A table of the data held in memory, with its cells as they would be written in a CSV file.</summary>
internal sealed record TextTable(string Name, IReadOnlyList<string> Header, IEnumerable<TextRow> Rows, Location At);

internal sealed record TextRow(IReadOnlyList<string?> Cells, Location At);
