using MethodologyEngine.Import.Tables;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>
/// The fast way to read prices, for CSV and Parquet files with plain cells and no fault. It gives up at anything else, and the
/// general reader then starts afresh: so this one has no messages and makes no decisions.
/// </summary>
internal sealed class PlainPrices(PlainFile[] files, SymbolDirectory directory, ReadingContext context)
{
    private readonly PlainParallelism parallelism = context.Parallelism!;
    private readonly CancellationToken cancellation = context.Request.Cancellation;
    private readonly List<PlainPiece> pieces = [.. files.SelectMany(file => file.Pieces)];

    /// <summary>Null when some row is not plain.</summary>
    public LoadedPrices? TryRead()
    {
        if (Place() is not var (columns, batches))
        {
            return null;
        }

        batches.ForEach(batch => batch.WriteAll());
        var filled = 0L;
        parallelism.ForEach(directory.Listings.Count, security => Interlocked.Add(ref filled, columns.Finish(security)), cancellation);
        var unknown = batches.SelectMany(batch => batch.Unknown).ToList();

        // Two rows for one place leave fewer places filled than rows read. And a date is a trading day only if a security has a row.
        if (
            filled + unknown.Sum(symbol => (long)symbol.Rows) != pieces.Sum(piece => (long)piece.Contents.Rows)
            || Array.Exists(files, file => file.Shape.DateColumn < 0 && file.Pieces.TrueForAll(piece => piece.Contents.Rows == 0))
            || (unknown.Count > 0 && !(AreBesideCloses(columns, batches) && TryReport(unknown)))
        )
        {
            return null;
        }

        foreach (var piece in pieces.Where(piece => piece.Contents.Rows > 0))
        {
            var (sheet, contents) = (piece.File.Sheet, piece.Contents);
            sheet.Rows += contents.Rows;
            sheet.Covers(columns.Dates[contents.FirstDay]);
            sheet.Covers(columns.Dates[contents.LastDay]);
        }

        return new LoadedPrices(columns.Dates, columns.ToTable(files.Select(file => file.Sheet)), cells => Locate(cells, columns));
    }

    /// <summary>The unknown symbols that have a close, some of them several times. Null when some row is not plain.</summary>
    public List<string>? TryFindSymbols() =>
        Place()?.Batches.SelectMany(batch => batch.Unknown).Where(symbol => symbol.HasClose).Select(symbol => symbol.Name).ToList();

    private static bool AreBesideCloses(PlainColumns columns, List<PlacingBatch> batches) =>
        Enumerable.Range(0, columns.Dates.Length).All(day => !batches.Exists(batch => batch.HasUnknown[day]) || columns.HasClose(day));

    // It first trusts a sample of the dates, and the listings. Where a row shows either to be wrong, it starts again without.
    private Placed? Place()
    {
        var (seen, fields) = (new SeenDates(), files[0].Shape.Fields.ConvertAll(pair => pair.Field));
        var (isSampled, ignoresListings) = (true, false);
        while (FindDates(seen, isSampled) && seen.InOrder() is [_, ..] dates)
        {
            var columns = new PlainColumns(fields, directory.Listings, dates, context.Limits) { IgnoresListings = ignoresListings };
            var batches = new List<PlacingBatch>();
            if (Fill(columns, batches))
            {
                return new Placed(columns, batches);
            }

            if (isSampled && batches.Exists(batch => batch.MetNewDate))
            {
                isSampled = false;
            }
            else if (!ignoresListings && batches.Exists(batch => batch.MetUnlistedDay))
            {
                ignoresListings = true;
            }
            else
            {
                break;
            }
        }

        return null;
    }

    private bool FindDates(SeenDates seen, bool maySample)
    {
        var dated = new PlainTurns(pieces.Where(piece => piece.File.Shape.DateColumn >= 0), parallelism);
        return Array.TrueForAll(files, file => file.Shape.DateColumn >= 0 || seen.Add(file.Shape.Date))
            && dated.ReadAll(() => (_, reader, piece) => reader.FindDates(piece, seen, maySample), cancellation);
    }

    private bool Fill(PlainColumns columns, List<PlacingBatch> batches)
    {
        // In a file by date all threads would meet each security at once, and wait while one makes its arrays.
        var securities = directory.Listings.Count;
        var fillsMostDays = pieces.Sum(piece => piece.Bytes) >= (long)securities * columns.Dates.Length * sizeof(double);
        if (fillsMostDays && columns.HasRoomForAll)
        {
            parallelism.ForEach(securities, security => columns.Claim(security), cancellation);
        }

        return new PlainTurns(pieces, parallelism).ReadAll(NewWorker, cancellation);

        PlainTurns.Reading NewWorker()
        {
            var batch = new PlacingBatch(columns, directory);
            lock (batches)
            {
                batches.Add(batch);
            }

            return (_, reader, piece) =>
            {
                if (!batch.Read(reader, piece))
                {
                    return false;
                }

                // A small file is still in the cache, and a large one has been hashed meanwhile.
                if (piece.Number == piece.File.Pieces.Count - 1)
                {
                    piece.File.Source.FindHash(context.Limits, cancellation);
                }

                piece.Contents = batch.Contents;
                return true;
            };
        }
    }

    /// <summary>False when what becomes of a symbol depends on the file that has it.</summary>
    private bool TryReport(List<UnknownSymbol> unknown)
    {
        var typed = Array.Find(files, file => file.Sheet.Grid.IsTyped)?.Sheet;
        if (
            Array.Exists(files, file => file.Sheet.Source.UnknownSymbols != files[0].Sheet.Source.UnknownSymbols)
            || (typed is not null && unknown.Exists(symbol => directory.Holders(symbol.Name, typed) is not null))
        )
        {
            return false;
        }

        var positions = files.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        foreach (var symbol in unknown.OrderBy(symbol => (positions[symbol.Piece.File], symbol.Piece.Number, symbol.LinesBefore)))
        {
            directory.NoteUnknown(symbol.Name, symbol.Piece.File.Sheet, symbol.Piece.At(symbol.LinesBefore), symbol.Rows);
        }

        return true;
    }

    /// <summary>Reads again the pieces that may hold the cells, and gives the first row of each.</summary>
    private Location[] Locate(IReadOnlyList<PriceCell> cells, PlainColumns columns)
    {
        var turns = new PlainTurns(pieces.Where(piece => cells.Any(piece.Contents.MayHold)), parallelism);
        var found = Enumerable.Range(0, turns.Count).Select(_ => new Location?[cells.Count]).ToList();
        turns.ReadAll(NewWorker, cancellation);
        return [.. cells.Select((_, cell) => found.Find(places => places[cell] is not null)?[cell] ?? files[0].Sheet.At(0))];

        PlainTurns.Reading NewWorker()
        {
            var batch = new SeekingBatch(columns, directory, cells);
            return (turn, reader, piece) =>
            {
                batch.Found = found[turn];
                return batch.Read(reader, piece);
            };
        }
    }

    private sealed record Placed(PlainColumns Columns, List<PlacingBatch> Batches);
}
