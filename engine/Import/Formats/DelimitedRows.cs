using MethodologyEngine.Model.Diagnostics;
using nietras.SeparatedValues;

namespace MethodologyEngine.Import.Formats;

/// <summary>The rows of CSV and its kin, through Sep.</summary>
internal sealed class DelimitedRows(TextReader text, char separator, string path, DataLimits limits) : RowReader
{
    private SepReader? reader;
    private int count;
    private int nextLine = 1;

    public override int Count => count;

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            var cell = column < count ? reader!.Current[column].Span.Trim() : default;
            return cell is [.., '"'] ? Unquote(cell) : cell;
        }
    }

    public override bool Next()
    {
        try
        {
            reader ??= new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true }.From(text);
            if (!reader.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException)
        {
            throw TooLong();
        }

        var row = reader.Current;
        (Line, count) = (nextLine, row.ColCount);
        if (row.Span.Length > limits.LineLength)
        {
            throw TooLong();
        }

        if (row.Span.Contains('"'))
        {
            CheckQuotes();
        }

        nextLine = row.LineNumberToExcl;
        return true;
    }

    public override void Dispose()
    {
        reader?.Dispose();
        text.Dispose();
        base.Dispose();
    }

    // ="0050" is how a CSV file keeps Excel from dropping the zeros.
    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell)
    {
        var inner =
            cell is ['"', .., '"'] ? cell[1..^1]
            : cell is ['=', '"', .., '"'] ? cell[2..^1]
            : cell;
        if (inner.Length < cell.Length && inner.Contains('"'))
        {
            inner = inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal);
            inner = inner is ['=', '"', .., '"'] ? inner[2..^1] : inner;
        }

        return inner.Trim();
    }

    // A stray quote would swallow the lines after it without a trace.
    private void CheckQuotes()
    {
        for (var i = 0; i < count; i++)
        {
            var cell = reader!.Current[i].Span.Trim(' ');
            var swallows = cell.ContainsAny('\n', '\r');
            if (cell is ['"', .., '"'] ? cell.Count('"') % 2 == 1 : swallows || (cell is ['"', ..] && cell.Count('"') % 2 == 1))
            {
                throw new ProblemException(
                    new Location(path, Line),
                    "a quote (\") is opened on this line and not closed",
                    "put the whole cell in quotes, and double each quote inside it"
                );
            }
        }
    }

    private ProblemException TooLong() =>
        new(
            new Location(path, nextLine),
            $"this line is longer than the limit of {limits.LineLength} characters",
            "check that the file is a table, and that no quote (\") is left open"
        );
}
