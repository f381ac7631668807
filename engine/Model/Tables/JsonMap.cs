namespace MethodologyEngine.Model.Tables;

/// <summary>A JSON object whose keys keep their order. A value is anything that <see cref="JsonOutput"/> writes.</summary>
internal sealed class JsonMap : OrderedDictionary<string, object?>
{
    /// <summary>A key that comes again keeps its place and takes the later value.</summary>
    public static JsonMap Of<T>(IEnumerable<KeyValuePair<string, T>> pairs)
    {
        var map = new JsonMap();
        foreach (var (key, value) in pairs)
        {
            map[key] = value;
        }

        return map;
    }
}
