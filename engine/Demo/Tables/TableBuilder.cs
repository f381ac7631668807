using MethodologyEngine.Demo.Cast;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Demo.Tables;

/// <summary>Collects rows into columns. A cell that is not set is empty.</summary>
internal sealed class TableBuilder
{
    private readonly Dictionary<string, (FieldType Type, List<object?> Cells)> columns = new(StringComparer.Ordinal);
    private readonly List<int> securities = [];
    private readonly List<DateOnly> dates = [];

    public TableBuilder Row(Company company, DateOnly date = default) => Row(company.Position, date);

    public TableBuilder Row(int security, DateOnly date = default)
    {
        securities.Add(security);
        dates.Add(date);
        return this;
    }

    public TableBuilder Number(string column, double value) => Set(column, FieldType.Number, value);

    public TableBuilder Fraction(string column, double value) => Set(column, FieldType.Fraction, Steps.TenThousandths(value));

    public TableBuilder Text(string column, string? value) => Set(column, FieldType.Text, value);

    public TableBuilder Flag(string column, bool value) => Set(column, FieldType.Boolean, value);

    public DatedTable Build(ReportPeriod[]? periods = null)
    {
        var built = new Dictionary<string, Column>(StringComparer.Ordinal);
        foreach (var (name, (type, cells)) in columns)
        {
            Pad(cells);
            built[name] = new DemoColumn(name, type, [.. cells]);
        }

        return new()
        {
            Securities = [.. securities],
            Dates = [.. dates],
            Periods = periods ?? [],
            Columns = built,
        };
    }

    private TableBuilder Set(string name, FieldType type, object? value)
    {
        if (!columns.TryGetValue(name, out var column))
        {
            columns[name] = column = (type, []);
        }

        Pad(column.Cells);
        column.Cells[^1] = value is double.NaN ? null : value;
        return this;
    }

    private void Pad(List<object?> cells)
    {
        while (cells.Count < securities.Count)
        {
            cells.Add(null);
        }
    }
}
