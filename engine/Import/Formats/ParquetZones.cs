using Apache.Arrow.Types;
using Newtonsoft.Json.Linq;
using ParquetSharp;
using ParquetSharp.Arrow;

namespace MethodologyEngine.Import.Formats;

/// <summary>Parquet has no time zones of its own. pandas notes a column's zone in its metadata, and Arrow in a schema.</summary>
internal static class ParquetZones
{
    /// <summary>The zone that the file names for a column, or null.</summary>
    public static string? Named(ParquetFileReader reader, FileStream stream, int column)
    {
        var metadata = reader.FileMetaData.KeyValueMetadata;
        if (metadata.ContainsKey("ARROW:schema"))
        {
            using var arrow = new FileReader(stream, leaveOpen: true);
            if (arrow.SchemaManifest.GetColumnField(column).Field.DataType is TimestampType { Timezone.Length: > 0 } type)
            {
                return type.Timezone;
            }
        }

        var name = reader.FileMetaData.Schema.Column(column).Name;
        var columns = JObject.Parse(metadata.GetValueOrDefault("pandas", "{}"))["columns"];
        return (string?)columns?.FirstOrDefault(noted => (string?)noted["field_name"] == name)?.SelectToken("metadata.timezone");
    }
}
