namespace MethodologyEngine.Publication.Inputs.Layout;

/// <summary>One day's prices as cells, to compare and to change.</summary>
internal sealed class DayPrices
{
    private readonly SortedDictionary<string, Cell[]> columns = new(StringComparer.Ordinal);
    private readonly InputPart part;
    private readonly int securities;

    /// <param name="securities">How many numbers the record has given out.</param>
    public DayPrices(InputPart part, int securities)
    {
        (this.part, this.securities) = (part, securities);
        var figures = new double[securities];
        foreach (var column in DayBytes.Read(part))
        {
            column.CopyTo(figures);
            columns[column.Name] = Array.ConvertAll(figures, figure =>
                column.Texts.Length == 0 || double.IsNaN(figure) ? (Cell)figure : column.Texts[(int)figure]
            );
        }
    }

    /// <summary>By the number of a security. It may be written to.</summary>
    public Cell[] this[string column] => columns.TryGetValue(column, out var cells) ? cells : columns[column] = new Cell[securities];

    public void KeepOnly(IReadOnlyCollection<string> wanted) => columns.Keys.Except(wanted).ToList().ForEach(name => columns.Remove(name));

    /// <summary>The part that it came from, if nothing has changed.</summary>
    public InputPart ToPart()
    {
        using var bytes = new MemoryStream(part.Content.Length);
        using var writer = new BinaryWriter(bytes);
        foreach (var (name, cells) in columns)
        {
            var isText = Array.Exists(cells, cell => cell.Kind == CellKind.Text);
            List<string>? texts = isText ? [.. cells.Select(cell => cell.Shown).OfType<string>().Distinct()] : null;
            var figures = Array.ConvertAll(cells, cell => texts is null || cell.IsEmpty ? cell.Number : texts.IndexOf(cell.Shown!));
            DayBytes.Write(writer, name, figures, texts);
        }

        return PriceParts.Part(part.Key, bytes, part);
    }
}
