using System.Globalization;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Publication.Inputs.Layout;

/// <summary>A market in the record's terms: securities by their numbers, small tables as rows, and prices as a part for each day.</summary>
internal sealed class KeptInputs
{
    private readonly Dictionary<InputTable, List<Row>> tables;
    private HashSet<int>? numbers;

    /// <param name="rowsOf">In any order.</param>
    public KeptInputs(SortedList<DateOnly, InputPart> prices, Func<InputTable, IEnumerable<Row>> rowsOf)
    {
        Prices = prices;
        tables = InputTable.All.ToDictionary(table => table, table => Sorted([.. rowsOf(table)]));
    }

    public static KeptInputs None { get; } = new([], _ => []);

    /// <summary>Every trading day has a part, even in data that has only levels.</summary>
    public SortedList<DateOnly, InputPart> Prices { get; }

    public DateOnly FirstDate => Prices.Keys[0];

    public DateOnly LastDate => Prices.Keys[^1];

    public List<ListedColumn> Columns => field ??= this[InputTable.Columns].ConvertAll(ListedColumn.Of);

    /// <summary>In the order of <see cref="Row.Compare"/>.</summary>
    public List<Row> this[InputTable table] => tables[table];

    public static KeptInputs Of(Market market, InputsRead read, SecurityNumbers numbers, KeptInputs earlier)
    {
        var rows = new MarketTables(market, read, numbers);
        return new(PriceParts.Of(market, rows.PriceColumns, numbers, earlier.Prices), rows.Of);
    }

    public static KeptInputs Read(IReadOnlyList<InputPart> parts)
    {
        var byKind = parts.ToLookup(part => part.Kind);
        var days = byKind[PriceParts.Kind].ToDictionary(part => DateOnly.ParseExact(part.Key, "O", CultureInfo.InvariantCulture));
        return new(new(days), table => byKind[table.Kind].SelectMany(part => RowParts.Read(table, part)));
    }

    public bool HasSecurity(int number) => (numbers ??= [.. this[InputTable.Securities].Select(row => row.Security)]).Contains(number);

    /// <summary>The columns that the data has in one of its tables, of those that are read.</summary>
    public IEnumerable<ListedColumn> ColumnsIn(string table) => Columns.Where(column => column.Table == table && column.IsPresent);

    /// <param name="earlier">Each is used again if its bytes are the same.</param>
    public List<InputPart> ToParts(IReadOnlyList<InputPart> earlier)
    {
        var known = earlier.ToDictionary(part => (part.Kind, part.Key));
        return
        [
            .. InputTable
                .All.SelectMany(table => RowParts.Write(table, this[table]))
                .Concat(Prices.Values)
                .Select(part => known.TryGetValue((part.Kind, part.Key), out var same) && PriceParts.AreSame(same, part) ? same : part),
        ];
    }

    public bool IsSameAs(KeptInputs other) =>
        Prices.Keys.SequenceEqual(other.Prices.Keys)
        && InputTable.All.All(table => this[table].SequenceEqual(other[table]))
        && Prices.Values.Zip(other.Prices.Values).All(day => PriceParts.AreSame(day.First, day.Second));

    private static List<Row> Sorted(List<Row> rows)
    {
        // Most tables come in order, and a look costs far less than a sort.
        if (Enumerable.Range(1, Math.Max(rows.Count - 1, 0)).Any(next => Row.Compare(rows[next - 1], rows[next]) > 0))
        {
            rows.Sort(Row.Compare);
        }

        return rows;
    }
}
