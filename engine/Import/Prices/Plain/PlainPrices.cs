using System.Text;
using MethodologyEngine.Import.Formats;
using MethodologyEngine.Import.Formulas;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Model;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>How the reading of a plain file is shared out. The result does not depend on it.</summary>
/// <param name="PieceBytes">What a thread reads at once: little enough to stay in its cache.</param>
/// <param name="PiecesInTurn">How many it takes in a row, so that threads seldom write side by side.</param>
internal sealed record PlainParallelism(int Threads, int PieceBytes = 128 << 10, int PiecesInTurn = 64);

/// <summary>
/// The fast way to read prices, for one comma-separated ASCII file with ISO dates, known symbols and no fault. It gives
/// up at anything else, and the general reader then starts afresh: so this one has no messages and makes no decisions.
/// </summary>
internal sealed class PlainPrices(PlainBytes bytes, PlainShape shape, PlainParallelism parallelism, CancellationToken cancellation)
{
    private volatile bool failed;

    private long TurnBytes => (long)parallelism.PieceBytes * parallelism.PiecesInTurn;

    private int Turns => (int)((bytes.Length + TurnBytes - 1) / TurnBytes);

    /// <summary>Null when the file is not plain.</summary>
    public static LoadedPrices? TryRead(SheetRows rows, DataFile file, SymbolDirectory directory, ReadingContext context)
    {
        var isPacked = rows.Sheet.Grid.Format.EndsWith("gzip", StringComparison.Ordinal);
        if (
            context.Parallelism is null
            || directory.AcceptsAny
            || RowFormulas.AreIn(rows.Sheet.Source)
            || PlainShape.Of(rows, context.Request) is not { } shape
        )
        {
            return null;
        }

        using var bytes = PlainBytes.Open(file, isPacked, context.Limits);
        if (
            bytes is null
            || new PlainPrices(bytes, shape, context.Parallelism, context.Request.Cancellation).Read(
                rows.Sheet,
                file,
                directory,
                context.Limits
            )
                is not { } columns
        )
        {
            return null;
        }

        rows.Sheet.Covers(columns.Dates[0]);
        rows.Sheet.Covers(columns.Dates[^1]);
        return new LoadedPrices(columns.Dates, columns.ToTable(rows.Sheet), cells =>
        {
            using var again = PlainBytes.Open(file, isPacked, context.Limits);
            return [.. Lines(again!, shape, cells, columns.Dates, directory).Select(rows.Sheet.At)];
        });
    }

    private PlainColumns? Read(Sheet sheet, DataFile file, SymbolDirectory directory, DataLimits limits)
    {
        // Lines are found by their LF, so a lone CR in the header would hide a row.
        var start = new byte[PlainBytes.LongestLine];
        bytes.Read(start, 0);
        if (start.AsSpan().IndexOf((byte)'\n') is not (> 0 and var headerEnd) || start.AsSpan(0, headerEnd - 1).IndexOf((byte)'\r') >= 0)
        {
            return null;
        }

        var dates = new PlainDates(bytes, shape.DateColumn);
        for (var isSampled = dates.TrySample(); ; isSampled = false)
        {
            failed = false;
            if (!isSampled)
            {
                RunJobs(Turns, () => (turn, buffer) => InPieces(turn, (from, to) => dates.Scan(from, to, buffer)));
            }

            var columns = new PlainColumns(shape.Fields, directory.Listings, dates.Seen, limits);
            if (failed || columns.Dates.Length == 0)
            {
                return null;
            }

            var parsers = Fill(columns, file, directory);
            if (!failed)
            {
                parsers.ForEach(parser => parser.Tile.WriteAll());

                // Two rows for one place leave fewer places filled than rows read.
                var filled = 0L;
                RunJobs(directory.Listings.Count, () => (security, _) => Interlocked.Add(ref filled, columns.Finish(security)) >= 0);
                parsers.ForEach(parser => sheet.Rows += (int)parser.Rows);
                return filled == sheet.Rows ? columns : null;
            }

            if (!isSampled || !parsers.Exists(parser => parser.MetNewDate))
            {
                return null;
            }
        }
    }

