using System.Buffers.Text;
using System.Globalization;
using System.Text;

namespace MethodologyEngine.Model.Tables;

/// <summary>One column of a <see cref="ResultTable"/>.</summary>
internal abstract class ResultColumn(string name)
{
    public string Name { get; } = name;

    /// <summary>A cell as CSV spells it, before any quoting; empty when it has no value.</summary>
    public abstract string Spell(int row);
}

internal sealed class TextColumn(string name, Func<int, string?> cell) : ResultColumn(name)
{
    public string? this[int row] => cell(row);

    public override string Spell(int row) => cell(row) ?? "";
}

/// <summary>A column whose cells are short, in ASCII, and never need quoting.</summary>
internal abstract class ValueColumn(string name) : ResultColumn(name)
{
    /// <summary>Room for any cell.</summary>
    public const int Room = NumberText.LongestLength;

    /// <summary>Spells a cell without making a string, and gives its length.</summary>
    public abstract int Write(int row, Span<byte> text);

    public sealed override string Spell(int row)
    {
        Span<byte> text = stackalloc byte[Room];
        return Encoding.ASCII.GetString(text[..Write(row, text)]);
    }
}

internal sealed class DateColumn(string name, Func<int, DateOnly?> cell) : ValueColumn(name)
{
    public DateOnly? this[int row] => cell(row);

    public override int Write(int row, Span<byte> text) =>
        cell(row) is { } date && date.TryFormat(text, out var length, "O", CultureInfo.InvariantCulture) ? length : 0;
}

internal sealed class IntegerColumn(string name, Func<int, int?> cell) : ValueColumn(name)
{
    public int? this[int row] => cell(row);

    public override int Write(int row, Span<byte> text) =>
        cell(row) is { } number && Utf8Formatter.TryFormat(number, text, out var length) ? length : 0;
}

internal sealed class FlagColumn(string name, Func<int, bool> cell) : ValueColumn(name)
{
    public bool this[int row] => cell(row);

    public override int Write(int row, Span<byte> text)
    {
        var word = cell(row) ? "true"u8 : "false"u8;
        word.CopyTo(text);
        return word.Length;
    }
}

/// <summary>Numbers, with NaN for an empty cell. Each is rounded to its row's places, if the column has any.</summary>
internal sealed class NumberColumn(string name, Func<int, double> cell, Func<int, int>? places = null) : ValueColumn(name)
{
    public bool IsRounded => places is not null;

    public double? this[int row] =>
        cell(row) is var number && !double.IsFinite(number) ? null
        : places is null ? number
        : Decimals.Round(number, places(row));

    public double Unrounded(int row) => cell(row);

    public int? Places(int row) => places?.Invoke(row);

    public override int Write(int row, Span<byte> text) =>
        places is null ? NumberText.WriteExact(cell(row), text) : NumberText.WriteRounded(cell(row), places(row), text);
}
