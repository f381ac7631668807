using System.Globalization;

namespace MethodologyEngine.Model.Tables;

/// <summary>One column of a <see cref="ResultTable"/>.</summary>
internal abstract class ResultColumn(string name)
{
    /// <summary>Room for any cell that is not text.</summary>
    public const int BufferLength = NumberText.LongestLength;

    public string Name { get; } = name;

    /// <summary>A cell as CSV spells it, before any quoting; empty when it has no value. It may lie in the buffer.</summary>
    public abstract ReadOnlySpan<char> Spell(int row, Span<char> buffer);

    public string Spell(int row) => Spell(row, stackalloc char[BufferLength]).ToString();
}

internal sealed class TextColumn(string name, Func<int, string?> cell) : ResultColumn(name)
{
    public string? this[int row] => cell(row);

    public override ReadOnlySpan<char> Spell(int row, Span<char> buffer) => cell(row);
}

internal sealed class DateColumn(string name, Func<int, DateOnly?> cell) : ResultColumn(name)
{
    public DateOnly? this[int row] => cell(row);

    public override ReadOnlySpan<char> Spell(int row, Span<char> buffer) =>
        cell(row) is { } date && date.TryFormat(buffer, out var length, "O", CultureInfo.InvariantCulture) ? buffer[..length] : [];
}

internal sealed class IntegerColumn(string name, Func<int, int?> cell) : ResultColumn(name)
{
    public int? this[int row] => cell(row);

    public override ReadOnlySpan<char> Spell(int row, Span<char> buffer) =>
        cell(row) is { } number && number.TryFormat(buffer, out var length, default, CultureInfo.InvariantCulture) ? buffer[..length] : [];
}

internal sealed class FlagColumn(string name, Func<int, bool> cell) : ResultColumn(name)
{
    public bool this[int row] => cell(row);

    public override ReadOnlySpan<char> Spell(int row, Span<char> buffer) => cell(row) ? "true" : "false";
}

/// <summary>Numbers, with NaN for an empty cell. Each is rounded to its row's places, if the column has any.</summary>
internal sealed class NumberColumn(string name, Func<int, double> cell, Func<int, int>? places = null) : ResultColumn(name)
{
    public double? this[int row] =>
        cell(row) is var number && !double.IsFinite(number) ? null
        : places is null ? number
        : Decimals.Round(number, places(row));

    public int? Places(int row) => places?.Invoke(row);

    public override ReadOnlySpan<char> Spell(int row, Span<char> buffer) =>
        places is null ? NumberText.Exact(cell(row), buffer) : NumberText.Rounded(cell(row), places(row), buffer);
}
