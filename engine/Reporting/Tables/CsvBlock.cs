using System.Runtime.CompilerServices;
using System.Text;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Reporting.Tables;

/// <summary>
/// Spells some rows of a table as CSV, in a buffer that it uses again. A cell that repeats a recent one is copied from it.
/// </summary>
internal sealed class CsvBlock(ResultColumn[] columns)
{
    private const int SlotBits = 8;

    /// <summary>Most cells are shorter, and copying a fixed length takes one instruction.</summary>
    private const int ShortCell = 32;

    /// <summary>By column, the date or text of the row before.</summary>
    private readonly (int Day, string? Text, Place At)[] above = new (int, string?, Place)[columns.Length];

    /// <summary>By a hash of their bits, the latest numbers of all columns: one row's "after" is the next one's "before".</summary>
    private readonly (ulong Bits, Place At)[] numbers = new (ulong, Place)[1 << SlotBits];

    private byte[] bytes = [];
    private int length;

    /// <summary>Replaces its text with that of these rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Spell(int first, int end)
    {
        length = 0;
        Array.Clear(above);
        Array.Clear(numbers);
        Reserve(Math.Max(end - first, 0) * columns.Length * 16);
        for (var row = first; row < end; row++)
        {
            for (var i = 0; i < columns.Length; i++)
            {
                Reserve(ValueColumn.Room + 1);
                switch (columns[i])
                {
                    case NumberColumn { IsRounded: false } exact:
                        AddNumber(exact.Unrounded(row));
                        break;
                    case TextColumn texts:
                        AddText(texts[row] ?? "", i);
                        break;
                    case DateColumn dates:
                        AddDate(dates, row, i);
                        break;
                    case ValueColumn values:
                        length += values.Write(row, bytes.AsSpan(length));
                        break;
                }

                bytes[length++] = (byte)',';
            }

            bytes[length - 1] = (byte)'\n';
        }
    }

    public void WriteTo(Stream stream) => stream.Write(bytes, 0, length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddNumber(double number)
    {
        var bits = BitConverter.DoubleToUInt64Bits(number);
        ref var slot = ref numbers[(bits * 0x9E37_79B9_7F4A_7C15) >> (64 - SlotBits)];
        if (slot.Bits != bits || !TryRepeat(slot.At))
        {
            slot = (bits, Added(NumberText.WriteExact(number, bytes.AsSpan(length))));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddDate(DateColumn dates, int row, int column)
    {
        var day = dates[row]?.DayNumber ?? -1;
        ref var last = ref above[column];
        if (last.Day != day || !TryRepeat(last.At))
        {
            (last.Day, last.At) = (day, Added(dates.Write(row, bytes.AsSpan(length))));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddText(string text, int column)
    {
        ref var last = ref above[column];
        if (!ReferenceEquals(last.Text, text) || !TryRepeat(last.At))
        {
            (last.Text, last.At) = (text, Added(TryWritePlainWord(text, bytes.AsSpan(length)) ? text.Length : WriteAnyText(text)));
        }
    }

    /// <summary>Writes a text that is ASCII, and needs neither quotes nor an apostrophe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryWritePlainWord(string text, Span<byte> room)
    {
        if (text.Length > ValueColumn.Room || (text.Length > 0 && !char.IsAsciiLetterOrDigit(text[0])))
        {
            return false;
        }

        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] is < '-' or ';' or > 'z')
            {
                return false;
            }

            room[i] = (byte)text[i];
        }

        return true;
    }

    private int WriteAnyText(string text)
    {
        var cell = CsvOutput.Cell(text);
        Reserve(Encoding.UTF8.GetMaxByteCount(cell.Length) + 1);
        return Encoding.UTF8.GetBytes(cell, bytes.AsSpan(length));
    }

    /// <summary>False for an empty place, such as one that was never filled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryRepeat(Place cell)
    {
        if (cell.Length == 0)
        {
            return false;
        }

        if (cell.Length <= ShortCell)
        {
            bytes.AsSpan(cell.Start, ShortCell).CopyTo(bytes.AsSpan(length));
        }
        else
        {
            Reserve(cell.Length + 1);
            bytes.AsSpan(cell.Start, cell.Length).CopyTo(bytes.AsSpan(length));
        }

        length += cell.Length;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Place Added(int count)
    {
        length += count;
        return new(length - count, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int count)
    {
        if (bytes.Length - length < count)
        {
            Array.Resize(ref bytes, Math.Max(2 * bytes.Length, length + count));
        }
    }

    /// <summary>Where a cell stands in the buffer.</summary>
    private readonly record struct Place(int Start, int Length);
}
