using System.Collections;
using System.Globalization;
using System.Text;
using Newtonsoft.Json;

namespace MethodologyEngine.Model.Tables;

/// <summary>What <see cref="JsonOutput.Text"/> gave, to stand under a key of the outermost object.</summary>
internal sealed record WrittenJson(string Text);

/// <summary>Writes JSON without the serializer, whose reflection would take longer than a small run.</summary>
internal static class JsonOutput
{
    /// <summary>
    /// Takes null, text, numbers, flags, dates, a <see cref="JsonMap"/>, a <see cref="ResultTable"/>, and sequences of these.
    /// </summary>
    public static void Write(object? value, TextWriter writer)
    {
        var newLine = writer.NewLine;
        writer.NewLine = "\n";
        using (
            var json = new JsonTextWriter(writer)
            {
                Formatting = Formatting.Indented,
                CloseOutput = false,
                AutoCompleteOnClose = false,
            }
        )
        {
            WriteValue(value, json, writer);
        }

        writer.WriteLine();
        writer.NewLine = newLine;
    }

    public static string Text(object? value)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        Write(value, text);
        return text.ToString();
    }

    private static void WriteValue(object? value, JsonTextWriter json, TextWriter writer)
    {
        switch (value)
        {
            case null:
                json.WriteNull();
                break;
            case string text:
                json.WriteValue(text);
                break;
            case IndexId id:
                json.WriteValue(id.ToString());
                break;
            case bool flag:
                json.WriteValue(flag);
                break;
            case int or long:
                json.WriteValue(Convert.ToInt64(value, CultureInfo.InvariantCulture));
                break;
            case double number:
                json.WriteRawValue(double.IsFinite(number) ? NumberText.Exact(number) : "null");
                break;
            case DateOnly date:
                json.WriteValue(date.Iso());
                break;
            case WrittenJson written:
                json.WriteRawValue(written.Text.TrimEnd().Replace("\n", "\n  ", StringComparison.Ordinal));
                break;
            case ResultTable table:
                WriteTable(table, json, writer);
                break;
            case JsonMap map:
                json.WriteStartObject();
                foreach (var (key, item) in map)
                {
                    json.WritePropertyName(key);
                    WriteValue(item, json, writer);
                }

                json.WriteEndObject();
                break;
            case IEnumerable items:
                json.WriteStartArray();
                foreach (var item in items)
                {
                    WriteValue(item, json, writer);
                }

                json.WriteEndArray();
                break;
            default:
                throw new ArgumentException($"JSON has no form for {value.GetType()}.", nameof(value));
        }
    }

    // An array of objects, one a line.
    private static void WriteTable(ResultTable table, JsonTextWriter json, TextWriter writer)
    {
        ResultColumn[] columns = [.. table.Columns];
        var (bytes, letters) = (new byte[ValueColumn.Room], new char[ValueColumn.Room]);
        json.WriteStartArray();
        for (var row = 0; row < table.RowCount; row++)
        {
            json.WriteStartObject();
            json.Formatting = Formatting.None;
            foreach (var column in columns)
            {
                json.WritePropertyName(column.Name);
                if (column is ValueColumn values)
                {
                    Ascii.ToUtf16(bytes.AsSpan(0, values.Write(row, bytes)), letters, out var length);
                    WriteCell(letters.AsSpan(0, length), quote: column is DateColumn ? "\"" : "", json, writer);
                }
                else
                {
                    json.WriteValue(column.Spell(row) is { Length: > 0 } text ? text : null);
                }
            }

            json.WriteEndObject();
            json.Formatting = Formatting.Indented;
        }

        json.WriteEndArray();
    }

    // The library takes only strings, and one for each cell would fill the memory. It holds nothing back, so the rest can go past it.
    private static void WriteCell(ReadOnlySpan<char> cell, string quote, JsonTextWriter json, TextWriter writer)
    {
        if (cell.IsEmpty)
        {
            json.WriteNull();
            return;
        }

        json.WriteRawValue(quote);
        writer.Write(cell);
        writer.Write(quote);
    }
}
