namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>Pieces in runs of about equal size, each of which one thread reads.</summary>
internal sealed class PlainTurns
{
    private readonly List<List<PlainPiece>> turns = [];
    private readonly PlainParallelism parallelism;

    public PlainTurns(IEnumerable<PlainPiece> pieces, PlainParallelism parallelism)
    {
        (this.parallelism, var room) = (parallelism, 0L);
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
    }

    /// <summary>Given the number of the turn. False stops the reading.</summary>
    public delegate bool Reading(int turn, IPieceReader reader, PlainPiece piece);

    public int Count => turns.Count;

    /// <summary>Each thread takes its pieces in order. False when some reading gave false.</summary>
    /// <param name="newWorker">Is called once on each thread.</param>
    public bool ReadAll(Func<Reading> newWorker, CancellationToken cancellation) =>
        parallelism.All(turns.Count, () => ReaderOfTurns(newWorker()), cancellation);

    private Func<int, bool> ReaderOfTurns(Reading read) =>
        turn =>
            turns[turn]
                .GroupBy(piece => piece.File)
                .All(pieces =>
                {
                    using var reader = pieces.Key.Open();
                    return pieces.All(piece => read(turn, reader, piece));
                });
}
