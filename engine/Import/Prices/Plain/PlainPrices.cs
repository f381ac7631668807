using MethodologyEngine.Import.Tables;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>
/// The fast way to read prices, for CSV and Parquet files with plain cells, known symbols and no fault. It gives up at
/// anything else, and the general reader then starts afresh: so this one has no messages and makes no decisions.
/// </summary>
internal sealed class PlainPrices(PlainFile[] files, SymbolDirectory directory, PlainParallelism parallelism, DataLimits limits)
{
    private const int FirstRowLine = 2;

    /// <summary>Null when some row is not plain.</summary>
    public LoadedPrices? TryRead(CancellationToken cancellation)
    {
        var (seen, fields) = (new SeenDates(), files[0].Shape.Fields.ConvertAll(pair => pair.Field));
        var isSampled = new bool[files.Length];
        parallelism.All(files.Length, () => Sample, cancellation);
        var (sampled, unsampled) = (files.Where((_, i) => isSampled[i]).ToList(), files.Where((_, i) => !isSampled[i]).ToList());
        foreach (var scanned in new[] { unsampled, sampled })
        {
            if (!FindDates(scanned, seen, cancellation) || seen.InOrder() is not [_, ..] dates)
            {
                return null;
            }

            var (columns, batches) = (new PlainColumns(fields, directory.Listings, dates, limits), new List<PlacingBatch>());
            if (Fill(columns, batches, cancellation))
            {
                return Finish(columns, batches, cancellation);
            }

            if (!batches.Exists(batch => batch.MetNewDate))
            {
                break;
            }
        }

        return null;

        bool Sample(int position)
        {
            var file = files[position];
            isSampled[position] = file.Shape.DateColumn >= 0 && file.TrySampleDates(seen);
            return true;
        }
    }

    private static bool ReadTurn(List<PlainPiece> turn, Func<IPieceReader, PlainPiece, bool> read)
    {
        for (var i = 0; i < turn.Count; )
        {
            var file = turn[i].File;
            using var reader = file.Open();
            for (; i < turn.Count && turn[i].File == file; i++)
            {
                if (!read(reader, turn[i]))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The pieces in runs of about equal size, each of which one thread reads.</summary>
    private List<List<PlainPiece>> Turns(IEnumerable<PlainPiece> pieces)
    {
        var (turns, room) = (new List<List<PlainPiece>>(), 0L);
        foreach (var piece in pieces)
        {
            if (room <= 0)
            {
                turns.Add([]);
                room = parallelism.TurnBytes;
            }

            turns[^1].Add(piece);
            room -= piece.Bytes;
        }

        return turns;
    }

    private bool FindDates(List<PlainFile> scanned, SeenDates seen, CancellationToken cancellation)
    {
        var turns = Turns(scanned.Where(file => file.Shape.DateColumn >= 0).SelectMany(file => file.Pieces));
        return scanned.TrueForAll(file => file.Shape.DateColumn >= 0 || seen.Add(file.Shape.Date))
            && parallelism.All(
                turns.Count,
                () => turn => ReadTurn(turns[turn], (reader, piece) => reader.FindDates(piece, seen)),
                cancellation
            );
    }

    private bool Fill(PlainColumns columns, List<PlacingBatch> batches, CancellationToken cancellation)
    {
        var turns = Turns(files.SelectMany(file => file.Pieces));
        return parallelism.All(files.Length + turns.Count, NewWorker, cancellation);

        Func<int, bool> NewWorker()
        {
            var batch = new PlacingBatch(columns, directory);
            lock (batches)
            {
                batches.Add(batch);
            }

            return job =>
            {
                // The hashes come first, since one file's cannot be shared out.
                if (job < files.Length)
                {
                    files[job].Source.FindHash(limits, cancellation);
                    return true;
                }

                return ReadTurn(turns[job - files.Length], (reader, piece) =>
                {
                    piece.Contents = batch.Contents = new PieceContents();
                    return reader.Read(piece, batch);
                });
            };
        }
    }

    private LoadedPrices? Finish(PlainColumns columns, List<PlacingBatch> batches, CancellationToken cancellation)
    {
        batches.ForEach(batch => batch.WriteAll());
        var (filled, rows) = (0L, 0L);
        parallelism.All(
            directory.Listings.Count,
            () => security => Interlocked.Add(ref filled, columns.Finish(security)) >= 0,
            cancellation
        );
        foreach (var piece in files.SelectMany(file => file.Pieces).Where(piece => piece.Contents.Rows > 0))
        {
            var (file, contents) = (piece.File, piece.Contents);
            rows += contents.Rows;
            file.Sheet.Rows += contents.Rows;
            file.Sheet.Covers(columns.Dates[contents.FirstDay]);
            file.Sheet.Covers(columns.Dates[contents.LastDay]);
        }

        // Two rows for one place leave fewer places filled than rows read. And the date in a file's name counts only if it has rows.
        return filled == rows && Array.TrueForAll(files, file => file.Sheet.Rows > 0 || file.Shape.DateColumn >= 0)
            ? new LoadedPrices(columns.Dates, columns.ToTable(files.Select(file => file.Sheet)), cells => Locate(cells, columns))
            : null;
    }

    /// <summary>Reads again the pieces that may hold the cells, and gives the first row of each.</summary>
    private Location[] Locate(IReadOnlyList<PriceCell> cells, PlainColumns columns)
    {
        var turns = Turns(files.SelectMany(file => file.Pieces).Where(piece => cells.Any(piece.Contents.MayHold)));
        var found = turns.ConvertAll(_ => new Location?[cells.Count]);
        parallelism.All(turns.Count, NewWorker, CancellationToken.None);
        return [.. cells.Select((_, cell) => found.Find(places => places[cell] is not null)?[cell] ?? files[0].Sheet.At(0))];

        Func<int, bool> NewWorker()
        {
            var batch = new SeekingBatch(columns, directory, cells);
            return turn => ReadTurn(turns[turn], (reader, piece) =>
                {
                    var firstLine = FirstRowLine + piece.File.Pieces.Take(piece.Number).Sum(earlier => earlier.Contents.Lines);
                    batch.Contents = new PieceContents();
                    batch.Found = (cell, line) => found[turn][cell] ??= piece.File.Sheet.At(firstLine + line);
                    return reader.Read(piece, batch);
                });
        }
    }
}