    private List<PlainParser> Fill(PlainColumns columns, DataFile file, SymbolDirectory directory)
    {
        var parsers = new List<PlainParser>();
        RunJobs(Turns + 1, () =>
        {
            var parser = new PlainParser(shape, columns, directory);
            lock (parsers)
            {
                parsers.Add(parser);
            }

            return (job, buffer) =>
            {
                // The hash is the first job, so that the other threads parse meanwhile.
                if (job == 0)
                {
                    file.Hash = bytes.Hash(buffer);
                    return true;
                }

                return InPieces(job - 1, (from, to) => bytes.TryReadLines(from, to, buffer, out var lines) && parser.Parse(lines));
            };
        });
        return parsers;
    }

    private bool InPieces(int turn, Func<long, long, bool> read)
    {
        for (var from = turn * TurnBytes; from < Math.Min((turn + 1) * TurnBytes, bytes.Length); from += parallelism.PieceBytes)
        {
            if (failed || !read(from, from + parallelism.PieceBytes))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Shares numbered jobs among threads, which have all ended when it returns. A job that gives false stops the rest.</summary>
    /// <param name="newWorker">Is called once on each thread, and gives what does a job with that thread's buffer.</param>
    private void RunJobs(int jobs, Func<Func<int, byte[], bool>> newWorker)
    {
        var lastTaken = -1;
        Work(Math.Min(parallelism.Threads, Turns));
        cancellation.ThrowIfCancellationRequested();

        // Each thread starts the next, and waits for it.
        bool Work(int threads)
        {
            using var others = threads > 1 ? BackgroundWork.Start(() => Work(threads - 1)) : null;
            try
            {
                var (work, buffer) = (newWorker(), PlainBytes.NewBuffer(parallelism.PieceBytes));
                while (!failed && Interlocked.Increment(ref lastTaken) is var job && job < jobs)
                {
                    if (cancellation.IsCancellationRequested || !work(job, buffer))
                    {
                        failed = true;
                    }
                }
            }
            catch
            {
                failed = true;
                throw;
            }

            return others?.Result() ?? true;
        }
    }

    private static int[] Lines(
        PlainBytes bytes,
        PlainShape shape,
        IReadOnlyList<PriceCell> cells,
        DateOnly[] dates,
        SymbolDirectory directory
    )
    {
        const int Piece = 256 << 10;
        var (found, buffer, line) = (new int[cells.Count], PlainBytes.NewBuffer(Piece), 2);
        for (
            var from = 0L;
            from < bytes.Length && found.Contains(0) && bytes.TryReadLines(from, from + Piece, buffer, out var lines);
            from += Piece
        )
        {
            for (var i = 0; i < found.Length; i++)
            {
                var date = dates[cells[i].Day];
                var text = Encoding.ASCII.GetBytes(date.Iso());
                for (var at = 0; found[i] == 0 && lines[at..].IndexOf(text) is >= 0 and var offset; at += offset + 1)
                {
                    var row = lines[(lines[..(at + offset)].LastIndexOf((byte)'\n') + 1)..];
                    if (
                        PlainCells.DayNumber(row, shape.DateColumn) == date.DayNumber
                        && (
                            cells[i].Security < 0
                            || (
                                directory.Periods.TryGetValue(
                                    Encoding.ASCII.GetString(PlainCells.Cell(row, shape.SymbolColumn)),
                                    out var holders
                                )
                                && SymbolDirectory.Holder(holders, date) == cells[i].Security
                            )
                        )
                    )
                    {
                        found[i] = line + lines[..(at + offset)].Count((byte)'\n');
                    }
                }
            }

            line += lines.Count((byte)'\n');
        }

        return found;
    }
}
