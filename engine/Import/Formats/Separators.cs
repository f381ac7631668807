using MethodologyEngine.Import.Layout;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Formats;

/// <summary>Tells what parts the cells of a text file.</summary>
internal static class Separators
{
    private const int LinesSeen = 60;

    // Commas come after the others because they also stand inside numbers. The last three must be shown by a header.
    private const string Candidates = "\t;|,~: ";
    private const int Usual = 4;

    public static char Named(Scalar name) =>
        name.Text.ToLowerInvariant() switch
        {
            "comma" => ',',
            "semicolon" => ';',
            "tab" or "\\t" or "\t" => '\t',
            "space" => ' ',
            "pipe" => '|',
            [var one] when IsPossible(one) => one,
            _ => throw new ProblemException(
                name.At,
                $"'{name.Text}' cannot be a separator",
                "use comma, semicolon, tab, space, or one sign such as '|'"
            ),
        };

    /// <summary>
    /// The one under which a line reads most like the table's header or, failing that, most lines have equally many cells.
    /// </summary>
    public static char Guess(ReadOnlySpan<char> start, DataTable table)
    {
        var lines = new List<string>();
        foreach (var line in start.EnumerateLines())
        {
            if (lines.Count == 0 && (line is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', _]) && IsPossible(line[^1]))
            {
                return line[^1];
            }

            if (lines.Count == 0 && line.Contains(',') && table.Required.All(line.ToString().Split(',').Contains))
            {
                return ',';
            }

            if (lines.Count == LinesSeen)
            {
                break;
            }

            lines.Add(line.ToString());
        }

        if (HasOnlyCommas(lines) && NamesIn(Split(lines[0], ','), table) >= 2)
        {
            return ',';
        }

        var (best, bestScore) = (',', 0);
        var tried = Candidates.Length;
        for (var i = 0; i < tried; i++)
        {
            var rows = lines
                .Where(line => line.Contains(Candidates[i]))
                .Select(line => Split(line, Candidates[i]))
                .Where(cells => cells.Count > 1)
                .ToList();
            var alike = rows.CountBy(cells => cells.Count).Select(count => count.Value).DefaultIfEmpty().Max();
            var named = rows.Select(cells => NamesIn(cells, table)).DefaultIfEmpty().Max();
            var score = i >= Usual && (named < 2 || alike * 2 < lines.Count) ? 0 : (named * LinesSeen / 2) + alike;
            if (score > bestScore)
            {
                (best, bestScore) = (Candidates[i], score);
            }

            // Spaces also pad cells and part the words of a header, so they do not compete with a usual sign that shows one.
            if (i < Usual && named >= 2 && alike * 2 >= lines.Count)
            {
                tried = Usual;
            }
        }

        return best;
    }

    private static int NamesIn(List<string> cells, DataTable table) =>
        cells.Take(LinesSeen).Select(cell => ColumnNames.Standard(table, cell)).OfType<string>().Distinct().Count();

    // Equally many in most lines, and no sign that could beat them. A folder may have thousands of such files.
    private static bool HasOnlyCommas(List<string> lines) =>
        lines.Count > 0
        && !lines.Exists(line => line.AsSpan().ContainsAny("\t;|\""))
        && 2 * lines.Count(line => line.AsSpan().Count(',') == lines[0].AsSpan().Count(',')) >= lines.Count;

    private static bool IsPossible(char c) => c is '\t' or (>= ' ' and <= '~' and not ('"' or '#')) && !char.IsLetterOrDigit(c);

    public static List<string> Split(string line, char separator)
    {
        var (cells, start, quoted) = (new List<string>(), 0, false);
        for (var i = 0; i <= line.Length; i++)
        {
            if (i == line.Length || (line[i] == separator && !quoted))
            {
                cells.Add(line[start..i].Trim().Trim('"'));
                start = i + 1;
            }
            else if (line[i] == '"')
            {
                quoted = !quoted;
            }
        }

        return cells;
    }
}
