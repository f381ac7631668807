using MethodologyEngine.Import.Formats;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>A file of prices whose header is plain. Its rows come in pieces, which any thread may read.</summary>
internal abstract class PlainFile(DataFile source, Sheet sheet, PlainShape shape)
{
    public DataFile Source { get; } = source;

    public Sheet Sheet { get; } = sheet;

    public PlainShape Shape { get; } = shape;

    /// <summary>In the order of the rows.</summary>
    public List<PlainPiece> Pieces { get; } = [];

    /// <summary>For one thread.</summary>
    public abstract IPieceReader Open();
}

/// <summary>Reads pieces of one file. Each method gives false at anything that is not plain.</summary>
internal interface IPieceReader : IDisposable
{
    /// <param name="maySample">Whether it may miss some, for the sake of speed.</param>
    bool FindDates(PlainPiece piece, SeenDates seen, bool maySample);

    bool Read(PlainPiece piece, PlainBatch batch);
}

/// <summary>Some lines of a text file, or a row group of a Parquet file.</summary>
/// <param name="Number">Its place in the file, from 0.</param>
/// <param name="Bytes">About how much it holds.</param>
internal sealed record PlainPiece(PlainFile File, int Number, long Bytes)
{
    private const int FirstRowLine = 2;

    /// <summary>Known once it has been read.</summary>
    public PieceContents Contents { get; set; } = new();

    /// <summary>The place of the row that follows some of its lines, once the pieces before it have been read.</summary>
    public Location At(int linesBefore) =>
        File.Sheet.At(FirstRowLine + File.Pieces.Take(Number).Sum(earlier => earlier.Contents.Lines) + linesBefore);
}
